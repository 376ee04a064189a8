# As excitation. The paper writes these weights with a minus sign.
preset: aubie2009/excitation
port: inh_spikes
