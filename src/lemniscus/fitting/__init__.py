"""Fitting a spec's parameters to recorded responses."""
