# The Sustained cell of Rabang et al. (2012), Table A1.
preset: rabang2012/cell
parameters:
  C_m:
    value: 1 uF/cm2 * 3349 um2
    from: code
    printed: an area of 334.9 um2
    note: All printed areas are ten times too small.
  g_leak: {value: 0.00019 S/cm2 * 3349 um2, from: paper}
  g_Na: {value: 0.1 S/cm2 * 3349 um2, from: paper}
  g_Kdr: {value: 0.1 S/cm2 * 3349 um2, from: paper}
  g_Ktea: {value: 0.014 S/cm2 * 3349 um2, from: paper}
  g_KHT: {value: 0.005 S/cm2 * 3349 um2, from: paper}
