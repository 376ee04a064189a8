format: 1
extends: rabang2012/circuit
title: Classes by AMPA and GABA conductances, with VCN input
about: >
  VCN fibres and high-pass DNLL fibres, four of each, drive the cell. The paper's text does not give
  the grid, the cell or its holding potential; here it is the Adapting cell at -56 mV.

parameters:
  n_excitatory: 4

sweep:
  g_ampa: [3 nS, 5 nS]
  g_gaba: [1 nS, 3 nS, 5 nS]
full:
  sweep:
    g_ampa: [3 nS, 4 nS, 5 nS, 6 nS, 7 nS]
    g_gaba: [1 nS, 2 nS, 3 nS, 4 nS, 5 nS]

figures:
  classes: {kind: map, title: Class of the rate transfer function, measure: rate_class, x: g_gaba, y: g_ampa}

claims:
  weak:
    says: Weak inhibition leaves the rate all-pass.
    source: Figure 7A
    measure: rate_class
    at: {g_gaba: 1 nS, g_ampa: 5 nS}
    is_one_of: all-pass
  between:
    says: In between, at the standard conductances, the rate is band-reject.
    source: Figure 7A
    measure: rate_class
    at: {g_gaba: 3 nS, g_ampa: 5 nS}
    is_one_of: band-reject
    status: not reproduced
    reason: The rate does not recover at high frequencies, where the flat VCN input gains nothing.
  strong:
    says: Strong inhibition makes the rate low-pass.
    source: Figure 7A
    measure: rate_class
    at: {g_gaba: 5 nS, g_ampa: 5 nS}
    is_one_of: low-pass
