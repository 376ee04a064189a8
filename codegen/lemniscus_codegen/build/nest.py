"""NEST modules."""

import mmap
import shutil
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from ..cache import built, compiler_fingerprint, digest, entry
from ..design import CellDesign
from ..interface import interface
from ..paths import data_folder, package_folder
from .toolchain import ARITHMETIC, compiler, processor, run_tool

_COMMON = ("-std=c++20", "-fPIC", "-DNDEBUG", "-fvisibility=hidden", *ARITHMETIC)
_KERNEL = (*_COMMON, "-O3", "-march=native", "-fno-tree-slp-vectorize", "-Wno-invalid-offsetof")
_NODE = (*_COMMON, "-O2", "-fopenmp")
KERNEL_HEADERS = ("kernel.h", "numerics.h", "synapses.h", "table.h")


def module_name(design: CellDesign) -> str:
    """Unique to the design, because NEST would take a rebuilt module for the one it has loaded."""
    stem = interface(design.cell, "cell").name.replace("$", "_")[:60]
    return f"{stem}_{digest(design, compiler_fingerprint(), processor(), _nest_identity())}"


def module_path(design: CellDesign) -> Path:
    """Where the module is, or will be. It holds a node of the same name as the file."""
    name = module_name(design)
    return entry("nest", name) / f"{name}.so"


def build_module(design: CellDesign) -> Path:
    path = module_path(design)
    built(path.parent, lambda draft: write_module(design, path.stem, draft))
    return path


def write_module(design: CellDesign, name: str, folder: Path) -> None:
    """Write the sources of a module whose node is called `name`, and compile them."""
    from ..targets.nest import cell_source

    cxx = compiler()
    (folder / f"{name}.cpp").write_text(cell_source(design, name), encoding="utf-8")
    for header in KERNEL_HEADERS:
        shutil.copyfile(data_folder("templates") / "nest" / header, folder / header)
    entry_point = f"-Wl,--defsym={name}_LTX_module=lemniscus_module"
    sources = [f"{name}.cpp", str(_node_object())]
    run_tool([cxx, *_KERNEL, "-shared", *sources, entry_point, "-o", f"{name}.so"], folder)


def _node_object() -> Path:
    templates = data_folder("templates") / "nest"
    sources = [path.read_bytes() for path in sorted(templates.iterdir()) if path.suffix != ".j2"]

    def fill(draft: Path) -> None:
        boost = package_folder("libboost_headers", "libboost-headers") / "include"
        includes = [f"-I{folder}" for folder in (_headers(), boost, templates)]
        abi = f"-D_GLIBCXX_USE_CXX11_ABI={int(_uses_new_strings())}"
        run_tool([compiler(), *_NODE, abi, *includes, "-c", templates / "node.cpp"], draft)

    return built(entry("nest", f"node_{digest(sources, _NODE, _nest_identity())}"), fill) / "node.o"


def _package() -> Path:
    return package_folder("nest", "nest-simulator")


def _headers() -> Path:
    """Inside the wheel or, for a NEST from conda or from source, under its prefix."""
    candidates = [folder / "include" / "nest" for folder in (_package(), *_package().parents)]
    return next((folder for folder in candidates if folder.is_dir()), candidates[0])


def _kernel_library() -> Path:
    return next(_package().glob("nestkernel_api*.so"))


@cache
def _nest_identity() -> tuple[str, int]:
    try:
        release = version("nest-simulator")
    except PackageNotFoundError:
        release = ""
    return release, _kernel_library().stat().st_size


def _uses_new_strings() -> bool:
    """Whether NEST was compiled with libstdc++'s C++11 string ABI. Its wheel was not."""
    with (
        _kernel_library().open("rb") as file,
        mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as data,
    ):
        return data.find(b"8get_nameB5cxx11") >= 0
