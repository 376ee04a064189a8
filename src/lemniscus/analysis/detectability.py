"""How well a signal can be told from its absence."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .counts import within


def d_prime(signal: Sequence[ArrayLike], reference: Sequence[ArrayLike], edges: ArrayLike) -> float:
    """The detectability d' of the difference between two sets of trains.

    In each bin i, the spike counts of each set have a mean R and a sample variance s², and

        d_i = sqrt(2 (R_signal - R_reference)² / (s²_signal + s²_reference)).

    d' is the root mean square of d_i over the bins (Xie & Manis 2013, Equation 4).

    A bin whose means are equal gives 0, silent bins included. A bin whose means differ though
    no count varies makes d' infinite. Without a bin, or with fewer than two trains in a set, it is
    NaN. Sampling alone gives about sqrt(2 / n) for two sets of n independent trains.
    """
    bounds = np.asarray(edges, dtype=float)
    if len(bounds) < 2 or min(len(signal), len(reference)) < 2:
        return math.nan
    first, second = (
        np.array([np.histogram(within(t, (bounds[0], bounds[-1])), bounds)[0] for t in trains])
        for trains in (signal, reference)
    )
    squared = 2 * (first.mean(axis=0) - second.mean(axis=0)) ** 2
    variance = first.var(axis=0, ddof=1) + second.var(axis=0, ddof=1)
    differing = squared > 0
    with np.errstate(divide="ignore"):
        return math.sqrt(np.sum(squared[differing] / variance[differing]) / len(squared))
