format: 1
extends: aubie2012/default
title: The latency of the onset input
about: A later onset input escapes the inhibition of longer sounds, which widens the tuning.

run_for: 150 ms
trials: 10
sweep:
  onset_latency: [10 ms, 20 ms, 30 ms, 40 ms]
  duration: {from: 1 ms, to: 59 ms, step: 2 ms}
full: {trials: 20}

measures:
  preset: aubie2012/tuning_measures
  latency_slope: {at: {duration: {from: 7 ms, to: 15 ms}}}
figures:
  tuning: {preset: aubie2012/tuning_curves, title: "Duration tuning (Figure 6A, B)"}

claims:
  short_pass:
    says: The cell is short-pass at every latency.
    source: Figure 6A
    measure: response_class
    is_one_of: short-pass
  wider:
    says: Bandwidth grows with the latency.
    source: Figure 6A
    measure: bandwidth
    rises_with: onset_latency
  fixed_latency:
    says: While inhibition ends well before the onset input, the first spike comes at a fixed time.
    source: Figure 6B
    measure: latency_slope
    at: {onset_latency: [30 ms, 40 ms]}
    equals: 0
    within: 0.25
    tolerance: A quarter of the slope of a cell that follows the offset.
