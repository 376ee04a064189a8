# Ventral nucleus of the lateral lemniscus (Rabang et al. 2012): a rising rate, band-pass synchrony.
kind: modulated
frequency: fm
rate: {value: fm * (40.07 * (fm / 1 Hz)^-0.7726 - 0.07389), from: code}
vector_strength:
  value: 66.93 * exp(-fm / 103200 Hz) - 0.8961 * exp(-fm / 18.06 Hz) - 65.95
  from: code
onset_ratio: 1
