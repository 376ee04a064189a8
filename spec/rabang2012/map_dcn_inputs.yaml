format: 1
extends: rabang2012/map_vcn_inputs
title: Classes by the numbers of inputs, with DCN input
about: >
  DCN fibres and high-pass DNLL fibres drive the cell. The paper's text does not give the grid, the
  cell or its holding potential; here it is the Adapting cell at -56 mV.

populations:
  excitation: {source: {preset: rabang2012/dcn}}

figures:
  classes: {kind: map, title: Class of the rate transfer function, measure: rate_class, x: n_inhibitory, y: n_excitatory}

claims:
  weak:
    says: One inhibitory input leaves the rate all-pass.
    source: Figure 7F
    measure: rate_class
    at: {n_inhibitory: 1, n_excitatory: 4}
    is_one_of: all-pass
  strong:
    says: With eight inhibitory inputs the rate is low-pass.
    source: Figure 7F
    measure: rate_class
    at: {n_inhibitory: 8, n_excitatory: 4}
    is_one_of: low-pass
