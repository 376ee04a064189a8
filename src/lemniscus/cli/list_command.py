def command() -> None:
    """List the specs, presets and models that can be used by name."""
    from ..spec.listing import listing
    from ..spec.search import Library
    from .printing import print_table

    for kind, entries in listing(Library.installed()).items():
        print_table([kind, "title", "source"], [[e.name, e.title, e.source] for e in entries])
        print()
