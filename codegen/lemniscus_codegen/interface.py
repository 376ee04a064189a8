"""What a model offers to its users: names, units and defaults, without SymPy."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from .cache import compiler_fingerprint, remembered
from .design import Source
from .units import Unit

Role = Literal["cell", "receptor", "release"]


@dataclass(frozen=True)
class Quantity:
    unit: Unit
    """As declared."""
    default: float
    """In coherent units; NaN if it depends on the time step."""


@dataclass(frozen=True)
class Interface:
    name: str
    title: str
    parameters: dict[str, Quantity]
    states: dict[str, Quantity]
    recordables: dict[str, Unit]
    spike_ports: tuple[str, ...]
    takes_current: bool
    random: bool
    """Whether the model draws random numbers as it runs."""
    voltage: str | None
    """The state that injected current charges. Receptors need one."""
    droppable: frozenset[str]
    """Conductances for which zero saves work; see `CellDesign.absent`."""


@cache
def interface(source: Source, role: Role) -> Interface:
    """Check the model for its role. Whatever passes here can be compiled for both simulators."""

    def compute() -> Interface:
        from .describe import describe
        from .frontend import lowered

        return describe(lowered(source), role)

    with source.blame():
        return remembered("interfaces", (source, role, compiler_fingerprint()), compute)
