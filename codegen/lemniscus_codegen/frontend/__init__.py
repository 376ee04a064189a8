"""NESTML text to a lowered model. Nothing outside this package imports `pynestml`."""

from functools import cache

from ..cache import frontend_fingerprint, remembered
from ..design import Source
from ..model import Model


@cache
def lowered(source: Source) -> Model:
    """The checked model, with functions inlined, kernels as ODEs and 0/0 repaired."""

    def compute() -> Model:
        from ..passes.kernels import kernels_to_odes
        from ..passes.singularities import repair_singularities
        from .declarations import lower
        from .parse import parse

        return repair_singularities(kernels_to_odes(lower(parse(source.text), source.text)))

    with source.blame():
        return remembered("models", (source, frontend_fingerprint()), compute)
