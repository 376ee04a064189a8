"""What the tests of the three export formats share."""

import warnings

import numpy as np

import lemniscus
from support import NESTML_MODELS

RELEASING = """
    dt: 0.025 ms
    settle: 2 ms
    run_for: 25 ms
    trials: 2
    populations:
      fibres: {source: {kind: poisson, rate: 200 Hz, start: 0 ms}, size: 3}
      cell: {model: traub_miles, size: 2, parameters: {C_m: (4 + index) * 1 pF}, hold: -65 mV}
    projections:
      drive:
        source: fibres
        target: cell
        delay: 0.5 ms
        weight: uniform(0.5, 1.5)
        release:
          model: binomial_release
          sites: 4
          parameters: {jitter: 0.2 ms, mean_latency: 1 ms}
        receptors: {fast: {model: exp_conductance, parameters: {g_max: 1.5 nS}}}
    record: {cell: [spikes, drive.fast.g_syn]}
"""
PORTS = f"""
    dt: 0.01 ms
    run_for: 40 ms
    populations:
      input: {{spike_times: [[2 ms, 3 ms, 3 ms, 20 ms, 21 ms], [10 ms, 30 ms]]}}
      first: {{model: {NESTML_MODELS}/iaf_psc_alpha_neuron.nestml, size: 2}}
      second: {{model: {NESTML_MODELS}/iaf_psc_delta_neuron.nestml, initial: {{V_m: -60 mV}}}}
    currents:
      step: {{target: first, start: 5 ms, duration: 25 ms, amplitude: 300 pA + index * 200 pA}}
    projections:
      up: {{source: input, target: first, port: exc_spikes, weight: 700, delay: 1 ms}}
      down: {{source: second, target: first, port: inh_spikes, weight: 200, delay: 2 ms}}
      on: {{source: first, target: second, port: spikes, weight: 9, delay: 0.5 ms}}
"""


def exported(spec, format, folder, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        lemniscus.export(spec, format, folder / "export", **options)
    return folder / "export"


def trains(spikes):
    groups = spikes.groupby(["population", "cell"], observed=True)["time_ms"]
    return {key: np.sort(times.to_numpy()) for key, times in groups}


def assert_same_spikes(theirs, spec, within, trial=0):
    """Every train has as many spikes as on NEST, each within so many ms."""
    spec = lemniscus.load(spec, trials=trial + 1)
    ours = lemniscus.run(spec, jobs=1).spikes
    ours = trains(ours[(ours["trial"] == trial) & ours["population"].isin(spec.designs)])
    theirs = trains(theirs)
    assert ours, "the circuit is silent"
    assert {key: len(each) for key, each in theirs.items()} == {k: len(v) for k, v in ours.items()}
    largest = max(np.abs(theirs[key] - ours[key]).max() for key in ours)
    print(f"{sum(map(len, ours.values()))} spikes, at most {largest:.3f} ms apart")
    assert largest <= within + 1e-9
