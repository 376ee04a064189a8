# Dorsal nucleus of the lateral lemniscus (Rabang et al. 2012): a rising rate, low-pass synchrony.
kind: modulated
frequency: fm
rate:
  value: fm * (5.372 * exp(-0.01034 * fm / 1 Hz) + 1.38 * exp(-0.001488 * fm / 1 Hz))
  from: code
vector_strength: {value: "max(0, 0.7587 - 0.0007705 * fm / 1 Hz)", from: code}
onset_ratio: 1
