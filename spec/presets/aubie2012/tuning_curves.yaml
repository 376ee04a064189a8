# Spike count and first-spike latency against duration.
kind: curves
title: Duration tuning
caption: Means and standard errors.
measures: [count, latency]
x: duration
