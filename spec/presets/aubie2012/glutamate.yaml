# An excitatory input to the duration-tuned neuron of Aubie, Sayegh & Faure (2012), Table 1.
target: dtn
receptors:
  ampa:
    model: pulse_receptor
    parameters: {g_max: g_ampa, pulse: pulse, plateau: 1 ms - pulse}
  nmda:
    model: pulse_nmda
    parameters: {g_max: g_nmda, pulse: pulse, plateau: 1 ms - pulse}
