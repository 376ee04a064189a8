format: 1
extends: yuan2014/pulse_length
title: Invariance to the input rate
about: >
  The network of Figure 9B. One read-out is trained on inputs of 10, 15 and 20 Hz, and tested on
  each rate. Each rate has snippets of its own, and a tenth of it as noise. The quick run has two
  pairs of snippets, presented once, so a point rests on only 16 tests and the claims pool the
  rates. Errors are over networks.

parameters:
  pulse: {value: 130 ms, from: paper}
  second: {value: 30 ms, from: assumed, printed: 130 ms, note: Later spikes cannot reach the window.}

sweep:
  rate: [10 Hz, 15 Hz, 20 Hz, 25 Hz]

measures:
  long_each: &trained {trained_at: {pulse: null, rate: [10 Hz, 15 Hz, 20 Hz]}}
  middle_each: *trained
  likeness_each: null
  likeness: null

figures:
  accuracy:
    kind: curves
    title: One read-out for all rates
    caption: Means and standard errors over networks. Chance is 50 %.
    measures: [long, middle]
    together: Test accuracy
    x: rate

claims:
  long:
    says: One read-out tells 64 from 128 ms on average over input rates from 10 to 20 Hz.
    source: Figure 10D
    measure: long
    at: &range {rate: {from: 10 Hz, to: 20 Hz}}
    summary: mean
    above: 64.5 %
    tolerance: &chance Two standard errors of 48 guesses above chance.
  middle:
    says: One tells 32 from 64 ms over these rates.
    source: Figure 10D
    measure: middle
    at: *range
    summary: mean
    above: 64.5 %
    tolerance: *chance
  untrained:
    says: It tells 64 from 128 ms at 25 Hz, on which it was not trained.
    source: Figure 10D
    measure: long
    at: {rate: 25 Hz}
    above: 74 %
    tolerance: At least 12 of 16 tests, which guessing gives 4 % of the time.
    status: not reproduced
    reason: Trained on two pairs of snippets for each rate, it is at chance on those of 25 Hz.

full:
  sweep:
    rate: [5 Hz, 10 Hz, 15 Hz, 20 Hz, 25 Hz, 30 Hz]
    network: [1, 2]
  claims:
    untrained: {status: reproduced, reason: ""}
