"""Lines fitted to a curve of mean values."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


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
