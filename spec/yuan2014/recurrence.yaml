format: 1
extends: yuan2014/heterogeneity
title: Recurrence spreads what single cells know
about: >
  The heterogeneous network of Figure 7A, without connections, with recurrent excitation, and with
  both excitation and inhibition. The quick run is shortened in the same way. Errors are over
  networks.

parameters:
  adaptation: 0 to 20 ms
  recurrence: {value: none, choices: [none, excitatory, mixed]}
  w_exc: {value: 0 if recurrence == "none" else 1 if recurrence == "excitatory" else 2, from: paper}
  w_inh: {value: 0.5 if recurrence == "mixed" else 0, from: paper}

sweep:
  recurrence: [none, excitatory, mixed]

measures:
  firing: {kind: across, title: Onset rate, measure: onset_rate, over: network}

figures:
  accuracy:
    kind: curves
    title: Three kinds of recurrence
    caption: Means and standard errors over networks. Chance is 50 %.
    measures: [accuracy, firing]
    x: recurrence

claims:
  excitatory:
    says: Recurrent excitation improves the accuracy for 4 or 8 ms.
    source: Figure 7B
    measure: accuracy
    at: {recurrence: excitatory}
    minus: {at: {recurrence: none}}
    above: 18 %
    tolerance: &error Two standard errors of a difference between 40 tests each, at 80 %.
    status: not reproduced
    reason: &few It does better, but by less than 40 tests can resolve.
  mixed:
    says: So does a mixture of excitation and inhibition.
    source: Figure 7C
    measure: accuracy
    at: {recurrence: mixed}
    minus: {at: {recurrence: none}}
    above: 18 %
    tolerance: *error
    status: not reproduced
    reason: *few

full:
  claims:
    as_good: null
    no_adaptation: null
    excitatory: &resolved
      above: 6 %
      tolerance: Two standard errors of a difference between 360 tests each, at 80 %.
      status: reproduced
      reason: ""
    mixed: *resolved
