"""Lines fitted to a curve of mean values."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

_REDRAWS = 200


class Line(NamedTuple):
    slope: float
    intercept: float
    r_squared: float
    slope_error: float


class Exponential(NamedTuple):
    """y = amplitude * exp(rate * x)."""

    amplitude: float
    rate: float
    r_squared: float


def defined_points(x: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """The points at which y is finite."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if xs.ndim != 1 or xs.shape != ys.shape:
        raise ValueError(f"A curve needs one value for each level, not {ys.shape} for {xs.shape}.")
    return xs[np.isfinite(ys)], ys[np.isfinite(ys)]


def redrawn_error(
    statistic: Callable[[np.ndarray], float], values: ArrayLike, errors: ArrayLike
) -> float:
    """The standard error of a statistic of a curve, by a parametric bootstrap (Efron 1979).

    Each point is redrawn from a normal distribution with its own standard error. NaN if a point
    that has a value has no error, or if fewer than two redrawn curves have the statistic.
    """
    values, errors = np.asarray(values, dtype=float), np.asarray(errors, dtype=float)
    if np.any(np.isnan(errors) & ~np.isnan(values)):
        return math.nan
    noise = np.random.default_rng(0).standard_normal((_REDRAWS, len(values)))
    found = np.array([statistic(values + errors * each) for each in noise])
    found = found[np.isfinite(found)]
    return float(np.std(found - found[0], ddof=1)) if len(found) > 1 else math.nan


def fit_line(x: ArrayLike, y: ArrayLike, errors: ArrayLike = math.nan) -> Line:
    """Unweighted least squares: slope = sum(w y), with w = (x - mean x) / sum((x - mean x)^2).

    Points where y is NaN are left out; with fewer than two distinct x everything is NaN. The
    slope's standard error is sqrt(sum((w errors)^2)), from the independent errors of y, and so says
    nothing of how straight the curve is. R squared does, and is NaN for a flat curve.

    The slope of first-spike latency over duration is 0 for a cell that follows the sound's onset,
    and 1 for one that follows its offset (Aubie, Sayegh & Faure 2012).
    """
    xs, ys = defined_points(x, y)
    if len(np.unique(xs)) < 2:
        return Line(math.nan, math.nan, math.nan, math.nan)
    spread = np.broadcast_to(errors, np.shape(y))[np.isfinite(y)]
    dx, dy = xs - xs.mean(), ys - ys.mean()
    weights = dx / (dx @ dx)
    slope = float(weights @ dy)
    return Line(
        slope,
        float(ys.mean() - slope * xs.mean()),
        float(slope * (dx @ dy) / (dy @ dy)) if np.ptp(ys) else math.nan,
        float(np.linalg.norm(weights * spread)),
    )


def fit_exponential(x: ArrayLike, y: ArrayLike) -> Exponential:
    """A line fitted to ln y, to which R squared refers too. Points with y <= 0 are left out."""
    xs, ys = defined_points(x, y)
    line = fit_line(xs[ys > 0], np.log(ys[ys > 0]))
    return Exponential(math.exp(line.intercept), line.slope, line.r_squared)
