"""How specs and results show themselves in a notebook."""

from typing import TYPE_CHECKING

from ..spec.origins import origins
from ..spec.spec import Spec
from .page import Picture, render
from .run_page import circuit_picture, data_pictures

if TYPE_CHECKING:
    from ..result import Result

_MOST_ROWS = 30


def spec_html(spec: Spec) -> str:
    return render(
        "notebook.html.j2",
        title=spec.title,
        summary=repr(spec).strip("<>"),
        pictures=[circuit_picture(None, spec)],
        origins=origins(spec),
        claims=[],
        measures=None,
    )


def result_html(result: "Result") -> str:
    table = result.measures.to_html(index=False, max_rows=_MOST_ROWS, float_format="{:.4g}".format)
    return render(
        "notebook.html.j2",
        title=result.info["spec"].get("title", result.info["name"]),
        summary=repr(result).strip("<>"),
        pictures=[each for each in _pictures(result) if each.name != "circuit"],
        origins=[],
        claims=result._verdicts,
        measures=table,
    )


def _pictures(result: "Result") -> list[Picture]:
    """Those in its folder or, if it has none, fresh ones."""
    if result.folder is None:
        assert result._source is not None
        spec, data = result._source
        return data_pictures(None, spec, {"": data})
    return [
        Picture(**figure, png=path.read_bytes())
        for figure in result.info["figures"]
        if (path := result.folder / f"{figure['name']}.png").is_file()
    ]
