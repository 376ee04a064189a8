format: 1
title: The default duration-tuned neuron
citation: Aubie, Sayegh & Faure (2012), Journal of Neuroscience 32, 6373-6390.
about: >
  Excitation timed to the sound's onset and excitation timed to its offset are each too weak to
  overcome the inhibition that lasts as long as the sound. For short sounds the two coincide,
  and the cell fires.

dt: 0.05 ms
settle: 25 ms
run_for: 75 ms
trials: 20
seed: 1

parameters:
  duration: 5 ms
  g_ampa:
    value: 4 nS
    from: code
    printed: 4 nS over all inputs
    note: Each of the two inputs has the whole of this; with half each, the cell never fires.
  g_nmda:
    value: 20 nS
    from: code
    printed: 20 nS over all inputs
    note: For each input, as for AMPA.
  g_gaba: {value: 2.5 nS, from: paper, note: Shared among the ten inputs.}
  tau_m: {value: 4 ms, from: paper}
  onset_latency: {value: 10 ms, from: paper, note: To the input cell's current; it fires 0.75 ms later.}
  offset_latency: {value: 6 ms, from: paper}
  inhibition_latency: {value: 9 ms, from: paper}
  pulse:
    value: 0.95 ms
    from: code
    printed: 1 ms
    note: >
      The authors' receptors stop opening one step early, so that AMPA peaks at 0.602 and not
      0.618, and begin to close at 1 ms. This is inferred from their peak values and spike times.
  area: {value: pi * (13 um)^2, from: paper}

sweep:
  duration: {from: 1 ms, to: 25 ms, step: 1 ms}

populations:
  onset: {preset: aubie2012/input_cell}
  offset: {preset: aubie2012/input_cell}
  inhibition:
    preset: aubie2012/input_cell
    size: 10
    parameters: {V_traub: -54 mV}
  dtn:
    model: traub_miles
    parameters:
      C_m: 1 uF/cm2 * area
      g_Na: 100 mS/cm2 * area
      g_K: 8 mS/cm2 * area
      g_leak: 1 uF/cm2 * area / tau_m
      V_spike: {value: 10 mV, from: code, printed: 0 mV, note: Spikes peak near 47 mV.}

currents:
  onset: {target: onset, start: onset_latency, duration: 1 ms, amplitude: 100 pA}
  offset: {target: offset, start: duration + offset_latency, duration: 1 ms, amplitude: 100 pA}
  inhibition:
    target: inhibition
    start: inhibition_latency
    duration: max(duration, 1 ms) if duration >= 0 ms else duration  # a negative one is refused
    amplitude: 1 nA
    pulses: {rate: 1 /ms, width: 0.05 ms}

projections:
  onset: {preset: aubie2012/glutamate, source: onset}
  offset: {preset: aubie2012/glutamate, source: offset}
  inhibition: {preset: aubie2012/gaba, source: inhibition}

record:
  dtn: [spikes, V_m]
traces: {trials: 1}

measures:
  count: {kind: spike_count, of: dtn}
  latency: {kind: first_spike_latency, of: dtn}

figures:
  raster:
    kind: raster
    title: Dot raster
    caption: Each band holds the trials of one duration. The sound is shaded.
    of: dtn
    stimulus: [0 ms, duration]
    window: [0 ms, duration + 25 ms]
  tuning:
    kind: curves
    title: Duration tuning
    caption: Means and standard errors.
    measures: [count, latency]
    x: duration
  voltage:
    kind: traces
    title: Membrane potential in the first trial
    variables: dtn.V_m
    window: [-5 ms, duration + 35 ms]
