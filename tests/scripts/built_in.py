"""One of NEST's own models, in plain PyNEST. Reads a job as JSON, prints voltages and spikes."""

import json
import os
import sys

os.environ["PYNEST_QUIET"] = "1"
import nest


def simulate(model, parameters, dt, amplitude, weights):
    nest.ResetKernel()
    nest.set(resolution=dt, verbosity=nest.VerbosityLevel.ERROR)
    cell, spikes = nest.Create(model, params=parameters), nest.Create("spike_recorder")
    nest.Connect(cell, spikes)
    for weight, time in weights:
        source = nest.Create("spike_generator", params={"spike_times": [time]})
        nest.Connect(source, cell, syn_spec={"weight": weight, "delay": 1.0})
    if amplitude:  # with its delay, this acts from 20 to 50 ms
        step = nest.Create(
            "dc_generator", params={"amplitude": amplitude, "start": 19.0, "stop": 49.0}
        )
        nest.Connect(step, cell, syn_spec={"delay": 1.0})
    meter = nest.Create("multimeter", params={"record_from": ["V_m"], "interval": 0.2})
    if "V_m" in cell.get():
        nest.Connect(meter, cell)
    nest.Simulate(62.0)
    return {
        "voltage": list(meter.events["V_m"])[:300],
        "spikes": [time for time in spikes.events["times"] if time <= 60],
    }


print(json.dumps([simulate(**job) for job in json.load(sys.stdin)]))
