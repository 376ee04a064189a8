"""The statistical verdict, for networks that amplify rounding until their spikes part."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..dataset import Dataset
from ..spec.spec import Spec

Outcome = Literal["agree", "undecided", "disagree"]
LEVEL = 0.05
FEWEST_TRIALS = 3


@dataclass(frozen=True)
class Equivalence:
    """For one measure, the condition that is least clearly within the margin."""

    measure: str
    condition: str
    difference: float
    half_width: float
    """Of the 90 % confidence interval."""
    margin: float
    unit: str
    outcome: Outcome

    def __str__(self) -> str:
        interval = f" ± {self.half_width:.2g}" if math.isfinite(self.half_width) else ""
        return (
            f"{self.measure} differs by {self.difference:.3g}{interval} {self.unit}".strip()
            + f" ({self.condition}), against a margin of {self.margin:g}: {self.outcome}."
        )


def two_one_sided_tests(
    difference: float, error: float, trials: int, margin: float
) -> tuple[Outcome, float]:
    """Schuirmann's (1987) test, and the half-width of the interval that it rests on.

    The two sides share their inputs, so treating them as independent samples is conservative.
    """
    from scipy.stats import t

    if trials < FEWEST_TRIALS or math.isnan(error) or math.isnan(difference):
        return "undecided", math.inf
    half_width = float(t.ppf(1 - LEVEL, trials - 1)) * error
    if abs(difference) + half_width < margin:
        return "agree", half_width
    return ("disagree" if abs(difference) - half_width > margin else "undecided"), half_width


def worst(outcomes: list[Outcome]) -> Outcome:
    return max(outcomes, key=("agree", "undecided", "disagree").index)


def equivalences(spec: Spec, a: Dataset, b: Dataset) -> list[Equivalence]:
    """One for each measure that states a margin."""
    found = []
    for name, measure in spec.measures.items():
        ours, theirs = a.measured[name], b.measured[name]
        if measure.margin is None or ours.unit is None:
            continue
        errors = np.full(len(spec.conditions), math.nan)
        if ours.errors is not None and theirs.errors is not None:
            errors = np.hypot(ours.errors, theirs.errors)
        tests = []
        for index, condition in enumerate(spec.conditions):
            if np.isnan(ours.values[index]) and np.isnan(theirs.values[index]):
                continue  # as a latency is where neither side fired
            difference = float(ours.values[index] - theirs.values[index])
            margin = measure.margin(condition) / ours.unit.scale
            outcome, width = two_one_sided_tests(difference, errors[index], spec.trials, margin)
            tests.append(
                Equivalence(
                    name, spec.label(condition), difference, width, margin, ours.unit.name, outcome
                )
            )
        if tests:
            outcome = worst([test.outcome for test in tests])
            found.append(
                max(
                    (t for t in tests if t.outcome == outcome),
                    key=lambda t: abs(t.difference) + t.half_width,
                )
            )
    return found
