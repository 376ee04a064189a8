# The figure that most experiments of Rabang et al. (2012) show.
kind: curves
title: Rate and temporal modulation transfer functions
caption: Means and standard errors. Vector strength is shown where the Rayleigh statistic reaches 13.8.
measures: [rate, synchrony]
x: fm
log_x: true
