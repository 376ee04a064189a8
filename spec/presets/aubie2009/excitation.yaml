# All to all. A projection's weight is the paper's W over the size of its source, in pC a spike.
port: exc_spikes
delay: 1 ms
