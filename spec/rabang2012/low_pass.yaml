format: 1
extends: rabang2012/circuit
title: A low-pass cell
about: >
  Two VCN fibres with a flat rate, and four DNLL fibres whose rate rises with the modulation
  frequency, drive the Adapting cell.

parameters:
  g_gaba: {value: 4 nS, from: paper}

figures:
  transfer: {preset: rabang2012/transfer_functions}

claims:
  rate:
    says: The rate is low-pass.
    source: Figure 4B, D
    measure: rate_class
    is_one_of: low-pass
  synchrony:
    says: Synchrony is low-pass.
    source: Figure 4B, D
    measure: temporal_class
    is_one_of: low-pass
    status: not reproduced
    reason: Synchrony ends at 32 Hz, but at 8 Hz it is just below 75% of its peak.

cross_check:
  trials: 2
  sweep: {fm: [16 Hz]}
