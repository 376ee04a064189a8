"""The appendix of Rabang et al. (2012) for SciPy, in its own units: S/cm2, cm/s and mA/cm2.

It shares no code and no table with the library, so that the library can be tested against it.
"""

from math import exp, expm1, log10

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

COMMON = dict.fromkeys(("tea", "kht", "klt", "ka", "h", "t", "l", "sk", "bk"), 0.0) | {
    "ek": -90,
    "el": -70,
    "eh": -40,
    "kdr": 0.1,
    "ca_rest": 7e-5,
    "ca_gain": 0.26,
    "ca_tau": 9,
    "tau_h": (1.475, -7.647, 0.038, -1.533, 0.046),
}
SMALL = COMMON | {"area": 3349.0, "na": 0.1, "tea": 0.014}
LARGE = COMMON | {"area": 3739.3, "na": 0.2, "t": 2e-5}
CELLS = {
    "sustained": SMALL | {"kht": 0.005, "leak": 1.9e-4},
    "rebound_sustained": SMALL | {"kht": 0.005, "leak": 1.9e-4, "t": 2e-5, "h": 6.44e-5},
    "pause_build": SMALL | {"klt": 6e-4, "ka": 1.25e-3, "h": 2e-4, "leak": 2.8e-5},
    "adapting": LARGE
    | {"l": 1e-5, "bk": 0.00226, "sk": 0.03, "h": 2.18e-4, "leak": 1.49e-5}
    | {"ca_rest": 4e-4},
    "rebound_transient": LARGE
    | {"l": 3e-5, "bk": 0.0375, "sk": 0.005, "h": 1e-4, "leak": 5e-5}
    | {"ca_tau": 200, "ca_gain": 0.069},
    "onset": COMMON
    | {"area": 3804.6, "ek": -85, "el": -73, "na": 0.22, "kdr": 0.01592, "tea": 0.01592}
    | {"klt": 0.0035, "h": 5.77e-4, "leak": 2.5e-4, "tau_h": (3.21, -7.63, 0.042, -1.22, 0.052)},
}


def sigmoid(x):
    return 1 / (1 + exp(-x))


def trap(x, k):
    return x / expm1(x / k) if x else k


def from_rates(alpha, beta, factor=1.0):
    return alpha / (alpha + beta), 1 / (alpha + beta) / factor


def gates(cell, v, ca):
    """The steady state and time constant of each gate, at 34 C."""
    na, rm, x = 3**-0.2, 3**1.2, v + 60
    floor, a1, b1, a2, b2 = cell["tau_h"]
    tau_k = 0.25 + 4.35 * exp(-abs(v + 10) / 10)
    tau_t = exp((v + 467) / 66.6) if v < -80 else 28 + exp(-(v + 22) / 10.5)
    level = 12 * log10(ca)
    return [
        from_rates(0.32 * trap(-(v + 39), 4), 0.28 * trap(v + 12, 5), na),
        from_rates(0.128 * exp(-(v + 35) / 18), 4 * sigmoid((v + 12) / 5), na),
        (sigmoid((v + 5.3) / 10.8), tau_k),
        (sigmoid((v + 7.2) / 8.9), tau_k),
        (sigmoid((v + 15) / 5) ** 2, (0.7 + 100 / (11 * exp(x / 24) + 21 * exp(-x / 23))) / rm),
        (sigmoid((v + 23) / 6), (5 + 100 / (4 * exp(x / 32) + 5 * exp(-x / 22))) / rm),
        (sigmoid((v + 48) / 6) ** 0.25, (1.5 + 100 / (6 * exp(x / 6) + 16 * exp(-x / 45))) / rm),
        (0.5 + 0.5 * sigmoid(-(v + 71) / 10), (50 + 1000 / (exp(x / 20) + exp(-x / 8))) / rm),
        (sigmoid((v + 31) / 6) ** 0.25, (0.1 + 100 / (7 * exp(x / 14) + 29 * exp(-x / 24))) / rm),
        (sigmoid(-(v + 66) / 7) ** 0.5, (1 + 1000 / (14 * exp(x / 27) + 29 * exp(-x / 24))) / rm),
        (sigmoid(-(v + 66) / 7) ** 0.5, (10 + 90 * sigmoid((v + 66) / 17)) / rm),
        (
            sigmoid(-(v + 79.5) / 9.8),
            (floor + 1 / (exp(a1 - b1 * v) + exp(a2 + b2 * v))) / 4.5**0.2,
        ),
        (
            sigmoid((v + 57) / 6.2),
            (0.612 + 1 / (exp(-(v + 132) / 16.7) + exp((v + 16.8) / 18.2))) / 5,
        ),
        (sigmoid(-(v + 81) / 4), tau_t / 3),
        from_rates(1.6 * sigmoid(0.072 * (v - 5)), 0.02 * trap(v - 1.31, 5.36), 3**1.05),
        from_rates(0.00246 / exp((level + 28.48) / -4.5), 0.006 / exp((level + 60.4) / 35)),
        from_rates(7.5, 0.11 / exp((v - 35) / 14.9)),
        (1 / (1 + 4 / (1000 * ca)), 10),
    ]


def currents(cell, v, opened):
    """The whole ionic current, and the part that calcium carries."""
    m, h, n, tea, hn, hp, w, z, a, b, c, mh, mt, ht, ml, q, r, s = opened
    u = 2 * 96485.33 * v / (8314.463 * 307.15)
    ghk = 2e-3 * 96485.33 * (5e-5 * trap(-u, 1) - 2 * trap(u, 1))
    calcium = (cell["t"] * mt**2 * ht + cell["l"] * ml**2) * ghk
    potassium = (
        cell["kdr"] * n**4
        + cell["tea"] * tea**4
        + cell["kht"] * (0.85 * hn**2 + 0.15 * hp)
        + cell["klt"] * w**4 * z
        + cell["ka"] * a**4 * b * c
        + cell["sk"] * q**2
        + cell["bk"] * r * s**2
    )
    others = cell["na"] * m**3 * h * (v - 50) + cell["h"] * mh * (v - cell["eh"])
    return calcium + potassium * (v - cell["ek"]) + others + cell["leak"] * (
        v - cell["el"]
    ), calcium


def steady(cell, v):
    """The state at a voltage, and the current in pA that holds the cell there."""
    calcium = currents(cell, v, [limit for limit, _ in gates(cell, v, 1)])[1]
    ca = cell["ca_rest"] - cell["ca_tau"] * cell["ca_gain"] * calcium
    opened = [limit for limit, _ in gates(cell, v, ca)]
    return [v, ca, *opened], currents(cell, v, opened)[0] * cell["area"] * 10


def rest(cell):
    return brentq(lambda v: steady(cell, v)[1], -85, -50)


def step_response(cell, pieces):
    """Times, voltages and spike times from rest, under pieces of (end in ms, pA)."""

    def rates(_, state, injected):
        v, ca, *opened = state.tolist()
        total, calcium = currents(cell, v, opened)
        pairs = zip(gates(cell, v, ca), opened, strict=True)
        return [
            1000 * (injected / (10 * cell["area"]) - total),
            -cell["ca_gain"] * calcium - (ca - cell["ca_rest"]) / cell["ca_tau"],
            *((limit - x) / tau for (limit, tau), x in pairs),
        ]

    def crossing(_, state, injected):
        return state[0] + 15

    crossing.direction = 1
    state, start, found = steady(cell, rest(cell))[0], 0, []
    for end, injected in pieces:
        solution = solve_ivp(
            rates,
            (start, end),
            state,
            "LSODA",
            args=(injected,),
            events=crossing,
            rtol=1e-6,
            atol=1e-9,
        )
        found.append((solution.t, solution.y[0], solution.t_events[0]))
        state, start = solution.y[:, -1], end
    return [np.concatenate(column) for column in zip(*found, strict=True)]
