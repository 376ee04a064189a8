"""Synchrony to a periodic stimulus, and the shapes of modulation transfer functions.

Times are in ms and frequencies in Hz. Phase zero is at time zero.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .counts import AFTER_ONSET, Window, within

SIGNIFICANT = 13.8
"""The Rayleigh statistic above which p < 0.001."""


def phases(train: ArrayLike, frequency: float, window: Window = AFTER_ONSET) -> np.ndarray:
    """The phase of each spike in the window, in cycles from 0 up to 1."""
    return np.mod(within(train, window) * frequency / 1000, 1)


def _resultants(
    trains: Sequence[ArrayLike], frequency: float, window: Window
) -> tuple[np.ndarray, np.ndarray]:
    """For each train, the sum of its spikes as unit vectors, and their number."""
    each = [phases(train, frequency, window) for train in trains]
    sums = np.array([np.exp(2j * np.pi * cycles).sum() for cycles in each], dtype=complex)
    return sums, np.array([len(cycles) for cycles in each], dtype=int)


def vector_strength(
    trains: Sequence[ArrayLike], frequency: float, window: Window = AFTER_ONSET
) -> float:
    """|sum of exp(2 pi i f t)| / n over the n spikes of all trains (Goldberg & Brown 1969).

    NaN without spikes. One spike gives 1, so judge the value by `rayleigh_statistic`.
    """
    sums, counts = _resultants(trains, frequency, window)
    return float(abs(sums.sum()) / counts.sum()) if counts.any() else math.nan


def vector_strength_error(
    trains: Sequence[ArrayLike], frequency: float, window: Window = AFTER_ONSET
) -> float:
    """The jackknife standard error, leaving out a train at a time. NaN unless two have spikes."""
    sums, counts = _resultants(trains, frequency, window)
    if np.count_nonzero(counts) < 2:
        return math.nan
    left_out = abs(sums.sum() - sums) / (counts.sum() - counts)
    return math.sqrt((len(counts) - 1) * left_out.var())


def rayleigh_statistic(
    trains: Sequence[ArrayLike], frequency: float, window: Window = AFTER_ONSET
) -> float:
    """2 n VS^2, which for uniform phases is chi-squared with two degrees of freedom.

    Zero without spikes.
    """
    sums, counts = _resultants(trains, frequency, window)
    return float(2 * abs(sums.sum()) ** 2 / max(counts.sum(), 1))


def rayleigh_p(
    trains: Sequence[ArrayLike], frequency: float, window: Window = AFTER_ONSET
) -> float:
    """The chance of so long a resultant R from n uniform phases; 1 without spikes.

    Approximated by exp(sqrt(1 + 4n + 4(n^2 - R^2)) - (1 + 2n)), which holds for few spikes too
    and tends to exp(-R^2 / n) for many.
    """
    sums, counts = _resultants(trains, frequency, window)
    middle = 1 + 2 * float(counts.sum())
    return math.exp(math.sqrt(middle**2 - 4 * abs(sums.sum()) ** 2) - middle)


def period_histogram(
    trains: Sequence[ArrayLike], frequency: float, bins: int = 32, window: Window = AFTER_ONSET
) -> np.ndarray:
    """The number of spikes of all trains in each of so many equal parts of the cycle."""
    pooled = np.concatenate([np.empty(0), *trains])
    return np.histogram(phases(pooled, frequency, window), bins, (0, 1))[0]


def _ordered(frequencies: ArrayLike, values: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """By rising frequency, with zero for a missing value."""
    order = np.argsort(np.asarray(frequencies, dtype=float))
    heights = np.nan_to_num(np.asarray(values, dtype=float))
    return np.asarray(frequencies, dtype=float)[order], heights[order]


def best_modulation_frequency(frequencies: ArrayLike, values: ArrayLike) -> float:
    """Where a transfer function is largest; of equals, the lowest. NaN if nowhere above zero."""
    rising, heights = _ordered(frequencies, values)
    return float(rising[heights.argmax()]) if np.any(heights > 0) else math.nan


def highest_synchronised_frequency(
    frequencies: ArrayLike, rayleigh: ArrayLike, threshold: float = SIGNIFICANT
) -> float:
    """The highest frequency whose Rayleigh statistic is above the threshold, or NaN."""
    rising, statistics = _ordered(frequencies, rayleigh)
    locked = rising[statistics > threshold]
    return float(locked[-1]) if len(locked) else math.nan


def modulation_class(
    frequencies: ArrayLike, values: ArrayLike, passes: float = 0.75, rejects: float = 0.66
) -> str:
    """The shape of a transfer function, after Rabang et al. (2012).

    A frequency passes if its value is at least `passes` of the largest. One unbroken band that
    passes is "all-pass", "low-pass", "high-pass" or "band-pass", by the ends that it reaches. Two
    bands with a dip below `rejects` between them are "band-reject", unless neither reaches an
    end. All else is "complex". NaN counts as zero, and a curve that is nowhere above zero is
    "none".
    """
    _, heights = _ordered(frequencies, values)
    if not np.any(heights > 0):
        return "none"
    heights = np.round(heights / heights.max(), 12)
    passing = np.flatnonzero(heights >= passes)
    low, high = passing[0] == 0, passing[-1] == len(heights) - 1
    gaps = np.count_nonzero(np.diff(passing) > 1)
    if gaps == 0 and low:
        return "all-pass" if high else "low-pass"
    if gaps == 0:
        return "high-pass" if high else "band-pass"
    deep = heights[passing[0] : passing[-1]].min() < rejects
    return "band-reject" if gaps == 1 and deep and (low or high) else "complex"
