# The mouse T-stellate cell of Xie & Manis (2013): type I-c with NaV1.1, at 34 C.
preset: xie2013/bushy
parameters:
  C_m: {value: 25 pF, from: paper}
  g_NaV11: {value: 800 nS, from: paper, note: The authors' code has 1800 nS.}
  g_KHT: {value: 250 nS, from: paper}
  g_KLT: 0 nS
  g_h: {value: 18 nS, from: paper}
  g_leak: {value: 8 nS, from: paper}
  E_K: {value: -84 mV, from: code}
