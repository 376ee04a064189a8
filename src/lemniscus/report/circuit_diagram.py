"""A spec's populations and projections as boxes and arrows."""

import re
from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

from lemniscus_codegen.interface import interface

from ..figures import WIDTH
from ..spec.circuit import Population, Projection
from ..spec.spec import Spec

CAPTION = (
    "Arrows excite and dashed lines with a bar inhibit, judged by reversal potential, port name "
    "and the sign of the weight. Grey boxes give spikes; white ones are cell models."
)


def draw_circuit(spec: Spec, figure: Figure) -> None:
    links: dict[tuple[str, str, bool], list[str]] = defaultdict(list)
    for projection in spec.body.projections.values():
        source, target = (end.partition(".")[0] for end in (projection.source, projection.target))
        links[source, target, _inhibits(spec, projection)] += list(projection.receptors) or [
            projection.port or ""
        ]
    layers = _layers(list(spec.body.populations), [link[:2] for link in links])
    tallest = max(map(len, layers))
    loops = any(source == target for source, target, _ in links)
    figure.set_size_inches(WIDTH, 0.5 + 0.85 * tallest + 0.7 * (len(layers) > 2 or loops))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1))
    figure.set_layout_engine("none")
    axes.set_axis_off()
    places, boxes = {}, {}
    for column, layer in enumerate(layers):
        for row, name in enumerate(layer):
            # Middle layers of one box are shifted, to let the arrows around them pass.
            shift = 0.25 * (-1) ** column if len(layer) == 1 and 0 < column < len(layers) - 1 else 0
            places[name] = ((column + 0.5) / len(layers), 1 - (row + 0.5) / len(layer) + shift)
            population = spec.body.populations[name]
            look = {
                "boxstyle": "round,pad=0.45",
                "fc": "white" if population.model else "0.9",
                "ec": "0.2",
            }
            text = _description(spec, name, population)
            boxes[name] = axes.text(
                *places[name], text, ha="center", va="center", size=8, bbox=look, zorder=1
            )
    for (source, target, inhibits), labels in links.items():
        paired = (source, target, not inhibits) in links or any(
            k[:2] == (target, source) for k in links
        )
        label = " + ".join(dict.fromkeys(labels))
        _arrow(axes, places, boxes, (source, target), inhibits, paired, label)


def _arrow(
    axes: Any,
    places: dict,
    boxes: dict,
    ends: tuple[str, str],
    inhibits: bool,
    paired: bool,
    label: str,
) -> None:
    colour = "#D55E00" if inhibits else "#0072B2"
    look: dict[str, Any] = {
        "arrowstyle": "-[,widthB=0.4,lengthB=0" if inhibits else "-|>",
        "mutation_scale": 11,
        "color": colour,
        "linestyle": "--" if inhibits else "-",
        "shrinkB": 3,
        "zorder": 2,  # after the boxes, whose outlines are known only once they are drawn
    }
    (x0, y0), (x1, y1) = places[ends[0]], places[ends[1]]
    inch = 1 / axes.figure.get_figheight()
    if ends[0] == ends[1]:
        side = -1 if inhibits else 1
        edge = y0 + side * 0.24 * inch
        axes.add_patch(
            FancyArrowPatch(
                (x0 - 0.03, edge),
                (x0 + 0.03, edge),
                connectionstyle=f"arc3,rad={-side * 1.1}",
                **look,
            )
        )
        middle = (x0, edge + side * 0.34 * inch)
    else:
        bend = (0.15 if inhibits else -0.15) * paired
        patches = {
            "patchA": boxes[ends[0]].get_bbox_patch(),
            "patchB": boxes[ends[1]].get_bbox_patch(),
        }
        axes.add_patch(
            FancyArrowPatch(
                (x0, y0), (x1, y1), connectionstyle=f"arc3,rad={bend}", **patches, **look
            )
        )
        middle = ((x0 + x1) / 2, (y0 + y1) / 2 - bend / 2 * (x1 - x0) * WIDTH * inch)
    plate = {"fc": "white", "ec": "none", "pad": 1}
    axes.text(*middle, label, ha="center", va="center", size=7, color=colour, bbox=plate)


def _layers(names: list[str], links: list[tuple[str, str]]) -> list[list[str]]:
    """Each population to the right of all that feed it, as far as loops allow."""
    depth: dict[str, int] = {}

    def depth_of(name: str, path: tuple[str, ...]) -> int:
        if name not in depth:
            feeding = [s for s, t in links if t == name and s not in (*path, name)]
            depth[name] = 1 + max((depth_of(s, (*path, name)) for s in feeding), default=-1)
        return depth[name]

    levels = sorted({depth_of(name, ()) for name in reversed(names)})
    return [[name for name in names if depth[name] == level] for level in levels]


def _description(spec: Spec, name: str, population: Population) -> str:
    size = spec.cellset(name, spec.conditions[0]).size
    kind = population.source.kind if population.source else "given spikes"
    if population.model:
        kind = interface(population.model, "cell").name
    driven = any(c.target.partition(".")[0] == name for c in spec.body.currents.values())
    return f"{name}{f' × {size}' * (size > 1)}\n{kind}{' + current' * driven}"


def _inhibits(spec: Spec, projection: Projection) -> bool:
    def typical(value: Any) -> float:
        indices = dict.fromkeys(("index", "pre", "post"), 0.0)
        drawn = dict.fromkeys(spec.parameters, 1.0)
        return value({**drawn, **spec.conditions[-1], **indices}, np.random.default_rng(0))

    named = bool(
        re.match(r"inh|gaba|gly", (projection.port or next(iter(projection.receptors))).lower())
    )
    for receptor in projection.receptors.values():
        declared = interface(receptor.model, "receptor").parameters
        if "E_rev" in declared:
            given = receptor.parameters.get("E_rev")
            named = (typical(given) if given else declared["E_rev"].default) < -50
    return named != (typical(projection.weight) < 0)
