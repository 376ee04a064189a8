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
    value: 53 ms
    from: calibrated
    note: >
      To the printed rest of -70 mV. The Adapting cell's pool gives that rest too, but then the
      cell fires throughout a step.
