"""Summaries of a duration tuning curve: mean spike counts at some durations, in any order.

Durations whose count is NaN were not tested, and are left out. Nothing is interpolated.
"""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .curves import defined_points

Definition = Literal["peak", "midpoint"]

_NEAR_PEAK = 0.9
_ROUNDING = 1e-9
_CLASSES = {
    (False, False): "all-pass",
    (False, True): "short-pass",
    (True, False): "long-pass",
    (True, True): "band-pass",
}


def _reaching(durations: np.ndarray, counts: np.ndarray, threshold: float) -> np.ndarray:
    return durations[(counts >= threshold * (1 - _ROUNDING)) & (counts > 0)]


def best_duration(
    durations: ArrayLike, counts: ArrayLike, definition: Definition = "peak"
) -> float:
    """The duration that a cell prefers; NaN if it never fires.

    `peak`: the one with the highest count, and of equals the shortest (Aubie, Sayegh & Faure 2012).
    `midpoint`: halfway between the shortest and the longest with at least 90% of the highest count
    (Aubie 2012, section 4.2.2).
    """
    if definition not in ("peak", "midpoint"):
        raise ValueError(f"The definition must be peak or midpoint, not {definition!r}.")
    x, y = defined_points(durations, counts)
    best = _reaching(x, y, y.max(initial=0) * (1 if definition == "peak" else _NEAR_PEAK))
    if not len(best):
        return math.nan
    return float(best.min() if definition == "peak" else (best.min() + best.max()) / 2)


def bandwidth(durations: ArrayLike, counts: ArrayLike, threshold: float | None = None) -> float:
    """The longest minus the shortest duration with a count of at least `threshold`.

    That is by default half the highest count; Aubie, Sayegh & Faure (2012, Figure 7) take 0.5
    spikes. It is 0 if one duration reaches it, and NaN if none does. If the curve has not fallen
    by the last duration tested, this is a lower bound.
    """
    x, y = defined_points(durations, counts)
    inside = _reaching(x, y, y.max(initial=0) / 2 if threshold is None else threshold)
    return float(np.ptp(inside)) if len(inside) else math.nan


def response_class(durations: ArrayLike, counts: ArrayLike, min_peak: float = 0) -> str:
    """On which sides of the peak the count falls to half or less (Aubie, Sayegh & Faure 2012).

    `short-pass` at longer durations only, `long-pass` at shorter ones only, `band-pass` at both,
    `all-pass` at neither; `unresponsive` if the peak is zero or below `min_peak`.
    """
    x, y = defined_points(durations, counts)
    if not len(_reaching(x, y, min_peak)):
        return "unresponsive"
    best, weak = best_duration(x, y), x[y <= y.max() / 2 * (1 + _ROUNDING)]
    return _CLASSES[bool((weak < best).any()), bool((weak > best).any())]
