PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: help install demo test test-slow lint bench generated

help:
	@echo "make demo       install into .venv, and run the default model on both simulators"
	@echo "make test       the test suite"
	@echo "make test-slow  the long checks: every NESTML model, packaging, the papers' claims"
	@echo "make lint       ruff and mypy"
	@echo "make bench      the benchmarks"
	@echo "make generated  refresh the sources in generated/"

install: $(READY)

$(READY): pyproject.toml
	@echo "Installing into .venv; the first time takes a few minutes ..."
	@test -x $(BIN)/python || $(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	@touch $@

demo: $(READY)
	@$(BIN)/lemniscus validate aubie2012/default

test: $(READY)
	$(BIN)/python -m pytest -q -n auto --dist loadgroup -m "not slow"

test-slow: $(READY)
	$(BIN)/python -m pytest -q -n auto --dist loadgroup -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(READY)
	$(BIN)/python -m benchmarks

generated: $(READY)
	$(BIN)/python tests/test_generated.py
