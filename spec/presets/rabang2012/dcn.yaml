# Dorsal cochlear nucleus: the laboratory's fits behind Figure 2 of Rabang et al. (2012).
# Like all these inputs, it needs a parameter fm, the modulation frequency, from 8 to 1024 Hz.
kind: modulated
frequency: fm
rate: {value: 359.8 Hz - 308.9 Hz * (fm / 1 Hz)^-0.01862, from: code}
vector_strength:
  value: 0.06353 * exp(-((fm - 882.4 Hz) / 854.9 Hz)^2) + 0.4923 * exp(-((fm - 187.7 Hz) / 381.7 Hz)^2)
  from: code
onset_ratio: 1
