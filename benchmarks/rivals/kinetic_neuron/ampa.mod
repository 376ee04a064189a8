: One site of raman_trussell_ampa.nestml, with its defaults. An event's weight is the quantum.
NEURON {
    POINT_PROCESS Ampa
    NONSPECIFIC_CURRENT i
    RANGE g
}
PARAMETER { g = 0 (uS) }
ASSIGNED { v (mV) i (nA) phi quantum last (ms) }
STATE { C0 C1 C2 D O1 O2 }
INITIAL { phi = 1.5^1.2  last = -1e9  C0 = 1 }
BREAKPOINT {
    SOLVE scheme METHOD sparse
    i = g*(O1 + O2)/0.117185*v
}
KINETIC scheme {
    LOCAL x, binding
    x = (t - last)/0.1
    binding = 0
    if (x < 5) { binding = phi*13*0.77*quantum*exp(1/3 - x)*(1 - exp(-3*x)) }
    ~ C0 <-> C1 (binding, phi*0.3)
    ~ C1 <-> C2 (binding, phi*200)
    ~ C2 <-> D (phi*30, phi*0.02)
    ~ C2 <-> O1 (phi*107.85, phi*3.678)
    ~ C2 <-> O2 (phi*0.6193, phi*0.3212)
}
NET_RECEIVE (weight) { quantum = weight  last = t }
