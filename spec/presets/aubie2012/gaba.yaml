# Ten inhibitory inputs to the duration-tuned neuron of Aubie, Sayegh & Faure (2012), Table 1.
target: dtn
receptors:
  gaba:
    model: pulse_receptor
    parameters: {g_max: g_gaba / 10, E_rev: -80 mV, alpha: 5 /ms, beta: 0.18 /ms, pulse: pulse, plateau: 1 ms - pulse}
