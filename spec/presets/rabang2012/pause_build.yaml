# The Pause-build cell of Rabang et al. (2012), Table A1.
preset: rabang2012/sustained
parameters:
  g_leak: {value: 0.000028 S/cm2 * 3349 um2, from: paper}
  g_KHT: 0 nS
  g_KLT: {value: 0.0006 S/cm2 * 3349 um2, from: paper}
  g_KA:
    value: 0.00125 S/cm2 * 3349 um2
    from: paper
    note: Its Q10 is not known, and is taken to be that of the other channels of Rothman & Manis.
  g_h: {value: 0.0002 S/cm2 * 3349 um2, from: paper}
