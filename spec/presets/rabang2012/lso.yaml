# Lateral superior olive (Rabang et al. 2012): low-pass in rate and synchrony.
kind: modulated
frequency: fm
rate:
  value: fm * (32.89 * exp(-0.1411 * fm / 1 Hz) + 5.632 * exp(-0.01539 * fm / 1 Hz))
  from: code
vector_strength: {value: "max(0, 0.6912 - 1.525e-15 * log(fm / 1 Hz)^17.56)", from: code}
onset_ratio: {value: 4, from: paper}
