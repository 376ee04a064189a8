format: 1
extends: xie2013/cmr
title: Excitation and inhibition under a comodulated masker
about: >
  The synaptic conductances of T-stellate cells, with comodulated flankers and a signal as loud as
  the masker. The signal peaks at 200, 300 and 400 ms, in the masker's troughs.

sweep:
  tau_inh: [1.3 ms, 11 ms]
cross_check:
  trials: 1
  parameters: {tau_inh: 1.3 ms}

record:
  t_stellate: [spikes, excitation.ampa.g_syn, inhibition.glycine.g_syn]
  d_stellate: spikes
  bushy: spikes
traces: {every: 0.1 ms}

measures:
  crest:
    kind: trace
    title: Inhibition at a crest of the masker
    variable: t_stellate.inhibition.glycine.g_syn
    statistic: mean
    window: [240 ms, 260 ms]
  trough:
    kind: trace
    title: Inhibition in a trough of the masker
    variable: t_stellate.inhibition.glycine.g_syn
    statistic: mean
    window: [290 ms, 310 ms]

claims:
  ceases:
    says: Fast inhibition is strong at the masker's crests, and ceases in its troughs.
    source: Figure 11A
    measure: trough
    at: {tau_inh: 1.3 ms}
    divided_by: {measure: crest, at: {tau_inh: 1.3 ms}}
    below: 0.5
    tolerance: The paper's text gives no number; a fall to under half is taken as ceasing.
  lingers:
    says: Slow inhibition carries over into the troughs more than fast inhibition does.
    source: Figure 11C
    measure: trough
    at: {tau_inh: 11 ms}
    divided_by: {at: {tau_inh: 1.3 ms}}
    above: 1

figures:
  stellate: null
  inhibitors: null
  inhibition:
    kind: traces
    title: Inhibition of one T-stellate cell (Figure 11A and C)
    variables: t_stellate.inhibition.glycine.g_syn
    window: [0 ms, 500 ms]
  excitation:
    kind: traces
    title: Excitation of the same cell, which is the same under fast and slow inhibition
    variables: t_stellate.excitation.ampa.g_syn
    window: [0 ms, 500 ms]
    at: {tau_inh: 1.3 ms}
  spikes:
    kind: psth
    title: Firing of the T-stellate cells (Figure 11B and D)
    of: t_stellate
    bin: 5 ms
