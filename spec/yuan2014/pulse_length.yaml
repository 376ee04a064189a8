format: 1
extends: yuan2014/network
title: Invariance to the length of the first snippet
about: >
  The network of Figure 9B. One read-out is trained on first snippets of 32, 64 and 128 ms, and
  tested on each length. The quick run has two pairs of snippets, presented once, so a point rests
  on only 16 tests and the claims pool the lengths. Errors are over networks. The paper's third
  task, 4 or 8 ms, is left out. The gerbil recordings of Figure 10A are not available.

run_for: pairs * repeats * (3 * (pulse + second + spacing) + 224 ms)
trials: 2

parameters:
  pairs: {value: 2, from: assumed, printed: "10", note: Fewer save time.}
  second: {value: 70 ms, from: assumed, printed: 130 ms, note: The components are found in these.}

sweep:
  pulse: [16 ms, 32 ms, 64 ms, 128 ms, 256 ms]
  network: [1, 2]

populations:
  fibres:
    source: {gaps: [32 ms, 64 ms, 128 ms]}

measures:
  long_each: {preset: yuan2014/accuracy, gaps: [64 ms, 128 ms], trained_at: &lengths {pulse: [32 ms, 64 ms, 128 ms]}}
  middle_each: {preset: yuan2014/accuracy, gaps: [32 ms, 64 ms], trained_at: *lengths}
  long: {kind: across, title: 64 or 128 ms, measure: long_each, over: network}
  middle: {kind: across, title: 32 or 64 ms, measure: middle_each, over: network}
  likeness_each:
    kind: gap_invariance
    of: cells
    window: &snippet [latency, latency + second]
    trained_at: {pulse: 128 ms}
  likeness: {kind: across, title: Correlation of the projections, measure: likeness_each, over: network}

figures:
  projections:
    kind: gap_projections
    title: Projections on the first two components of the 128 ms responses
    caption: A dot for each gap and 10 ms bin, in the first network. The line is the identity.
    of: cells
    window: *snippet
    trained_at: {pulse: 128 ms}
    at: {network: 1, pulse: [32 ms, 64 ms]}
  accuracy:
    kind: curves
    title: One read-out for all lengths
    caption: Means and standard errors over networks. Chance is 50 %.
    measures: [long, middle]
    together: Test accuracy
    x: pulse
    log_x: true

claims:
  gradual:
    says: The first component departs gradually from its course at 128 ms as the snippet shortens.
    source: Figure 10B
    measure: likeness
    at: {pulse: [16 ms, 32 ms, 64 ms]}
    rises_with: pulse
  long:
    says: One read-out tells 64 from 128 ms, on average over snippets of 32 ms and longer.
    source: Figure 10C
    measure: long
    at: &longer {pulse: {from: 32 ms}}
    summary: mean
    above: 62.5 %
    tolerance: &chance Two standard errors of 64 guesses above chance.
  middle:
    says: One tells 32 from 64 ms over these lengths.
    source: Figure 10C
    measure: middle
    at: *longer
    summary: mean
    above: 62.5 %
    tolerance: *chance
  untrained:
    says: For 64 or 128 ms it does as well at 256 ms, on which it was not trained.
    source: Figure 10C
    measure: long
    at: {pulse: 256 ms}
    minus: {at: *lengths, summary: mean}
    equals: 0 %
    within: 17 %
    tolerance: Two standard errors of a difference between 16 and 48 tests, at 90 %.

full:
  parameters:
    second: {value: 130 ms, from: paper}
    pairs: {value: 10, from: paper}
    repeats: {value: 3, from: assumed, note: The paper gives no number for Figure 10.}
  sweep:
    network: [1, 2, 3]
