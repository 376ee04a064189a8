"""Models of temporal processing in the auditory brainstem and midbrain, on NEST and NEURON.

The names in `__all__` are the public interface; all else is private. They are imported on first
use, which keeps the command line quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lemniscus_codegen.errors import LemniscusError

from ._version import __version__

if TYPE_CHECKING:
    from . import analysis
    from .exporting import export
    from .fitting.fit import fit
    from .packing import pack
    from .papers.reproduce import reproduce
    from .pynn import build_circuit, cell_type, simulator
    from .recordings.analyse import analyse
    from .result import Result, open_result
    from .running.run import run
    from .spec.load import load
    from .spec.spec import Spec
    from .validation.validate import Validation, validate

_HOMES = {
    "Result": "result",
    "Spec": "spec.spec",
    "Validation": "validation.validate",
    "analyse": "recordings.analyse",
    "build_circuit": "pynn",
    "cell_type": "pynn",
    "export": "exporting",
    "fit": "fitting.fit",
    "load": "spec.load",
    "open_result": "result",
    "pack": "packing",
    "reproduce": "papers.reproduce",
    "run": "running.run",
    "simulator": "pynn",
    "validate": "validation.validate",
}

__all__ = [
    "LemniscusError",
    "Result",
    "Spec",
    "Validation",
    "__version__",
    "analyse",
    "analysis",
    "build_circuit",
    "cell_type",
    "export",
    "fit",
    "load",
    "open_result",
    "pack",
    "reproduce",
    "run",
    "simulator",
    "validate",
]


def __getattr__(name: str) -> Any:
    if name == "analysis":
        return import_module(".analysis", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
