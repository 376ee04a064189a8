"""Identifiers that no language, header or template reserves."""

import re
from collections.abc import Iterable, Mapping

from sympy import Symbol

# Names in the style of the field (g_Na, V_m, tau_syn) are safe as they are. All others gain a
# final underscore, which no keyword, macro or name in a template has.
_SAFE = re.compile(r"(?!M_|[bf]_flux$)([A-Za-z]|tau|alpha|beta|gamma|theta)_\w*[A-Za-z0-9]$", re.A)


def identifier(name: str) -> str:
    plain = re.sub(r"[^A-Za-z0-9]+", "_", name.replace("'", "_d")).strip("_")[:80]
    if not plain[:1].isalpha():
        plain = f"x{plain}"
    return plain if _SAFE.match(plain) else f"{plain}_"


class Names:
    """Gives each symbol one identifier of its own. `fixed` ones are printed as they stand."""

    def __init__(self, fixed: Mapping[Symbol, str], first: Iterable[Symbol] = ()) -> None:
        self._names = dict(fixed)
        self._taken: set[str] = set()
        for symbol in first:
            self[symbol]

    def alias(self, symbol: Symbol, name: str) -> None:
        """Print the symbol as a name that has already been given out."""
        self._names[symbol] = name

    def __getitem__(self, symbol: Symbol) -> str:
        if symbol not in self._names:
            name = stem = identifier(symbol.name)
            number = 1
            # For a state x, NEURON's translator also defines Dx and x0.
            while self._taken & {name, f"D{name}", f"{name}0"}:
                number += 1
                name = f"{stem.rstrip('_')}{number}_"
            self._taken |= {name, f"D{name}", f"{name}0"}
            self._names[symbol] = name
        return self._names[symbol]


def comment(text: str) -> str:
    """Users' text with nothing in it that could end a comment or a string."""
    return re.sub(r"[^A-Za-z0-9 .,;:()\[\]+=<>'_/^-]", "", text.replace("&", "and")).strip()[:100]
