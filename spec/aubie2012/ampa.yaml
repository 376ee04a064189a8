format: 1
extends: aubie2012/default
title: The strength of AMPA
about: Without AMPA nothing lifts the magnesium block. With twice as much, the onset input fires the cell alone.

run_for: duration + 50 ms
trials: 10
sweep:
  g_ampa: {from: 0 nS, to: 8 nS, step: 2 nS}
  duration: {from: 1 ms, to: 49 ms, step: 2 ms}
full: {trials: 20}

measures: {preset: aubie2012/tuning_measures}
figures:
  tuning: {preset: aubie2012/tuning_curves, title: "Duration tuning (Figure 8A, B)"}

claims:
  needed:
    says: Without AMPA the cell never fires.
    source: Figure 8A
    measure: response_class
    at: {g_ampa: 0 nS}
    is_one_of: unresponsive
  wider:
    says: Bandwidth grows with AMPA.
    source: Figure 8A
    measure: bandwidth
    at: {g_ampa: {from: 4 nS}}
    rises_with: g_ampa
  limited:
    says: With 6 nS the longest sounds still evoke nothing.
    source: Figure 8A
    measure: count
    at: {g_ampa: 6 nS, duration: {from: 45 ms}}
    summary: mean
    below: 0.14
    tolerance: None in 20 trials leaves a chance of up to 0.14, at 95% confidence.
  unselective:
    says: With 8 nS every duration evokes spikes.
    source: Figure 8A
    measure: count
    at: {g_ampa: 8 nS}
    above: 0
  follows_offset:
    says: With 6 nS the spikes follow the offset.
    source: Figure 8B
    measure: latency_slope
    at: {g_ampa: 6 nS}
    above: 0.5
    tolerance: Nearer to 1, which follows the offset, than to 0, which follows the onset.
  follows_onset:
    says: With 8 nS they follow the onset.
    source: Figure 8B
    measure: latency_slope
    at: {g_ampa: 8 nS}
    below: 0.5
    tolerance: Nearer to 0 than to 1.
