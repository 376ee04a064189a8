"""A user's table of rate and vector strength against modulation frequency."""

import csv
import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from lemniscus_codegen.text import encoding_of, tidy

from ..spec.fields import Data, Misfit

_COLUMNS = {
    "frequency_Hz": (math.ulp(0), 1e9, "above zero"),
    "rate_Hz": (0, 1e9, "that is not negative"),
    "vector_strength": (0, 1, "from 0 to 1"),
}


@dataclass(frozen=True)
class TransferTable:
    frequencies: tuple[float, ...]
    """Rising, in Hz."""
    rates: tuple[float, ...]
    """In Hz."""
    strengths: tuple[float, ...]
    path: str = field(repr=False)

    def covers(self, frequency: float) -> bool:
        return self.frequencies[0] * (1 - 1e-9) <= frequency <= self.frequencies[-1] * (1 + 1e-9)

    def at(self, frequency: float) -> tuple[float, float]:
        """The rate and vector strength, linear in the logarithm of frequency between rows."""
        where = math.log(frequency), np.log(self.frequencies)
        return float(np.interp(*where, self.rates)), float(np.interp(*where, self.strengths))


@lru_cache(maxsize=16)
def read_table(data: Data) -> TransferTable:
    """From CSV. Other columns, blank lines and lines that start with # are passed over."""
    text = tidy(data.content.decode(encoding_of(data.content), errors="replace"))
    lines = [
        (f"{data.path}:{number}", line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(" \t,") and not line.startswith("#")
    ]
    if len(lines) < 2:
        raise Misfit(f"{data.path}: the table needs a header and at least one row.")
    header = _cells(*lines[0])
    for name in _COLUMNS:
        if header.count(name) != 1:
            raise Misfit(f"{lines[0][0]}: the table needs one column called {name}.")
    rows: dict[float, tuple[float, float]] = {}
    for place, line in lines[1:]:
        if len(cells := _cells(place, line)) != len(header):
            raise Misfit(f"{place}: the row has {len(cells)} values for {len(header)} columns.")
        frequency, rate, strength = (_number(place, n, cells[header.index(n)]) for n in _COLUMNS)
        if frequency in rows:
            raise Misfit(f"{place}: the frequency {frequency:g} Hz is repeated.")
        rows[frequency] = rate, strength
    rates, strengths = zip(*(rows[frequency] for frequency in sorted(rows)), strict=True)
    return TransferTable(tuple(sorted(rows)), rates, strengths, data.path)


def _cells(place: str, line: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line]))]
    except csv.Error as error:
        raise Misfit(f"{place}: this is not CSV: {error}.") from None


def _number(place: str, column: str, cell: str) -> float:
    low, high, wanted = _COLUMNS[column]
    try:
        number = float(cell)
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        raise Misfit(f"{place}: {column} must be a number {wanted}, not '{cell[:40]}'.")
    return number
