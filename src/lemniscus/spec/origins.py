"""A spec's parameters, and every other value that says where it came from."""

from dataclasses import dataclass

from .fields import Origin, values_in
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
    for location, value in values_in(spec.body):
        if value.origin != Origin():
            name = ".".join(str(key) for key in location if key != "parameters")
            rows.append(Sourced(name, str(value.text), value.origin))
    return rows
