"""Time any NEST module's cell under constant currents. Arguments: job, module, model."""

import json
import sys
import time

import nest

job, module, model = json.loads(sys.argv[1]), *sys.argv[2:]
seconds = []
for _ in range(job["repeats"]):
    nest.ResetKernel()
    nest.Install(module)
    nest.set(resolution=job["dt"])
    nest.set(min_delay=1.0, max_delay=1.0)
    cells = nest.Create(model, len(job["currents"]))
    cells.set(I_e=job["currents"])
    recorder = nest.Create("spike_recorder")
    nest.Connect(cells, recorder)
    with nest.RunManager():
        start = time.process_time()
        nest.Run(job["length"])
        seconds.append(time.process_time() - start)
events = list(zip(recorder.events["senders"], recorder.events["times"], strict=True))
trains = [[when for sender, when in events if sender == cell] for cell in cells.tolist()]
print(json.dumps({"seconds": min(seconds), "trains": trains}))
