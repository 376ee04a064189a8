"""`python -m benchmarks [NAME ...]` prints the tables of docs/benchmarks.md."""

import sys
from importlib import import_module

NAMES = ("step", "experiment", "scaling", "gap_network", "endbulb")

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There is no benchmark {unknown.pop()}. Choose from: {', '.join(NAMES)}.")
for name in sys.argv[1:] or NAMES:
    print(f"Running the benchmark {name} ...", file=sys.stderr)
    import_module(f"benchmarks.{name}").main()
