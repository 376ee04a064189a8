"""The report of one run, and the parts that other pages share with it."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from ..backends import TITLES
from ..claims.verdict import Verdict
from ..dataset import Dataset
from ..figures import Datasets, Plot
from ..figures.curves import Curves
from ..figures.spikes import Raster
from ..figures.traces import Traces
from ..spec.origins import origins
from ..spec.outline import Outline
from ..spec.spec import Spec
from ..summary import measure_rows
from . import circuit_diagram
from .page import Picture, picture, pictures, write_page


def write_run_report(
    folder: Path, spec: Spec, data: Dataset, claims: Sequence[Verdict], info: Mapping[str, Any]
) -> list[Picture]:
    shown = spec_pictures(folder, spec, {"": data})
    write_page(
        folder,
        "run.html.j2",
        spec=spec,
        backends=TITLES[info["backend"]],
        pictures=shown,
        claims=claims,
        measures=measure_rows(data),
        origins=origins(spec),
        info=info,
    )
    return shown


def spec_pictures(folder: Path | None, spec: Spec, datasets: Datasets) -> list[Picture]:
    return [circuit_picture(folder, spec), *data_pictures(folder, spec, datasets)]


def data_pictures(folder: Path | None, spec: Spec, datasets: Datasets) -> list[Picture]:
    """The spec's own figures or, if it names none, the usual ones."""
    plots = spec.body.figures or usual_plots(spec, next(iter(datasets.values())))
    return pictures(folder, plots, datasets)


def circuit_picture(folder: Path | None, spec: Spec) -> Picture:
    draw = partial(circuit_diagram.draw_circuit, spec)
    return picture(folder, "circuit", "Circuit", circuit_diagram.CAPTION, draw)


def usual_plots(outline: Outline, data: Dataset) -> dict[str, Plot]:
    """A raster of each measured population, the measures against the longest sweep, and traces."""
    measured = [of for measure in outline.measures.values() if (of := getattr(measure, "of", None))]
    plots: dict[str, Plot] = {
        f"raster_{name}": Raster.model_construct(of=name, title=f"Spikes of {name}")
        for name in list(dict.fromkeys(measured or outline.observed))[:4]
    }
    if data.axes:
        x = max(data.axes, key=lambda axis: len(axis.levels)).name
        curves = [n for n, each in data.measured.items() if each.unit and x not in each.over]
        if curves and len(data.lines(x)) <= 16:
            plots["measures"] = Curves.model_construct(
                measures=curves, x=x, title=f"Measures against {x}"
            )
    return plots | trace_plots(outline)


def trace_plots(outline: Outline) -> dict[str, Plot]:
    variables = tuple(outline.trace_units)[:6]
    plot = Traces.model_construct(variables=variables, title="Traces of the first trial")
    return {"traces": plot} if variables else {}
