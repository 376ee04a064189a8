"""Models in other tools' languages. Nothing here is compiled, so the build cache ignores it."""
