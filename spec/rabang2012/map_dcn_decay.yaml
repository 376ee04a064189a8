format: 1
extends: rabang2012/map_vcn_decay
title: Classes by the decay of inhibition, with DCN input
about: >
  DCN fibres and high-pass DNLL fibres, four of each, drive the cell. The paper's text does not give
  the grid, the cell or its holding potential; here it is the Adapting cell at -56 mV.

populations:
  excitation: {source: {preset: rabang2012/dcn}}

figures:
  classes: {kind: map, title: Class of the rate transfer function, measure: rate_class, x: tau_gaba, y: g_ampa}

claims:
  weak:
    says: A short IPSC leaves the rate all-pass.
    source: Figure 7E
    measure: rate_class
    at: {tau_gaba: 7.5 ms, g_ampa: 5 nS}
    is_one_of: all-pass
  strong:
    says: A long IPSC makes the rate low-pass.
    source: Figure 7E
    measure: rate_class
    at: {tau_gaba: 22.5 ms, g_ampa: 5 nS}
    is_one_of: low-pass
