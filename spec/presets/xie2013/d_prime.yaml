# Equation 4 of Xie & Manis (2013), in each network, against the masker alone.
kind: d_prime
against: {ratio: -100 dB}
across: cells
bin: 20 ms
window: [0 ms, masker_duration]
