# Spike count over duration, with a line for each other swept value.
kind: curves
caption: Means and standard errors.
measures: count
x: duration
