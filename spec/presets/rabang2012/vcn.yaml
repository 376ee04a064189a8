# Ventral cochlear nucleus (Rabang et al. 2012): a flat rate, with band-pass synchrony.
kind: modulated
frequency: fm
rate: {value: 128 Hz, from: code}
vector_strength: {value: "min(fm / 125 Hz, 125 Hz / fm)", from: code}
onset_ratio: {value: 4, from: paper}
