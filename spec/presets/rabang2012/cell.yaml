# What the six cells of Rabang et al. (2012) share. A channel that a cell does not name is absent.
model: colliculus_cell
parameters:
  g_Ktea: 0 nS
  g_KHT: 0 nS
  g_KLT: 0 nS
  g_KA: 0 nS
  g_SK: 0 nS
  g_BK: 0 nS
  g_h: 0 nS
  P_T: 0 um3/ms
  P_L: 0 um3/ms
  Ca_base: {value: 0.07 uM, from: code}
  E_h: {value: -40 mV, from: code, note: The paper gives none.}
  V_spike: {value: -15 mV, from: code}
  E_K: {value: -90 mV, from: paper}
  E_leak: {value: -70 mV, from: paper}
