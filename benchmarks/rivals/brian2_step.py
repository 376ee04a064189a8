"""Time `hh_cond_exp_traub_neuron`, written for Brian2's C++ standalone mode. Argument: job."""

import json
import sys

import brian2
from brian2 import ms, mV, pA

EQUATIONS = """
dv/dt = (I - I_ion - g_exc*v - g_inh*(v + 80*mV)) / (200*pF) : volt
I_ion = 20*uS*m**3*h*(v - 50*mV) + 6*uS*n**4*(v + 90*mV) + 10*nS*(v + 60*mV) : amp
u = v/mV + 63 : 1
dm/dt = (1.28/exprel((13 - u)/4)*(1 - m) - 1.4/exprel((u - 40)/5)*m) / ms : 1
dh/dt = (0.128*exp((17 - u)/18)*(1 - h) - 4/(1 + exp((40 - u)/5))*h) / ms : 1
dn/dt = (0.16/exprel((15 - u)/5)*(1 - n) - 0.5*exp((10 - u)/40)*n) / ms : 1
dg_exc/dt = -g_exc / (5*ms) : siemens
dg_inh/dt = -g_inh / (10*ms) : siemens
v_old : volt
I : amp (constant)
"""

job = json.loads(sys.argv[1])
brian2.set_device("cpp_standalone", build_on_run=False)
brian2.defaultclock.dt = job["dt"] * ms
cells = brian2.NeuronGroup(
    len(job["currents"]),
    EQUATIONS,
    threshold="v > -33*mV and v_old > v",
    refractory=2 * ms,
    method="exponential_euler",
)
cells.run_regularly("v_old = v")
cells.v, cells.I = -60 * mV, job["currents"] * pA
cells.m = "1 / (1 + 1.4/exprel(-20.) / (1.28/exprel(73/4.)))"
cells.h = "1 / (1 + 4/(1 + exp(20.)) / (0.128*exp(77/18.)))"
cells.n = "1 / (1 + 0.5*exp(70/40.) / (0.16/exprel(15.)))"
monitor = brian2.SpikeMonitor(cells)
brian2.run(job["length"] * ms)
brian2.device.build(directory="build", run=False)
seconds = []
for _ in range(job["repeats"]):
    brian2.device.run()
    seconds.append(brian2.device._last_run_time)
# Brian2 stamps a spike with the start of its step, and NEST with the end.
trains = [(train / ms + job["dt"]).tolist() for train in monitor.spike_trains().values()]
print(json.dumps({"seconds": min(seconds), "trains": trains}))
