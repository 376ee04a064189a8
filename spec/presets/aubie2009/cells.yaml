# A population of Aubie, Becker & Faure (2009), Tables 2.2-2.4. The tables' spreads are standard
# deviations, and every cell is drawn anew in each trial.
model: adaptive_exponential
size: 10
parameters: {g_leak: 30 nS, Delta_T: 2 mV}
