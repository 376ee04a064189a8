"""PyNN's calls on NESTML cells, with asserts. Arguments: the simulator, and a scratch folder."""

import sys
from pathlib import Path

import numpy as np
from pytest import approx, raises

import lemniscus

sim = lemniscus.simulator(sys.argv[1])
MODELS = Path(__file__).parents[1] / "data" / "models"
DELTA = Path(sys.prefix, "models/neurons/iaf_psc_delta_neuron.nestml")


def signal(population, name):
    return population.get_data().segments[0].filter(name=name)[0]


# A cell type may be made before setup, and its parameters and states are in declared units.
Features = lemniscus.cell_type(sim, MODELS / "features.nestml")
sim.setup(timestep=0.1, min_delay=0.1, spike_precision="on_grid")
volts = sim.Population(2, Features(E_L=-0.05))
volts[1:].set(E_L=-0.07)
assert volts.get("E_L") == approx([-0.05, -0.07])
assert volts.get("tau_m") == approx(0.01)
volts.record("V_m")

Delta = lemniscus.cell_type(sim, DELTA)
with raises(lemniscus.LemniscusError, match="Did you mean tau_m"):
    Delta(tau_n=3.0)
source = sim.Population(4, sim.SpikeSourceArray(spike_times=[2.0]))
targets = sim.Population(3, Delta())
targets.initialize(V_m=[-70.0, -70.0, -60.0])
synapse = sim.StaticSynapse(weight=1.5, delay=1.0)
link = sim.Projection(
    source, targets, sim.FixedNumberPreConnector(2), synapse, receptor_type="spikes"
)
assert len(link) == 6
assert link.get(["weight", "delay"], "list", with_address=False) == [approx((1.5, 1.0))] * 6
targets[1:2].inject(sim.DCSource(amplitude=0.1, start=5.0, stop=100.0))
targets.record(["spikes", "V_m"])
sim.run(10.0)
targets.set(V_th=-80.0)  # between two runs
sim.run(1.0)

rest = signal(volts, "V_m")
assert str(rest.units.dimensionality) == "mV"
assert rest.magnitude == approx(np.tile([-50.0, -70.0], (111, 1)))
t = np.arange(101) / 10
kick = -70 + 3 * np.exp(-(t - 3) / 10) * (t >= 3)
charging = 4 * -np.expm1(-np.maximum(t - 5, 0) / 10)
expected = np.column_stack([kick, kick + charging, kick + 10 * np.exp(-t / 10)])
assert signal(targets, "V_m").magnitude[:101] == approx(expected, abs=1e-9)
assert [train[0].item() for train in targets.get_data().segments[0].spiketrains] == approx(
    [10.1] * 3, abs=0.11
)

# Editing an equation takes effect within one process.
edited = Path(sys.argv[2], "edited.nestml")
for factor in (1, 2):
    edited.write_text(
        (MODELS / "passive.nestml").read_text().replace("/ C_m", f"/ ({factor} * C_m)")
    )
    sim.setup(timestep=0.1, min_delay=0.1, spike_precision="on_grid")
    cell = sim.Population(1, lemniscus.cell_type(sim, edited)(), initial_values={"V_m": 8.0})
    cell.record("V_m")
    sim.run(1.0)
    assert signal(cell, "V_m").magnitude[-1, 0] == approx(8 / (1 + 0.01 / factor) ** 10)
print("all held")
