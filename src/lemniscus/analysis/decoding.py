"""Reading the stimulus from a population, and telling two apart (Aubie 2012, section 4.2.3).

`cells` holds one distribution, as in `information`, for each cell. Cells respond independently.
The `optimal` decoder multiplies their likelihoods, as a sum of logarithms; the `averaged` one
takes the mean of their posteriors. Without `zero_counts`, both leave out the silent cells, and
fall back on the flat prior when all are silent.
"""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .information import as_distribution, posterior

Method = Literal["optimal", "averaged"]

_CHUNK = 4096
_SCORE_NEEDED = 0.75


def decoding_matrix(
    cells: Sequence[ArrayLike],
    method: Method = "optimal",
    zero_counts: bool = True,
    samples: int = 1000,
    seed: int = 0,
) -> np.ndarray:
    """The expected posterior: a row for each stimulus presented, a column for each one decoded.

    `averaged` is exact: the sum over cells and responses of P(r | presented) P(decoded | r), with
    each row scaled to sum to 1. Give it one cell for that cell's matrix. `optimal` is the mean over
    `samples` random responses to each stimulus; its standard error is at most 0.5 / sqrt(samples).
    """
    decoder = _Decoder(cells, method, zero_counts, samples, seed)
    if method == "averaged":
        return _shares(
            sum(p @ votes for p, votes in zip(decoder.cells, decoder.votes, strict=True))
        )
    chunks = np.diff([*range(0, samples, _CHUNK), samples])
    return _shares(
        [sum(decoder.draw(row, size).sum(axis=0) for size in chunks) for row in decoder.stimuli]
    )


def similarities(
    cells: Sequence[ArrayLike],
    method: Method = "averaged",
    zero_counts: bool = True,
    samples: int = 100,
    seed: int = 0,
) -> np.ndarray:
    """How alike the posteriors of two presentations are, by reference, probe and sample.

    The index is 1 - 2 angle / pi: 1 for parallel posteriors and 0 for orthogonal ones.
    """
    decoder = _Decoder(cells, method, zero_counts, samples, seed)
    drawn = np.array([[decoder.draw(row, samples) for row in decoder.stimuli] for _ in range(2)])
    reference, probe = drawn / np.linalg.norm(drawn, axis=-1, keepdims=True)
    cosine = np.einsum("rnd,pnd->rpn", reference, probe)
    return np.asarray(1 - 2 * np.arccos(np.clip(cosine, 0, 1)) / math.pi)


def discrimination_scores(similarity: ArrayLike, threshold: float = 0.9) -> np.ndarray:
    """The share of right answers by reference and probe, from `similarities`.

    The answer is "same" from `threshold` up, which is right on the diagonal only.
    """
    same = (np.asarray(similarity) >= threshold).mean(axis=-1)
    return np.where(np.eye(len(same), dtype=bool), same, 1 - same)


def just_noticeable_differences(scores: ArrayLike, levels: ArrayLike) -> np.ndarray:
    """For each reference, the smallest increase with a score of 75% or more; NaN if none has.

    Divided by `levels` it is the Weber fraction. Read it with the diagonal of the scores: a
    population that calls everything different has the smallest possible value everywhere.
    """
    x = np.asarray(levels, dtype=float)
    if np.shape(scores) != (len(x), len(x)):
        raise ValueError("The scores need a row and a column for each level.")
    increase = x - x[:, None]
    noticed = (increase > 0) & (np.asarray(scores) >= _SCORE_NEEDED - 1e-12)
    return np.asarray(np.fmin.reduce(np.where(noticed, increase, math.nan), axis=1))


class _Decoder:
    def __init__(
        self, cells: Sequence[ArrayLike], method: Method, zero_counts: bool, samples: int, seed: int
    ) -> None:
        if method not in ("optimal", "averaged"):
            raise ValueError(f"The method must be optimal or averaged, not {method!r}.")
        if samples < 1:
            raise ValueError("There must be at least one sample.")
        self.cells = [as_distribution(cell) for cell in cells]
        if len({len(p) for p in self.cells}) != 1:
            raise ValueError("There must be a cell, and all need the same number of stimuli.")
        self.stimuli, self.optimal = range(len(self.cells[0])), method == "optimal"
        self.random = np.random.default_rng(seed)
        # For each cell, by response and stimulus, what it adds to the population's sum
        self.votes = [
            (_log_likelihood if self.optimal else posterior)(p, zero_counts).T.copy()
            for p in self.cells
        ]

    def draw(self, stimulus: int, size: int) -> np.ndarray:
        """The posteriors after so many random responses of the population."""
        total = np.zeros((size, len(self.stimuli)))
        for p, votes in zip(self.cells, self.votes, strict=True):
            bounds = p[stimulus].cumsum()
            total += votes[np.searchsorted(bounds / bounds[-1], self.random.random(size), "right")]
        return _shares(np.exp(total - total.max(axis=1, keepdims=True)) if self.optimal else total)


def _log_likelihood(distribution: np.ndarray, zero_counts: bool) -> np.ndarray:
    with np.errstate(divide="ignore"):
        logarithms: np.ndarray = np.log(distribution)
    if not zero_counts:
        logarithms[:, 0] = 0
    return logarithms


def _shares(weights: ArrayLike) -> np.ndarray:
    """Rows that sum to 1; flat where there is no weight."""
    rows = np.asarray(weights, dtype=float)
    rows = np.where(rows.any(axis=1, keepdims=True), rows, 1)
    return np.asarray(rows / rows.sum(axis=1, keepdims=True))
