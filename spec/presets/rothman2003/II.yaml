# Type II of Rothman & Manis (2003): one spike at onset, as in a bushy cell.
model: rothman_manis
start_at_rest: true
parameters: {g_Na: 1000 nS, g_NaV11: 0 nS, g_KHT: 150 nS, g_KLT: 200 nS, g_KA: 0 nS, g_h: 20 nS}
