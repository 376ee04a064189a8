format: 1
extends: xie2013/cmr
title: Detecting a signal in a comodulated masker
about: >
  The detectability of the signal against its level, with no flanking tones, with comodulated
  ones and with codeviant ones, under fast and slow inhibition. A ratio of -100 dB stands for the
  masker alone. The stimulus is a reconstruction, and the nerve model is newer than the paper's.

sweep:
  flankers: [none, comodulated, codeviant]
  ratio: [-100 dB, -30 dB, -10 dB, 0 dB, 10 dB]
  tau_inh: [1.3 ms, 11 ms]
full:
  sweep:
    ratio: [-100 dB, -30 dB, -25 dB, -20 dB, -15 dB, -10 dB, -5 dB, 0 dB, 5 dB, 10 dB, 15 dB, 20 dB]

measures:
  stellate: {preset: xie2013/d_prime, of: t_stellate, title: T-stellate d′}
  bushy: {preset: xie2013/d_prime, of: bushy, title: Bushy d′}
  crest: {kind: firing_rate, of: t_stellate, window: [225 ms, 275 ms], title: Rate at a crest}
  trough: {kind: firing_rate, of: t_stellate, window: [275 ms, 325 ms], title: Rate in a trough}

claims:
  suppression:
    says: Comodulated flankers suppress the response of T-stellate cells to the masker.
    source: Figure 10B3
    measure: stellate_rate
    at: {flankers: comodulated, tau_inh: 1.3 ms, ratio: -100 dB}
    divided_by: {at: {flankers: none, tau_inh: 1.3 ms, ratio: -100 dB}}
    below: 1
    status: calibrated
    reason: The time constant of excitation was chosen for this.
  follows_signal:
    says: With comodulated flankers, the cells fire more during the signal than during the masker.
    source: Figure 10B2
    measure: trough
    at: {flankers: comodulated, tau_inh: 1.3 ms, ratio: 0 dB}
    divided_by: {measure: crest, at: {flankers: comodulated, tau_inh: 1.3 ms, ratio: 0 dB}}
    above: 1
  follows_masker:
    says: With codeviant flankers, they fire more during the masker than during the signal.
    source: Figure 10C2
    measure: trough
    at: {flankers: codeviant, tau_inh: 1.3 ms, ratio: 0 dB}
    divided_by: {measure: crest, at: {flankers: codeviant, tau_inh: 1.3 ms, ratio: 0 dB}}
    below: 1
    status: not reproduced
    reason: >
      They fire equally during both. Inhibition here only thins the response to the signal, where
      the paper's abolishes it.
  rises:
    preset: xie2013/advantage
    says: Without flankers, a louder signal is easier to detect.
    source: Figure 10E
    measure: stellate
    at: {flankers: none, tau_inh: 1.3 ms, ratio: 10 dB}
    divided_by: {at: {flankers: none, tau_inh: 1.3 ms, ratio: -30 dB}}
  codeviant_flat:
    preset: xie2013/no_advantage
    says: With codeviant flankers, a louder signal is hardly easier to detect.
    source: Figure 10E
    measure: stellate
    at: {flankers: codeviant, tau_inh: 1.3 ms, ratio: 10 dB}
    divided_by: {at: {flankers: codeviant, tau_inh: 1.3 ms, ratio: -30 dB}}
    status: not reproduced
    reason: >
      Codeviant flankers hardly mask the signal here, so d′ rises as it does without flankers.
  release:
    preset: xie2013/advantage
    says: With fast inhibition and a signal above the masker, comodulated flankers beat none.
    source: Figure 10E
    measure: stellate
    at: {flankers: comodulated, tau_inh: 1.3 ms, ratio: 10 dB}
    divided_by: {at: {flankers: none, tau_inh: 1.3 ms, ratio: 10 dB}}
    status: not reproduced
    reason: >
      At 10 dB the advantage is just within sampling error, though it is clear at -10 and 0 dB.
  release_from_codeviant:
    preset: xie2013/advantage
    says: With fast inhibition, comodulated flankers beat codeviant ones above -15 dB.
    source: Figure 10E
    measure: stellate
    at: {flankers: comodulated, tau_inh: 1.3 ms, ratio: [-10 dB, 0 dB, 10 dB]}
    divided_by: {at: {flankers: codeviant, tau_inh: 1.3 ms, ratio: [-10 dB, 0 dB, 10 dB]}}
  slow_no_release:
    preset: xie2013/no_advantage
    says: With slow inhibition, comodulated flankers do no better than none.
    source: Figure 10F
    measure: stellate
    at: {flankers: comodulated, tau_inh: 11 ms, ratio: [-10 dB, 0 dB, 10 dB]}
    divided_by: {at: {flankers: none, tau_inh: 11 ms, ratio: [-10 dB, 0 dB, 10 dB]}}
  slow_like_codeviant:
    preset: xie2013/no_advantage
    says: With slow inhibition, comodulated flankers do no better than codeviant ones.
    source: Figure 10F
    measure: stellate
    at: {flankers: comodulated, tau_inh: 11 ms, ratio: [-10 dB, 0 dB, 10 dB]}
    divided_by: {at: {flankers: codeviant, tau_inh: 11 ms, ratio: [-10 dB, 0 dB, 10 dB]}}
  bushy_no_release:
    preset: xie2013/no_advantage
    says: In bushy cells, comodulated flankers do no better than none, with fast or slow inhibition.
    source: Figure 12
    measure: bushy
    at: {flankers: comodulated, ratio: [-10 dB, 0 dB, 10 dB]}
    divided_by: {at: {flankers: none, ratio: [-10 dB, 0 dB, 10 dB]}}
  bushy_codeviant:
    preset: xie2013/advantage
    says: In bushy cells, the signal is easier to detect without flankers than with codeviant ones.
    source: Figure 12
    measure: bushy
    at: {flankers: none, ratio: [-10 dB, 0 dB, 10 dB]}
    divided_by: {at: {flankers: codeviant, ratio: [-10 dB, 0 dB, 10 dB]}}
    status: not reproduced
    reason: >
      Inhibition does not change the firing of these bushy cells, so no flankers have any effect.
  bushy_ceiling:
    says: Without flankers or with comodulated ones, d′ reaches higher in bushy than in T-stellate cells.
    source: Figure 12
    measure: bushy
    at: {flankers: [none, comodulated], ratio: 10 dB}
    divided_by: {measure: stellate, at: {ratio: {from: -99 dB}}, summary: max}
    above: 1
    status: not reproduced
    reason: Bushy cells reach about the same d′ as T-stellate cells do at their best.

figures:
  stellate: null
  inhibitors: null
  responses:
    kind: psth
    title: T-stellate cells without and with the signal (Figure 10A-C)
    caption: Inhibition is fast. The signal peaks at 200, 300 and 400 ms, in the masker's troughs.
    of: t_stellate
    bin: 5 ms
    at: {tau_inh: 1.3 ms, ratio: [-100 dB, 0 dB]}
  stellate_detectability:
    kind: curves
    title: T-stellate cells under fast and slow inhibition (Figure 10E and F)
    caption: Means and standard errors over networks.
    measures: stellate
    x: ratio
    at: {ratio: {from: -99 dB}}
  bushy_detectability:
    kind: curves
    title: Bushy cells under fast and slow inhibition (Figure 12)
    caption: Means and standard errors over networks.
    measures: bushy
    x: ratio
    at: {ratio: {from: -99 dB}}
