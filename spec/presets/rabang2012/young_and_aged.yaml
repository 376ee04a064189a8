# The figures of the experiments on age in Rabang et al. (2012).
transfer:
  preset: rabang2012/transfer_functions
  title: Young against aged
  caption: >
    Only the GABA conductance differs; even the input spikes are the same. Means and standard
    errors, with vector strength where the Rayleigh statistic reaches 13.8.
voltage:
  kind: traces
  title: Membrane potential at 16 Hz
  variables: ic.V_m
  at: {fm: 16 Hz}
phases:
  kind: period_histogram
  title: Period histograms at 16 Hz
  of: ic
  frequency: fm
  window: [50 ms, 750 ms]
  at: {fm: 16 Hz}
