"""Expressions and statements as text: one printer, with a thin dialect for each language."""
