"""What a library holds, read without checking it."""

from dataclasses import dataclass
from pathlib import Path

from lemniscus_codegen.errors import LemniscusError
from lemniscus_codegen.text import read_text

from .search import Library
from .yaml_tree import read_tree


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    source: str


def listing(library: Library) -> dict[str, list[Entry]]:
    return {
        kind: [Entry(name, _title(path), "") for name, path in library.entries(kind).items()]
        for kind in ("spec", "model")
    }


def _title(path: Path) -> str:
    try:
        if path.suffix == ".nestml":
            return read_text(path).partition("\n")[0].strip("# ")
        return str(read_tree(path).get("title", ""))
    except LemniscusError as error:
        return f"unreadable: {error}"
