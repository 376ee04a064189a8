format: 1
title: The recurrent network with heterogeneous adaptation
citation: Yuan, Khouri, Grothe & Leibold (2014), PLoS ONE 9, e95705.
about: >
  The network of Figure 9B, with a short stream of the seven gaps. Cells that have fired in the
  first snippet recover at different speeds, so which of them fire after the gap tells its length.
  The experiments on networks extend this spec.

dt: 0.1 ms
run_for: pairs * repeats * (7 * (pulse + second + spacing) + 254 ms)
trials: 4
seed: 1

parameters:
  network: {value: 1, note: "Numbers the draw of the wiring, time constants and snippets."}
  size: {value: 1000, from: paper, note: Of fibres and of cells.}
  connectivity:
    value: 0.05
    from: code
    printed: each cell is connected to 50 others
    note: Each fibre has exactly 50 targets. Each pair of cells is drawn by itself, so 50 is the mean.
  excitatory_share: {value: 0.8, from: paper}
  w_input: {value: 600, from: paper, note: In pA.}
  w_exc: {value: 4, from: paper, note: In units of 600 pA over the mean number of such inputs.}
  w_inh: {value: 4, from: paper, note: Likewise.}
  tau_low: {value: 0 ms, from: paper}
  tau_high: {value: 1000 ms, from: paper}
  rate: {value: 10 Hz, from: paper}
  noise: {value: rate / 10, from: paper}
  pulse: {value: 130 ms, from: paper, note: The first snippet.}
  second: {value: 130 ms, from: paper}
  spacing: {value: 900 ms, from: paper, note: From the end of one pattern to the next.}
  pairs: {value: 1, from: assumed, printed: "10", note: Fewer save time.}
  repeats: {value: 1, from: assumed, printed: "10", note: Fewer save time.}
  latency:
    value: 1 ms
    from: assumed
    note: The paper corrects its window for a latency that it does not give. This is the delay.

populations:
  fibres:
    size: size
    source:
      kind: gap_stream
      gaps: [2 ms, 4 ms, 8 ms, 16 ms, 32 ms, 64 ms, 128 ms]
      rate: rate
      noise: noise
      first: pulse
      second: second
      spacing: spacing
      pairs: pairs
      repeats: repeats
      snippets_drawn_per: [network]
  cells:
    preset: yuan2014/cell
    size: size
    drawn_per: [network]
    parameters:
      tau_adp: uniform(tau_low, tau_high)
    parts:
      excitatory: [0, round(size * excitatory_share)]
      inhibitory: [round(size * excitatory_share), size]

projections:
  input:
    source: fibres
    target: cells
    connect: {out_degree: round(size * connectivity)}
    drawn_per: [network]
    port: exc_spikes
    weight: w_input
    delay: 1 ms
  excitation:
    preset: yuan2014/recurrent
    source: cells.excitatory
    connect: {probability: connectivity if w_exc > 0 else 0}
    port: exc_spikes
    weight: w_exc * 600 / (size * excitatory_share * connectivity)
  inhibition:
    preset: yuan2014/recurrent
    source: cells.inhibitory
    connect: {probability: connectivity if w_inh > 0 else 0}
    port: inh_spikes
    weight: w_inh * 600 / (size * (1 - excitatory_share) * connectivity)

measures:
  onset_rate:
    kind: gap_rate
    title: Onset rate
    of: cells
    window: [latency, latency + 30 ms]
    margin: {value: 1.5 Hz, from: assumed, note: A twentieth of the rate that the paper aims at.}

figures:
  raster:
    kind: raster
    title: The first presentation
    of: cells
    window: [0 ms, pulse + second + 140 ms]
