: One site of gly6s.nestml, with its defaults. An event's weight is the quantum.
NEURON {
    POINT_PROCESS Glycine
    NONSPECIFIC_CURRENT i
    RANGE g
}
PARAMETER { g = 0 (uS) }
ASSIGNED { v (mV) i (nA) released last (ms) }
STATE { C0 C1 C2 D O1 O2 }
INITIAL { released = 0  last = 0  C0 = 1 }
BREAKPOINT {
    SOLVE scheme METHOD sparse
    i = g*(O1 + O2)/0.160507*(v + 70)
}
KINETIC scheme {
    LOCAL binding
    binding = 9.403*0.733*released*exp(-4.46*(t - last))
    ~ C0 <-> C1 (binding, 0.028696)
    ~ C1 <-> C2 (2*binding, 0.000086)
    ~ C2 <-> D (1.177999, 0.000005)
    ~ C2 <-> O1 (0.187858, 0.103625)
    ~ C2 <-> O2 (1.064426, 1.730578)
}
NET_RECEIVE (weight) {
    released = released*exp(-4.46*(t - last)) + weight
    last = t
}
