"""Finding and calling the C++ compiler."""

import os
import platform
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ..errors import LemniscusError

# Without fused multiply-adds, results do not depend on which instructions a CPU has.
ARITHMETIC = ("-ffp-contract=off", "-fno-math-errno")


def compiler() -> str:
    """The C++ compiler: the one that `CXX` names, or g++."""
    name = os.environ.get("CXX") or "g++"
    if found := shutil.which(name):
        return found
    raise LemniscusError(
        f"The C++ compiler {name} was not found, and models must be compiled. Install g++ 11 or "
        "later (Debian, Ubuntu: apt install g++; Fedora: dnf install gcc-c++), or set CXX."
    )


@cache
def processor() -> str:
    """The CPU's instruction sets: a cache in a shared home folder serves several machines."""
    try:
        with open("/proc/cpuinfo") as info:
            return next(line for line in info if line.startswith(("flags", "Features")))
    except (OSError, StopIteration):
        return platform.machine()


def run_tool(
    command: Sequence[str | Path], folder: Path, env: dict[str, str] | None = None
) -> None:
    """Run a build step in `folder`, appending what it says to the log there."""
    words = list(map(str, command))
    done = subprocess.run(
        words,
        cwd=folder,
        env={**os.environ, **(env or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        check=False,
    )
    log = folder / "build.log"
    with log.open("a", encoding="utf-8") as file:
        file.write(f"$ {' '.join(words)}\n{done.stdout}\n")
    if done.returncode:
        first = next((line for line in done.stdout.splitlines() if "rror" in line), "")
        raise LemniscusError(
            f"{Path(words[0]).name} failed with status {done.returncode}. {first.strip()[:300]}\n"
            f"The log is {log}, and the sources are beside it."
        )
