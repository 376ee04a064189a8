format: 1
extends: xie2013/stellate
title: Excitation against fast or slow inhibition in T-stellate cells
about: >
  The T-stellate cell at 100 Hz over a grid of conductances, with its own fast glycine receptors and
  with the slow ones of the bushy cell.

trials: 5
parameters: {rate: 100 Hz, drug: control}
sweep:
  ipsc: [fast, slow]
  g_e: [4 nS, 8 nS, 10 nS]
  g_i: [0 nS, 50 nS, 100 nS, 200 nS]

record:
  cell: spikes

figures:
  fast: {kind: curves, title: Fast inhibition, at: {ipsc: fast}, measures: [firing, synchrony], x: g_i}
  slow: {kind: curves, title: Slow inhibition, at: {ipsc: slow}, measures: [firing, synchrony], x: g_i}
  both: {kind: curves, title: Both at g_e = 8 nS, at: {g_e: 8 nS}, measures: [firing, synchrony], x: g_i}

claims:
  fast_lowers_firing:
    says: With large EPSCs, fast inhibition lowers the T-stellate cell's firing.
    source: Figure 9G
    measure: firing
    at: {ipsc: fast, g_e: {from: 8 nS}}
    falls_with: g_i
    within: 0.07
    tolerance: Two standard errors of a difference, for 200 pulses.
  fast_improves_timing:
    says: It also raises vector strength.
    source: Figure 9H
    measure: synchrony
    at: {ipsc: fast, g_e: {from: 8 nS}}
    rises_with: g_i
    within: 0.03
    tolerance: About one standard error of a difference.
  largest_with_large_epscs:
    says: Inhibition does less for vector strength when EPSCs are small.
    source: Figure 9H
    measure: synchrony
    at: {ipsc: fast, g_e: 4 nS, g_i: 200 nS}
    minus: {at: {ipsc: fast, g_e: 4 nS, g_i: 0 nS}}
    below: 0.12
    tolerance: Half of the paper's effect at 8 nS.
  slow_improves_timing:
    says: Slow inhibition raises vector strength too.
    source: Figure 9J
    measure: synchrony
    at: {ipsc: slow, g_e: {from: 8 nS}, g_i: 200 nS}
    minus: {at: {ipsc: slow, g_e: {from: 8 nS}, g_i: 0 nS}}
    above: 0
  fast_beats_slow:
    says: Above 20 nS, fast inhibition gives a higher vector strength than slow (here on average).
    source: Figure 9L
    measure: synchrony
    at: {ipsc: fast, g_e: 8 nS, g_i: {from: 25 nS}}
    summary: mean
    minus: {at: {ipsc: slow, g_e: 8 nS, g_i: {from: 25 nS}}, summary: mean}
    above: 0

full:
  trials: 10
  sweep:
    g_e: {from: 2 nS, to: 10 nS, step: 2 nS}
    g_i: [0 nS, 10 nS, 20 nS, 30 nS, 40 nS, 50 nS, 60 nS, 80 nS, 100 nS, 125 nS, 150 nS, 200 nS]
cross_check: null
