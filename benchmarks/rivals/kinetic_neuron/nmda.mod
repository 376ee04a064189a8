: One site of kampa_nmda.nestml, with its defaults. An event's weight is the quantum.
NEURON {
    POINT_PROCESS Nmda
    NONSPECIFIC_CURRENT i
    RANGE g
}
PARAMETER { g = 0 (uS) }
ASSIGNED { v (mV) i (nA) phi quantum last (ms) }
STATE { U C O D1 D2 UMg CMg OMg D1Mg D2Mg }
INITIAL { phi = 2^1.1  last = -1e9  U = 1 }
BREAKPOINT {
    SOLVE scheme METHOD sparse
    i = g*O/0.0161214*v
}
KINETIC scheme {
    LOCAL x, binding, block, unblock
    x = (t - last)/0.1
    binding = 0
    if (x < 5) { binding = phi*10*0.77*quantum*exp(1/3 - x)*(1 - exp(-3*x)) }
    block = phi*exp(-0.064*(v - 40))
    unblock = phi*exp(0.016*(v - 40))
    ~ U <-> C (binding, phi*0.0056)
    ~ C <-> O (phi*0.01, phi*0.273)
    ~ C <-> D1 (phi*0.1, phi*0.0016)
    ~ D1 <-> D2 (phi*0.0001, phi*0.0005)
    ~ UMg <-> CMg (binding, phi*0.0171)
    ~ CMg <-> OMg (phi*0.01, phi*0.548)
    ~ CMg <-> D1Mg (phi*0.0021, phi*0.00087)
    ~ D1Mg <-> D2Mg (phi*0.00026, phi*0.00042)
    ~ O <-> OMg (0.05*block, 12.8*unblock)
    ~ U <-> UMg (5e-5*block, 0.002438312*unblock)
    ~ C <-> CMg (5e-5*block, 0.005041915*unblock)
    ~ D1 <-> D1Mg (5e-5*block, 0.00298874*unblock)
    ~ D2 <-> D2Mg (5e-5*block, 0.002953408*unblock)
}
NET_RECEIVE (weight) { quantum = weight  last = t }
