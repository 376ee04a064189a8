"""Time and memory at ten times the trials and ten times the cells, and the time of `--help`.

Start-up flatters the ratios of whole commands, so each job is also timed on a worker that has run
before. There, the small job's time is the mean of ten.
"""

import os
import re
import resource
import sys
import tempfile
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
    """Of this process and its workers, those that have ended included."""
    workers = (sum(child.cpu_times()[:2]) for child in psutil.Process().children())
    return sum(os.times()[:4]) + sum(workers)


def _peak_megabytes() -> int:
    """Of the largest worker so far."""
    statuses = (
        Path(f"/proc/{each.pid}/status").read_text() for each in psutil.Process().children()
    )
    running = map(int, re.findall(r"VmHWM:\s*(\d+)", "".join(statuses)))
    return max(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, *running) // 1024


def _cost(spec: lemniscus.Spec, repeats: int = 1) -> tuple[float, int]:
    start = _cpu_seconds()
    for _ in range(repeats):
        lemniscus.run(spec, jobs=1)
    return (_cpu_seconds() - start) / repeats, _peak_megabytes()


def _command_cost(spec: str, option: str) -> float:
    with tempfile.TemporaryDirectory() as out:
        return timed(sys.executable, "-m", "lemniscus", "run", spec, option, "--out", out).seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        (network := Path(folder, "network.yaml")).write_text(NETWORK)
        default, trials, cells = "aubie2012/default", (40, 400), (1000, 10_000)
        pairs = {
            f"40 and 400 trials of {default}": (
                [lemniscus.load(default, trials=count) for count in trials],
                [(default, f"--trials={count}") for count in trials],
            ),
            "1000 and 10 000 cells, 20 inputs each": (
                [lemniscus.load(network, set={"cells": count}) for count in cells],
                [(str(network), f"--set=cells={count}") for count in cells],
            ),
        }
        rows, commands = [], []
        for name, ((small, large), _) in pairs.items():
            _cost(small)
            (short, light), (long, heavy) = _cost(small, repeats=10), _cost(large)
            rows.append([name, short, long, long / short, light, heavy])
        for name, (_, arguments) in pairs.items():
            short, long = (_command_cost(*each) for each in arguments)
            commands.append([name, short, long, long / short])
    header = ["", "small (s)", "large (s)", "ratio"]
    print_table("Ten times the work on NEST, whole command", header, commands)
    print_table("The same, without start-up and report", [*header, "worker (MB)", "large"], rows)
    seconds = min(timed(sys.executable, "-m", "lemniscus", "--help").seconds for _ in range(5))
    print(f"\n`lemniscus --help` takes {seconds:.2f} s.")
