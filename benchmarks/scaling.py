"""Time and memory at ten times the trials and ten times the cells, and the time of `--help`.

The worker has run once before it is timed, so that starting it does not flatter the ratios.
"""

import sys
import tempfile
import time
from pathlib import Path

import psutil

import lemniscus

from .support import print_table, timed

NETWORK = """
format: 1
dt: 0.05 ms
run_for: 500 ms
parameters: {cells: 1000}
populations:
  cells: {model: traub_miles, size: cells}
currents:
  drive: {target: cells, amplitude: "uniform(40 pA, 80 pA)"}
projections:
  recurrent:
    source: cells
    target: cells
    connect: {in_degree: 20}
    delay: 1 ms
    receptors: {gaba: {model: exp_conductance, parameters: {g_max: 0.05 nS, E_rev: -80 mV}}}
"""


def _cpu_seconds() -> float:
    workers = (sum(child.cpu_times()[:2]) for child in psutil.Process().children())
    return time.process_time() + sum(workers)


def _peak_megabytes() -> int:
    """Of the largest worker so far."""
    statuses = (
        Path(f"/proc/{child.pid}/status").read_text() for child in psutil.Process().children()
    )
    return max(int(text.split("VmHWM:")[1].split()[0]) for text in statuses) // 1024


def _cost(spec: lemniscus.Spec) -> tuple[float, int]:
    start = _cpu_seconds()
    lemniscus.run(spec, jobs=1)
    return _cpu_seconds() - start, _peak_megabytes()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        (network := Path(folder, "network.yaml")).write_text(NETWORK)
        pairs = {
            "40 and 400 trials of aubie2012/default": [
                lemniscus.load("aubie2012/default", trials=count) for count in (40, 400)
            ],
            "1000 and 10 000 cells, 20 inputs each": [
                lemniscus.load(network, set={"cells": count}) for count in (1000, 10_000)
            ],
        }
    rows = []
    for name, (small, large) in pairs.items():
        _cost(small)
        (short, light), (long, heavy) = _cost(small), _cost(large)
        rows.append([name, short, long, long / short, light, heavy])
    header = ["", "small (s)", "large (s)", "ratio", "worker, small (MB)", "large (MB)"]
    print_table("Ten times the work, on NEST", header, rows)
    seconds = min(timed(sys.executable, "-m", "lemniscus", "--help").seconds for _ in range(5))
    print(f"\n`lemniscus --help` takes {seconds:.2f} s.")
