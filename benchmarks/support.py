"""Timing a process, and printing what was found."""

import json
import os
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
RIVALS = ROOT / "benchmarks" / "rivals"


@dataclass(frozen=True)
class Timed:
    seconds: float
    """CPU time of the process and its children."""
    megabytes: int
    """Peak memory of the largest of them."""
    output: str

    @property
    def answer(self) -> Any:
        """The last line of its output, as JSON."""
        return json.loads(self.output.splitlines()[-1])


def timed(*command: object, cwd: Path = ROOT) -> Timed:
    """Run a command on one core."""
    core = {max(os.sched_getaffinity(0))}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(
            list(map(str, command)),
            cwd=cwd,
            stdout=output,
            stderr=errors,
            preexec_fn=lambda: os.sched_setaffinity(0, core),
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0), errors.seek(0)
        if process.returncode:
            raise RuntimeError(f"{process.args} failed:\n{errors.read()}")
        return Timed(usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024, output.read())


def spike_error(trains: Iterable[Sequence[float]], exact: Iterable[Sequence[float]]) -> float:
    """The mean distance, in ms, of each train's nth spike from the exact train's nth."""
    pairs = (zip(train, truth, strict=False) for train, truth in zip(trains, exact, strict=True))
    return float(np.mean([abs(time - true) for each in pairs for time, true in each]))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(map(_shown, row))} |", flush=True)


def _shown(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return f"{cell:.3g}" if abs(cell) < 999 else f"{cell:.0f}"
