"""The result of a run, in memory and as a folder."""

import os
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from lemniscus_codegen.errors import LemniscusError

from .claims.verdict import Verdict, judge
from .dataset import Dataset
from .folders import read_json, replacing, write_json, write_table
from .provenance import RESULT_FORMAT, RUN_FILE
from .spec.spec import Spec
from .tables import measure_table, with_swept_columns

if TYPE_CHECKING:
    import neo
    import xarray as xr


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """Spikes, measures and traces. Get one from `lemniscus.run` or `lemniscus.open_result`."""

    spikes: pd.DataFrame
    """A column for each swept parameter, then trial, population, cell and time_ms."""
    measures: pd.DataFrame
    """A row for each condition."""
    traces: "xr.Dataset | None"
    """Each recorded `population.variable`, by condition, trial, cell and time."""
    presentations: pd.DataFrame | None
    """For trials that are streams of stimuli, a row for each stimulus."""
    info: dict[str, Any]
    """What `run.json` holds."""
    folder: Path | None = None
    _source: tuple[Spec, Dataset] | None = field(default=None)

    @property
    def claims(self) -> pd.DataFrame:
        """A row for each claim of the spec, with its status here and the recorded one."""
        return pd.DataFrame(self.info["claims"], columns=list(Verdict.__dataclass_fields__))

    def to_neo(self) -> "neo.Block":
        """A segment for each condition and trial, with a train for each cell, silent or not."""
        from .neo_export import to_neo

        return to_neo(self)

    def __repr__(self) -> str:
        info = self.info
        return (
            f"<Result of {info['name']} on {info['backend']}: {len(self.measures)} conditions x "
            f"{info['trials']} trials, {len(self.spikes)} spikes>"
        )

    def _repr_html_(self) -> str:
        from .report.notebook import result_html

        return result_html(self)

    @property
    def _data(self) -> Dataset:
        assert self._source is not None, "only a result that was just run has its dataset"
        return self._source[1]

    @property
    def _verdicts(self) -> list[Verdict]:
        return [Verdict(**claim) for claim in self.info["claims"]]

    @classmethod
    def _of(cls, spec: Spec, data: Dataset, header: dict[str, Any]) -> "Result":
        conditions = [
            {
                "swept": {axis.column: axis.shown(condition[axis.name]) for axis in spec.axes},
                "span_ms": span,
                "sizes": {name: cellsets[name].size for name in spec.spiking},
            }
            for condition, span, cellsets in zip(
                data.conditions, data.spans, data.cellsets, strict=True
            )
        ]
        claims = [asdict(judge(name, claim, data)) for name, claim in spec.body.claims.items()]
        return cls(
            with_swept_columns(data, data.spikes),
            measure_table(data),
            data.traces,
            None if data.presentations is None else with_swept_columns(data, data.presentations),
            {**header, "complete": True, "conditions": conditions, "claims": claims},
            _source=(spec, data),
        )

    def _saved(self, folder: Path) -> "Result":
        """Write the files. `run.json` comes last, since it says that the others are there."""
        from .report.page import page_files
        from .report.run_page import write_run_report

        assert self._source is not None
        tables = {
            "spikes": self.spikes,
            "measures": self.measures,
            "presentations": self.presentations,
        }
        files = []
        for name, table in tables.items():
            if table is not None:
                files.append(f"{name}.csv")
                write_table(folder / files[-1], table)
        if self.traces is not None:
            files.append("traces.nc")
            with replacing(folder / files[-1]) as draft:
                self.traces.to_netcdf(draft, engine="scipy")
        shown = write_run_report(folder, *self._source, self._verdicts, self.info)
        files += page_files(shown)
        figures = [{"name": p.name, "title": p.title, "caption": p.caption} for p in shown]
        info = {**self.info, "figures": figures, "files": files}
        write_json(folder / RUN_FILE, info)
        return replace(self, info=info, folder=folder)


def open_result(folder: str | os.PathLike[str]) -> Result:
    """Open a result folder. It needs nothing outside itself."""
    path = Path(folder)
    info = read_json(path / RUN_FILE)
    if info is None or not isinstance(info.get("format"), int):
        raise LemniscusError(f"{path}: this is not a result folder: it has no readable {RUN_FILE}.")
    if info["format"] > RESULT_FORMAT:
        raise LemniscusError(
            f"{path}: the result has format {info['format']}. Upgrade lemniscus to open it."
        )
    if not info.get("complete"):
        raise LemniscusError(
            f"{path}: the run is unfinished. Give the same command again to resume it."
        )
    for name in ("spikes.csv", "measures.csv", "presentations.csv", "traces.nc"):
        if name in info["files"] and not (path / name).is_file():
            raise LemniscusError(f"{path / name}: the file is missing from the result.")
    swept = {
        k: str if isinstance(v, str) else np.float64
        for k, v in info["conditions"][0]["swept"].items()
    }

    def table(name: str, **types: Any) -> pd.DataFrame:
        return pd.read_csv(path / name, dtype=swept | types, keep_default_na=False, na_values=[""])

    traces = None
    if "traces.nc" in info["files"]:
        import xarray as xr

        traces = xr.load_dataset(path / "traces.nc", engine="scipy", decode_timedelta=False)
    populations = pd.CategoricalDtype(list(info["conditions"][0]["sizes"]))
    spikes = table(
        "spikes.csv", trial=np.int64, population=populations, cell=np.int64, time_ms=np.float64
    )
    presentations = table("presentations.csv") if "presentations.csv" in info["files"] else None
    return Result(spikes, table("measures.csv"), traces, presentations, info, path)
