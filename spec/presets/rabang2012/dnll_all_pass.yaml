# Dorsal nucleus of the lateral lemniscus (Rabang et al. 2012), with a flat rate.
preset: rabang2012/dnll_high_pass
rate: {value: 100 Hz, from: code}
