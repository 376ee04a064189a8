format: 1
title: A type I-c cell under a current step
citation: Rothman & Manis (2003), Journal of Neurophysiology 89, 3097-3113.
about: Regular firing, as in a T-stellate cell.

dt: 0.005 ms
run_for: 100 ms

parameters:
  amplitude: 50 pA
  e_na:
    value: 55 mV
    from: code
    note: As in NeuroMatic. With the 50 mV of the NEURON port, type I-II fires once at 100 pA, not twice.
  temperature: {value: 22 degC, from: paper}

populations:
  cell:
    preset: rothman2003/I-c
    parameters: {E_Na: e_na, temperature: temperature}

currents:
  step: {target: cell, start: 0 ms, duration: 100 ms, amplitude: amplitude}

record:
  cell: [spikes, V_m]

measures:
  count: {kind: spike_count, of: cell}
  latency: {kind: first_spike_latency, of: cell}

figures:
  voltage: {kind: traces, title: Membrane potential, variables: cell.V_m}
