# The Rebound-sustained cell of Rabang et al. (2012), from the appendix's text.
preset: rabang2012/sustained
parameters:
  g_h: {value: 0.0000644 S/cm2 * 3349 um2, from: paper}
  P_T: {value: 0.00002 cm/s * 3349 um2, from: paper, printed: 0.00002 S/cm2}
