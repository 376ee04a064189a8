# Ventral nucleus of the lateral lemniscus (Rabang et al. 2012), with a rate that peaks at the
# parameter vnll_peak.
preset: rabang2012/vnll_high_pass
rate:
  value: 100 Hz * min(fm / vnll_peak, vnll_peak / fm)
  from: code
  note: The frequencies in Table A5 are taken to be this peak.
