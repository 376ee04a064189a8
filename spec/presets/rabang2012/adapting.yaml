# The Adapting cell of Rabang et al. (2012), Table A1.
preset: rabang2012/cell
parameters:
  C_m:
    value: 1 uF/cm2 * 3739.3 um2
    from: code
    printed: an area of 373.93 um2
    note: All printed areas are ten times too small.
  g_leak: {value: 0.0000149 S/cm2 * 3739.3 um2, from: paper}
  g_Na: {value: 0.2 S/cm2 * 3739.3 um2, from: paper}
  g_Kdr: {value: 0.1 S/cm2 * 3739.3 um2, from: paper}
  g_SK: {value: 0.03 S/cm2 * 3739.3 um2, from: paper}
  g_BK: {value: 0.00226 S/cm2 * 3739.3 um2, from: paper}
  g_h: {value: 0.000218 S/cm2 * 3739.3 um2, from: paper}
  P_T: {value: 0.00002 cm/s * 3739.3 um2, from: paper}
  P_L: {value: 0.00001 cm/s * 3739.3 um2, from: paper}
  Ca_per_charge:
    value: 0.26 mM/ms / (1 mA/cm2 * 3739.3 um2)
    from: code
    note: The paper has no calcium pool. This one is from a reconstruction made in 2024.
  Ca_base:
    value: 0.4 uM
    from: calibrated
    note: >
      To the printed rest of -70 mV, at which SK then balances I_h. With the reconstruction's
      0.07 uM the cell rests at -56 mV.
