: A receptor opened by a pulse of transmitter (Destexhe, Mainen & Sejnowski 1994).
NEURON {
    POINT_PROCESS Pulse
    NONSPECIFIC_CURRENT i
    RANGE gmax, e, alpha, beta, mg
}
PARAMETER {
    gmax = 0 (uS)
    e = 0 (mV)
    alpha = 1.1 (/ms)
    beta = 0.19 (/ms)
    mg = 0 (mM)
}
ASSIGNED { v (mV) i (nA) opening closing last (ms) }
STATE { r }
INITIAL { r = 0  opening = 0  closing = beta  last = -1e9 }
BREAKPOINT {
    SOLVE binding METHOD cnexp
    i = gmax*r*(v - e)
    if (mg > 0) { i = i/(1 + exp(-0.062*v)*mg/3.57) }
}
DERIVATIVE binding { r' = opening*(1 - r) - closing*r }
NET_RECEIVE (weight) {
    if (flag == 0 && t - last > 2) {
        last = t
        opening = alpha
        net_send(0.95, 1)
    } else if (flag == 1) {
        opening = 0
        closing = 1e-9
        net_send(0.05, 2)
    } else if (flag == 2) {
        closing = beta
    }
}
