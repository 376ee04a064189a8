"""Rewrites of a model or of its statements, one a file. None changes its input.

`frontend.lowered` runs `kernels` and `singularities`. `scheme` runs `zero_conductances`, the
integrators and `hoist`. `share` comes last, as statements are printed.
"""
