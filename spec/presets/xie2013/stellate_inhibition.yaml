# A glycinergic terminal on a T-stellate cell (Xie & Manis 2013, Tables 1, 4 and 5).
# Set the receptor's g_quantal.
release:
  model: dittman_release
  sites: {value: 5, from: paper}
  parameters:
    F_1: 0.23047
    k_0: 1.23636 /s
    k_max: 45.34474 /s
    K_D: 0.01183
    K_F: 19.11424
    tau_D: 98.09 ms
    tau_F: 32.28 ms
    delta_D: 2.52072
    delta_F: 2.33317
    median_latency: {value: 0.844 ms, from: assumed, note: As at the end bulb but without drift.}
    sigma: {value: 0.2, from: paper}
receptors:
  fast:
    model: glypl
    parameters:
      k_on: {value: 38.634 /ms, from: code, printed: 0.0386 per ms, note: At 1 mM; the printed number is per µM.}
