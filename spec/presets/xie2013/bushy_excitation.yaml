# An end bulb of Held (Xie & Manis 2013, Tables 1, 2 and 5), to which the models default.
# Set each receptor's g_quantal.
release:
  model: dittman_release
  sites: {value: 90, from: paper}
  parameters:
    quantal_cv:
      value: 0.3
      from: paper
      note: Of the transmitter in each release. The authors' code varies each site's conductance instead.
    median_latency: {value: 0.844 ms, from: paper}
    latency_drift: {value: 0.1 ms, from: paper}
    sigma: {value: 0.05, from: paper}
    sigma_drift: {value: 0.05, from: paper}
receptors:
  ampa: {model: raman_trussell_ampa}
  nmda: {model: kampa_nmda}
