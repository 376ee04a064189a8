# Ten inhibitory inputs to the duration-tuned neuron of Aubie, Sayegh & Faure (2012), Table 1.
target: dtn
receptors:
  gaba:
    model: pulse_receptor
    parameters:
      g_max: g_gaba / 10
      E_rev: -80 mV
      alpha: 5 /ms
      beta: 0.18 /ms
      pulse: pulse
      plateau: 1 ms - pulse
      dead_time: {value: 2 ms, from: code, note: A synapse ignores spikes for this long after a release starts.}
