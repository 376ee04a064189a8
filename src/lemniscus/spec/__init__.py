"""From a YAML file to a checked `Spec`.

document (YAML with places, extends, presets) ─▶ schema (types and units) ─▶ check ─▶ Spec
"""
