"""Running a spec on both simulators, and saying whether they agree."""
