format: 1
title: Mouse bushy and T-stellate cells under current steps
citation: Xie & Manis (2013), Journal of Neuroscience 33, 1598-1614.
about: >
  The Rothman-Manis types II and I-c with mouse conductances and the sodium channel NaV1.1, at 34 C.

dt: 0.025 ms
settle: 5 ms
run_for: 120 ms

parameters:
  amplitude: 1 nA

sweep:
  amplitude: [-500 pA, -100 pA, 0 pA, 100 pA, 200 pA, 300 pA, 500 pA, 700 pA, 1000 pA]

populations:
  bushy: {preset: xie2013/bushy}
  stellate: {preset: xie2013/t_stellate}

currents:
  bushy: {target: bushy, duration: 100 ms, amplitude: amplitude}
  stellate: {target: stellate, duration: 100 ms, amplitude: amplitude}

record:
  bushy: [spikes, V_m]
  stellate: [spikes, V_m]

measures:
  bushy_count: {kind: spike_count, title: Bushy, of: bushy, window: [0 ms, 100 ms]}
  stellate_count: {kind: spike_count, title: T-stellate, of: stellate, window: [0 ms, 100 ms]}
  bushy_lowest: {kind: trace, title: Lowest bushy voltage, variable: bushy.V_m, statistic: min}
  bushy_steady:
    {kind: trace, title: Steady bushy voltage, variable: bushy.V_m, statistic: last, window: [0 ms, 100 ms]}
  stellate_steady:
    kind: trace
    title: Steady T-stellate voltage
    variable: stellate.V_m
    statistic: last
    window: [0 ms, 100 ms]

figures:
  voltage:
    kind: traces
    title: Responses to steps
    at: {amplitude: [-500 pA, 300 pA, 1000 pA]}
    variables: [stellate.V_m, bushy.V_m]
  firing:
    kind: curves
    title: Firing against current
    measures: [bushy_count, stellate_count]
    together: Spikes in 100 ms
    x: amplitude

claims:
  phasic:
    says: The bushy cell fires once, at the onset of a step.
    source: Figure 8E
    measure: bushy_count
    summary: max
    between: [1, 1]
    tolerance: For steps up to 1 nA; at 1.5 nA it fires throughout.
  sag:
    says: Its voltage sags back during hyperpolarisation.
    source: Figure 8E
    measure: bushy_steady
    at: {amplitude: {to: -100 pA}}
    minus: {measure: bushy_lowest, at: {amplitude: {to: -100 pA}}}
    above: 1 mV
  tonic:
    says: The T-stellate cell fires faster as the current grows.
    source: Figure 8H
    measure: stellate_count
    rises_with: amplitude
  stellate_rate:
    says: It fires at nearly 400 Hz for 1 nA.
    source: Figure 8H
    measure: stellate_count
    at: {amplitude: 1 nA}
    between: [35, 40]
    tolerance: Our reading of "nearly", in spikes per 100 ms.
    status: not reproduced
    reason: The authors' own channel mechanisms give 28 at this time step.
  stellate_resistance:
    says: Its input resistance is 74 MΩ, so that -100 pA lowers the voltage by 7.4 mV.
    source: Methods
    measure: stellate_steady
    at: {amplitude: -100 pA}
    minus: {at: {amplitude: 0 pA}}
    equals: -7.4 mV
    within: 0.05 mV
    tolerance: The paper's precision.
    status: not reproduced
    reason: The protocol is not given. The slope resistance at rest is 68 MΩ, as with the authors' mechanisms.

cross_check: {sweep: {amplitude: [300 pA, 1000 pA]}}
