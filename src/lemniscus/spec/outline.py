"""What measures, figures and claims may ask of an experiment before it has been run."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Protocol

from lemniscus_codegen.units import Unit

from .parameters import Condition

if TYPE_CHECKING:
    from ..measures import Measure


class Outline(Protocol):
    """A `Spec` is one; so is the description of a set of recordings."""

    @property
    def conditions(self) -> Sequence[Condition]: ...

    @property
    def parameter_units(self) -> Mapping[str, Unit | None]:
        """The units in which fixed parameters are shown; None for text."""

    @property
    def observed(self) -> Sequence[str]:
        """The populations and parts whose spikes are recorded."""

    @property
    def trace_units(self) -> Mapping[str, Unit]:
        """Each recorded `population.variable`, with the unit of its samples."""

    @property
    def measures(self) -> Mapping[str, "Measure"]: ...
