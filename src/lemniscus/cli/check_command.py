from . import options


def command(spec: options.SpecName, fixed: options.Set = None, sweep: options.Sweep = None) -> None:
    """Check a spec and its models, without compiling, and show its parameters."""
    from ..spec.origins import origins
    from .printing import print_table

    loaded = options.loaded(spec, fixed, sweep)
    first = loaded.conditions[0]
    print(loaded.title)
    if rows := origins(loaded):
        print()
        print_table(
            ["parameter", "value", "from", "note"],
            [[row.name, row.value, row.origin.source, row.origin.remark] for row in rows],
        )
    cells = sum(loaded.cellset(name, first).size for name in loaded.body.populations)
    print(
        f"\n{spec} is valid: {cells} cell(s), {len(loaded.conditions)} condition(s), "
        f"{loaded.trials} trial(s) each."
    )
