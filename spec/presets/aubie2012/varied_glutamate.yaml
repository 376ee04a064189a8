# What aubie2012/population changes in an excitatory input: each cell has its own strengths.
drawn_per: []
receptors:
  ampa:
    parameters:
      g_max: lognormal(g_ampa, spread) if duration > 1 ms or index >= band_pass_share * cells else 0 nS
  nmda:
    parameters:
      g_max: lognormal(g_nmda, spread) if duration > 1 ms or index >= band_pass_share * cells else 0 nS
