format: 1
extends: yuan2014/network
title: Accuracy against firing rate
about: >
  A network with time constants from 0 to 120 ms tells 8 from 16 ms. Its firing is raised by faster
  input, or by recurrent excitation, at weights of our choosing. The quick run has five pairs of
  snippets, presented once, and a shorter spacing. Errors are over networks.

run_for: pairs * repeats * (2 * (pulse + second + spacing) + 24 ms)
trials: 2

parameters:
  drive: {value: 10 Hz, choices: [10 Hz, 20 Hz, 30 Hz, w_exc 2, w_exc 4]}
  rate: 30 Hz if drive == "30 Hz" else 20 Hz if drive == "20 Hz" else 10 Hz
  w_exc: {value: 4 if drive == "w_exc 4" else 2 if drive == "w_exc 2" else 0, from: assumed}
  w_inh: 0
  tau_high: {value: 120 ms, from: paper}
  pairs: {value: 5, from: assumed, printed: at least 10, note: Fewer save time.}
  second: {value: 30 ms, from: assumed, printed: 130 ms, note: Later spikes cannot reach the window.}
  spacing: {value: 360 ms, from: assumed, printed: 900 ms, note: Three times the longest time constant.}

sweep:
  drive: [10 Hz, 20 Hz, 30 Hz, w_exc 2, w_exc 4]
  network: [1, 2]

populations:
  fibres:
    source: {gaps: [8 ms, 16 ms]}

measures:
  accuracy_each: {preset: yuan2014/accuracy}
  accuracy: {kind: across, title: "Test accuracy, 8 or 16 ms", measure: accuracy_each, over: network}
  firing: {kind: across, title: Onset rate, measure: onset_rate, over: network}

figures:
  input:
    kind: curves
    title: Faster input to unconnected cells
    caption: Means and standard errors over networks. Chance is 50 %.
    measures: [accuracy, firing]
    x: drive
    at: {drive: [10 Hz, 20 Hz, 30 Hz]}
  recurrence:
    kind: curves
    title: Recurrent excitation under input at 10 Hz
    measures: [accuracy, firing]
    x: drive
    at: {drive: [10 Hz, w_exc 2, w_exc 4]}

claims:
  input:
    says: Input at 30 Hz gives a higher accuracy than at 10 Hz.
    source: Figure 7D
    measure: accuracy
    at: {drive: 30 Hz}
    minus: {at: {drive: 10 Hz}}
    above: 18 %
    tolerance: &error Two standard errors of a difference between 40 tests each, at 80 %.
  too_strong:
    says: Past a maximum, stronger recurrence lowers the accuracy.
    source: Figure 7D, E
    measure: accuracy
    at: {drive: w_exc 2}
    minus: {at: {drive: w_exc 4}}
    above: 18 %
    tolerance: *error
    status: not reproduced
    reason: Accuracy still rises at the strongest of our weights, so the maximum is not reached.

full:
  parameters:
    second: {value: 130 ms, from: paper}
    spacing: {value: 900 ms, from: paper}
    pairs: {value: 10, from: paper}
    repeats: {value: 3, from: assumed, note: The paper gives no number for Figure 7.}
  sweep:
    network: [1, 2, 3]
