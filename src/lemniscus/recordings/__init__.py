"""Recorded spikes: from files as people save them to a `Dataset`, and its analysis."""
