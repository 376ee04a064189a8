# The Rebound-transient cell of Rabang et al. (2012), Table A1.
preset: rabang2012/adapting
parameters:
  g_leak: {value: 0.00005 S/cm2 * 3739.3 um2, from: paper}
  g_SK: {value: 0.005 S/cm2 * 3739.3 um2, from: paper}
  g_BK: {value: 0.0375 S/cm2 * 3739.3 um2, from: paper}
  g_h: {value: 0.0001 S/cm2 * 3739.3 um2, from: paper}
  P_L: {value: 0.00003 cm/s * 3739.3 um2, from: paper}
  Ca_base: {value: 0.07 uM, from: code}
  tau_Ca:
    value: 200 ms
    from: calibrated
    note: >
      To a burst that ends, and a rebound spike. At the same rest, any value from 150 to 1000 ms
      gives both. With the Adapting cell's pool the cell fires throughout a step.
  Ca_per_charge:
    value: 0.069 mM/ms / (1 mA/cm2 * 3739.3 um2)
    from: calibrated
    note: To the rest of -70 mV that the paper gives for the Adapting cell, from which this one derives.
