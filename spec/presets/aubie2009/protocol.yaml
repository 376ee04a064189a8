# What all five circuits of Aubie, Becker & Faure (2009) share.
citation: Aubie, Becker & Faure (2009), Journal of Neuroscience 29, 9255-9270; numbered as in chapter 2 of Aubie's thesis (2012).
dt: 0.05 ms
settle:
  value: 10 ms
  from: code
  note: The authors' trials start 5 or 10 ms before the sound, with every cell at its leak potential.
run_for: {value: 50 ms, from: assumed, note: Spikes are counted from the sound's onset until then.}
trials: 20
seed: 1

parameters:
  duration: 5 ms
  rate: {value: 400 Hz, from: paper, note: The sustained rate of each input; it stands for sound level.}

sweep:
  duration: [1 ms, 2 ms, 3 ms, 4 ms, 5 ms, 6 ms, 7 ms, 8 ms, 9 ms, 10 ms, 12 ms, 15 ms, 20 ms, 25 ms]

populations:
  cn: {preset: aubie2009/input}

record: {dtn: spikes}

measures:
  count: {kind: spike_count, of: dtn}
  latency: {kind: first_spike_latency, of: dtn}
  response: {kind: response_class, measure: count}

full:  # every duration of the paper
  sweep:
    duration: {from: 1 ms, to: 25 ms, step: 1 ms}
