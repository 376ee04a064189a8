format: 1
extends: rabang2012/circuit
title: "Young against aged: the rejected band fills in"
about: >
  Three VCN fibres drive the Adapting cell, and five VNLL fibres tuned to 32 Hz inhibit it. Age
  leaves a half or a quarter of the GABA conductance.

parameters:
  n_excitatory: 3
  n_inhibitory: 5
  vnll_peak: {value: 32 Hz, from: paper}
  age: {value: young, choices: [young, aged, very aged]}
  g_gaba:
    value: 4 nS if age == "young" else 2 nS if age == "aged" else 1 nS
    from: paper

sweep:
  age: [young, aged, very aged]

populations:
  inhibition: {source: {preset: rabang2012/vnll_band_pass}}

record:
  ic: [spikes, V_m]
traces: {trials: 1, every: 0.1 ms}

figures: {preset: rabang2012/young_and_aged}

claims:
  young:
    says: The young cell is band-reject.
    source: Figure 12
    measure: rate_class
    at: {age: young}
    is_one_of: band-reject
  trough:
    says: The young cell fires least at 64 Hz.
    source: Figure 12
    measure: rate
    at: {age: young, fm: 64 Hz}
    minus: {at: {age: young, fm: [8 Hz, 16 Hz, 32 Hz, 128 Hz, 256 Hz, 512 Hz, 1024 Hz]}, summary: min}
    below: 0 Hz
  young_cut_off:
    says: The young cell locks up to 32 Hz.
    source: Figure 12
    measure: f_max
    at: {age: young}
    equals: 32 Hz
    within: 0 Hz
    status: not reproduced
    reason: The cell fires 40 spikes/s even in its trough, and locks up to 128 Hz.
  trough_fills:
    says: Halving inhibition raises the rate at 32 and 64 Hz.
    source: Figure 12
    measure: rate
    at: {age: aged, fm: [32 Hz, 64 Hz]}
    minus: {at: {age: young, fm: [32 Hz, 64 Hz]}}
    above: 0 Hz
  aged:
    says: With half the inhibition the cell is still band-reject.
    source: Figure 12
    measure: rate_class
    at: {age: aged}
    is_one_of: band-reject
    status: not reproduced
    reason: A shallow trough remains at 32 and 64 Hz, at 73% of the peak; the class needs 66%.
  aged_cut_off:
    says: With half the inhibition the cell locks up to 128 Hz.
    source: Figure 12
    measure: f_max
    at: {age: aged}
    equals: 128 Hz
    within: 0 Hz
  very_aged:
    says: With a quarter of the inhibition the cell is high-pass.
    source: Figure 12
    measure: rate_class
    at: {age: very aged}
    is_one_of: high-pass
    status: not reproduced
    reason: The trough is gone, and the rate is as flat as that of the VCN input.
