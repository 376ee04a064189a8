# The cell of Yuan, Khouri, Grothe & Leibold (2014), Neuron Model and Synapse Model.
model: adapting_iaf
parameters:
  C_m: {value: 120 pF, from: paper}
  tau_m: {value: 30 ms, from: paper}
  V_th: {value: -55 mV, from: paper, note: Rest and reset are at -70 mV.}
  V_adp:
    value: -15 mV
    from: paper
    printed: the equation for dv_A/dt subtracts this, which would depolarise
    note: The paper's closed form and the first author's notebook both hyperpolarise.
