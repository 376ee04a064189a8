# Background input to the short-pass anti-coincidence cell (section 2.3.4).
size: 5
source: {kind: poisson, rate: 50 Hz}
