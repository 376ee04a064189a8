# The fast presynaptic cell of Aubie, Sayegh & Faure (2012), Tables 3 and 4: a sphere of 10 um.
model: traub_miles
parameters:
  C_m: 1 uF/cm2 * pi * (10 um)^2
  g_Na: 100 mS/cm2 * pi * (10 um)^2
  g_K: 30 mS/cm2 * pi * (10 um)^2
  g_leak: 1 mS/cm2 * pi * (10 um)^2
  E_leak: -55 mV
  V_traub: -57 mV
