"""Time and memory at ten times the trials and ten times the cells, and the time of `--help`.

Start-up flatters the ratios of whole commands, so each job is also timed on a worker that has run
before. There, the small job's time is the mean of ten.
"""

import os
import sys
import tempfile
from pathlib import Path

import psutil

import lemniscus

from .support import Timed, print_table, timed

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
    """Of this process and its workers, those that have ended included."""
    workers = (sum(child.cpu_times()[:2]) for child in psutil.Process().children())
    return sum(os.times()[:4]) + sum(workers)


def _warm(spec: lemniscus.Spec, repeats: int = 1) -> float:
    start = _cpu_seconds()
    for _ in range(repeats):
        lemniscus.run(spec, jobs=1)
    return (_cpu_seconds() - start) / repeats


def _whole(spec: object, option: str) -> Timed:
    with tempfile.TemporaryDirectory() as out:
        return timed(sys.executable, "-m", "lemniscus", "run", spec, option, "--out", out)


def main() -> None:
    default, trials, cells = "aubie2012/default", (40, 400), (1000, 10_000)
    names = f"40 and 400 trials of {default}", "1000 and 10 000 cells, 20 inputs each"
    with tempfile.TemporaryDirectory() as folder:
        (network := Path(folder, "network.yaml")).write_text(NETWORK)
        _whole(default, "--trials=1"), _whole(network, "--set=cells=100")  # these compile
        commands = (
            [_whole(default, f"--trials={count}") for count in trials],
            [_whole(network, f"--set=cells={count}") for count in cells],
        )
        specs = (
            [lemniscus.load(default, trials=count) for count in trials],
            [lemniscus.load(network, set={"cells": count}) for count in cells],
        )
    header = ["", "small (s)", "large (s)", "ratio"]
    print_table(
        "Ten times the work on NEST, whole command",
        [*header, "largest process, small (MB)", "large (MB)"],
        [
            [name, a.seconds, b.seconds, b.seconds / a.seconds, a.megabytes, b.megabytes]
            for name, (a, b) in zip(names, commands, strict=True)
        ],
    )
    rows = []
    for name, (small, large) in zip(names, specs, strict=True):
        _warm(small)
        short, long = _warm(small, repeats=10), _warm(large)
        rows.append([name, short, long, long / short])
    print_table("The same, without start-up and report", header, rows)
    seconds = min(timed(sys.executable, "-m", "lemniscus", "--help").seconds for _ in range(5))
    print(f"\n`lemniscus --help` takes {seconds:.2f} s.")
