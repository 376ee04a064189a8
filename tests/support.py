"""What many tests need."""

import subprocess
import sys
from pathlib import Path
from textwrap import dedent

import lemniscus

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"
MODELS = DATA / "models"
REFERENCE = DATA / "reference"
NESTML_MODELS = Path(sys.prefix, "models", "neurons")


def write_spec(folder, text, name="spec.yaml"):
    """A spec file from indented text, with `format: 1` as its first line."""
    path = Path(folder, name)
    path.write_text("format: 1\n" + dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def run_text(folder, text, backend="nest", **options):
    return lemniscus.run(write_spec(folder, text), backend, jobs=1, **options)


def trace(result, name, condition=0, trial=0, cell=0):
    """The times and samples of one recorded variable."""
    samples = result.traces[name][condition, trial, cell].dropna("time")
    return samples["time"].to_numpy(), samples.to_numpy()


def python(*arguments, **options):
    """Run Python in a process of its own, as anything that imports a simulator must be."""
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def command(*arguments, **options):
    return python("-m", "lemniscus", *arguments, **options)
