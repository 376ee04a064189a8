format: 1
extends: rabang2012/circuit
title: Classes by the numbers of inputs, with VCN input
about: >
  VCN fibres and high-pass DNLL fibres drive the cell. The paper's text does not give the grid, the
  cell or its holding potential; here it is the Adapting cell at -56 mV.

sweep:
  n_excitatory: [2, 4]
  n_inhibitory: [1, 4, 8]
full:
  sweep:
    n_excitatory: [2, 3, 4, 5, 6]
    n_inhibitory: [1, 2, 4, 6, 8]

figures:
  classes: {kind: map, title: Class of the rate transfer function, measure: rate_class, x: n_inhibitory, y: n_excitatory}

claims:
  weak:
    says: One inhibitory input leaves the rate all-pass.
    source: Figure 7C
    measure: rate_class
    at: {n_inhibitory: 1, n_excitatory: 4}
    is_one_of: all-pass
  strong:
    says: With eight inhibitory inputs the rate is low-pass.
    source: Figure 7C
    measure: rate_class
    at: {n_inhibitory: 8, n_excitatory: 4}
    is_one_of: low-pass
