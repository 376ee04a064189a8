format: 1
title: A cell under a current step
dt: 0.05 ms
settle: 1 ms
run_for: 10 ms
trials: 2
parameters:
  amplitude: 0 pA
  drug: {value: none, choices: [none, ttx]}
sweep:
  amplitude: [0 pA, 100 pA]
  drug: [none, ttx]
populations:
  cell:
    model: traub_miles
    parameters: {g_Na: 0 nS if drug == "ttx" else 530 nS, V_spike: 20 mV}
currents:
  step: {target: cell, amplitude: amplitude, duration: 3 ms}
record: {cell: [spikes, V_m]}
traces: {trials: 1, every: 1 ms}
measures:
  count: {kind: spike_count, of: cell}
  latency: {kind: first_spike_latency, of: cell}
figures:
  count: {kind: curves, measures: count, x: amplitude}
claims:
  blocked: {says: TTX stops all spikes., source: A textbook, measure: count, at: {drug: ttx}, below: 0.1}
