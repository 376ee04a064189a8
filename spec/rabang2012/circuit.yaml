format: 1
title: An inferior colliculus cell that hears amplitude modulation
citation: >
  Rabang, Parthasarathy, Venkataraman, Fisher, Gardner & Bartlett (2012), Frontiers in Neural
  Circuits 6, 77.
about: >
  A few excitatory and a few inhibitory fibres, each with a given rate and vector strength at each
  modulation frequency, converge on one cell through depressing synapses. The paper's experiments
  extend this circuit with other inputs, conductances and cells.

dt: 0.02 ms
run_for: 750 ms
trials: 10

parameters:
  fm: 16 Hz
  n_excitatory: 2
  n_inhibitory: 4
  V_hold: {value: -56 mV, from: paper}
  g_ampa: {value: 5 nS, from: paper}
  g_nmda: {value: 1.5 nS, from: paper}
  g_gaba: {value: 3 nS, from: paper}
  tau_gaba: {value: 15 ms, from: paper}
  nmda_block:
    value: code
    choices: [code, paper]
    from: code
    printed: 1 / (1 + 0.28 exp(-0.062 V))
    note: >
      The code has 1 / (1 + 0.028 exp(-0.0552 V)), which passes seven times as much at -60 mV. It
      matches Table A3 in all else, and gives rates like those that the authors recorded. The two
      readings reproduce about as many claims.
  depression: {value: both, choices: [both, no AMPA, no GABA]}
  ampa_recovery: {value: 1, note: Multiplies the recovery time TauR2 of Table A4.}
  gaba_recovery: {value: 1, note: Multiplies the recovery time TauR of Table A4.}
  rested_for:
    value: 200 ms
    from: code
    printed: no depression before the first spike
    note: The authors' clocks start 200 ms before the sound, which scales the first EPSC by 0.787.

sweep:
  fm: [8 Hz, 16 Hz, 32 Hz, 64 Hz, 128 Hz, 256 Hz, 512 Hz, 1024 Hz]

populations:
  # The same trains serve all conditions of one frequency, so that only the synapses differ.
  excitation:
    source: {preset: rabang2012/vcn}
    size: n_excitatory
    drawn_per: [trial, fm]
  inhibition:
    source: {preset: rabang2012/dnll_high_pass}
    size: n_inhibitory
    drawn_per: [trial, fm]
  ic: {preset: rabang2012/adapting, hold: V_hold}

projections:
  ampa:
    source: excitation
    target: ic
    release:
      model: interval_depression
      parameters:
        A_1: 0 if depression == "no AMPA" else 0.378
        A_2: 0 if depression == "no AMPA" else 0.622
        A_3: 0 if depression == "no AMPA" else 115.4
        A_4: 0 if depression == "no AMPA" else 115.3
        tau_2: ampa_recovery * 3.32 ms
        rested_for: rested_for
    receptors:
      ampa:
        model: biexp_conductance
        parameters: {g_max: 1.0526 * g_ampa, tau_rise: 0.5464 ms, tau_decay: 6 ms}
  nmda:
    source: excitation
    target: ic
    receptors:
      nmda:
        model: biexp_nmda
        parameters:
          g_max: 0.56 * g_nmda
          E_rev: 20 mV
          block: 1 / 35.7 if nmda_block == "code" else 0.28
          block_slope: 0.0552 /mV if nmda_block == "code" else 0.062 /mV
  gaba:
    source: inhibition
    target: ic
    release:
      model: interval_depression
      parameters:
        A_1: 0 if depression == "no GABA" else 1
        A_2: 0
        A_3: 0
        A_4: 0
        tau_1: gaba_recovery * 16.85 ms
        rested_for: rested_for
    receptors:
      gaba:
        model: biexp_conductance
        parameters: {g_max: 1.4085 * g_gaba, E_rev: -80 mV, tau_rise: 3 ms, tau_decay: tau_gaba}

measures:
  rate: {kind: firing_rate, of: ic}
  synchrony:
    kind: vector_strength
    title: Vector strength, where significant
    of: ic
    frequency: fm
    window: [50 ms, 750 ms]
    min_rayleigh: 13.8
  rayleigh: {kind: rayleigh, of: ic, frequency: fm, window: [50 ms, 750 ms]}
  rate_class: {kind: modulation_class, title: Rate class, measure: rate, over: fm}
  temporal_class: {kind: modulation_class, title: Temporal class, measure: synchrony, over: fm}
  rate_bmf: {kind: best_modulation_frequency, title: Best frequency by rate, measure: rate, over: fm}
  temporal_bmf:
    kind: best_modulation_frequency
    title: Best frequency by synchrony
    measure: synchrony
    over: fm
  f_max: {kind: highest_synchronised_frequency, measure: rayleigh, over: fm}

figures:
  transfer: {preset: rabang2012/transfer_functions}
  raster: {kind: raster, title: Dot raster, of: ic}
  phases: {kind: period_histogram, title: Period histograms, of: ic, frequency: fm, window: [50 ms, 750 ms]}
