# A nerve terminal on a stellate cell (Xie & Manis 2013, Tables 1, 2 and 5).
# Set each receptor's g_quantal.
release:
  model: dittman_release
  sites: {value: 5, from: paper}
  parameters:
    F_1: 0.43435
    k_0: {value: 0.06717 /s, from: code, printed: 0.672}
    k_max: 52.82713 /s
    K_D: 0.08209
    K_F: 18.16292
    tau_D: 3.98 ms
    tau_F: 11.38 ms
    delta_D: 2.46535
    delta_F: 1.44543
    median_latency: {value: 0.844 ms, from: assumed, note: As at the end bulb but without drift.}
    sigma: {value: 0.05, from: paper, note: From Table 5; the text has no variable latency here.}
receptors:
  ampa:
    model: raman_trussell_ampa
    parameters:
      glutamate: 1.56625 mM
      tau_glutamate: 0.25 ms
      Ro1: 39.25 /ms
      Rc1: 0.667 /ms
      Ro2: 4.4 /ms
      Rc2: {value: 0.237 /ms, from: code, printed: 237 /ms}
      peak_open: 0.375962
  nmda:
    model: kampa_nmda
    parameters: {glutamate: 1.56625 mM, tau_glutamate: 0.25 ms, peak_open: 0.0197864}
