# The Onset cell of Rabang et al. (2012), Table A2.
preset: rabang2012/cell
parameters:
  C_m:
    value: 1 uF/cm2 * 3804.6 um2
    from: assumed
    printed: an area of 380.46 um2
    note: Taken to be ten times too small, like the areas that the authors' code confirms.
  g_leak: {value: 0.00025 S/cm2 * 3804.6 um2, from: paper}
  g_Na: {value: 0.22 S/cm2 * 3804.6 um2, from: paper}
  g_Kdr: {value: 0.01592 S/cm2 * 3804.6 um2, from: paper}
  g_Ktea: {value: 0.01592 S/cm2 * 3804.6 um2, from: paper}
  g_KLT: {value: 0.0035 S/cm2 * 3804.6 um2, from: paper}
  g_h: {value: 0.000577 S/cm2 * 3804.6 um2, from: paper}
  E_K: {value: -85 mV, from: paper}
  E_leak: {value: -73 mV, from: paper}
  h_floor: {value: 3.21, from: paper, note: The Q10 is taken to be that of the other I_h.}
  h_open: -7.63
  h_open_slope: 0.042
  h_close: -1.22
  h_close_slope: 0.052
