# Type I-t of Rothman & Manis (2003): regular firing, with a transient potassium current.
model: rothman_manis
start_at_rest: true
parameters: {g_Na: 1000 nS, g_NaV11: 0 nS, g_KHT: 80 nS, g_KLT: 0 nS, g_KA: 65 nS, g_h: 0.5 nS}
