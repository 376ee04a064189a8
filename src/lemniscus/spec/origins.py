"""A spec's parameters, and every other value that says where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from .fields import Origin, Value
from .spec import Spec


@dataclass(frozen=True)
class Sourced:
    name: str
    value: str
    origin: Origin


def origins(spec: Spec) -> list[Sourced]:
    swept = {axis.name: axis for axis in spec.axes}
    rows = []
    for name in spec.tree.get("parameters", ()):
        value = spec.parameters[name].value
        text = str(value.text)
        if axis := swept.get(name):
            labels = [axis.label(level) for level in axis.levels]
            text = "swept: " + ", ".join(
                labels if len(labels) <= 5 else [*labels[:2], "…", labels[-1]]
            )
        rows.append(Sourced(str(name), text, value.origin))
    return rows + list(_within(spec.body, ""))


def _within(item: Any, path: str) -> Iterator[Sourced]:
    if isinstance(item, Value) and item.origin != Origin():
        yield Sourced(path.lstrip(".").replace(".parameters.", "."), str(item.text), item.origin)
    elif isinstance(item, BaseModel | dict):
        for key, inner in dict(item).items():
            yield from _within(inner, f"{path}.{key}")
