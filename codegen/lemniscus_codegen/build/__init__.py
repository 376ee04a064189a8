"""Compile generated sources into the cache, by direct calls of the C++ compiler.

NESTML's builder and `nrnivmodl` are not used: the first cannot work with NEST's wheel, and the
second needs an activated environment, Perl, and paths without spaces.
"""
