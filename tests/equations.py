"""Cells of the nestml package that NEST does not have, written out again for SciPy.

Each function returns the initial state, the voltage first, and the right-hand side
f(state, current). Units are mV, ms, nS, pF and pA.
"""

from numpy import exp, log10
from scipy.special import expit, exprel


def ramp(x, width):
    """x / (1 - exp(-x / width))"""
    return width / exprel(-x / width)


def gated(rates, current, capacitance, start):
    def derivative(state, injected):
        v, *gates = state
        moves = [a * (1 - x) - b * x for (a, b), x in zip(rates(v), gates, strict=True)]
        return [(injected - current(v, *gates)) / capacitance, *moves]

    return [start, *(a / (a + b) for a, b in rates(start))], derivative


def traub_rates(u):
    """Of m, h and n, with u measured from the threshold parameter."""
    return [
        (0.32 * ramp(u - 13, 4), 0.28 * ramp(40 - u, 5)),
        (0.128 * exp((17 - u) / 18), 4 * expit((u - 40) / 5)),
        (0.032 * ramp(u - 15, 5), 0.5 * exp((10 - u) / 40)),
    ]


def traub():
    def current(v, m, h, n):
        return 10000 * m**3 * h * (v - 50) + 8000 * n**4 * (v + 100) + 10 * (v + 67)

    return gated(lambda v: traub_rates(v + 67), current, 100, -70)


def destexhe():
    """Without its noise. The model starts its gates as if the threshold parameter were zero."""

    def slow(v):
        return 1e-4 * ramp(v + 30, 9), 1e-4 * ramp(-v - 30, 9)

    def current(v, m, h, n, p):
        potassium = (3463.6 * n**4 + 173.18 * p) * (v + 90)
        return 17318 * m**3 * h * (v - 60) + potassium + 15.5862 * (v + 80) + 12 * v + 57 * (v + 75)

    start = [-80, *(a / (a + b) for a, b in [*traub_rates(-80), slow(-80)])]
    return start, gated(lambda v: [*traub_rates(v + 58), slow(v)], current, 346.36, -80)[1]


def wang_buzsaki():
    def rates(v):
        return [
            (0.35 * exp(-(v + 58) / 20), 5 * expit((v + 28) / 10)),
            (0.05 * ramp(v + 34, 10), 0.625 * exp(-(v + 44) / 80)),
        ]

    def current(v, h, n):
        m = 1 / (1 + 4 * exp(-(v + 60) / 18) / (0.1 * ramp(v + 35, 10)))
        return 3500 * m**3 * h * (v - 55) + 900 * n**4 * (v + 90) + 10 * (v + 65)

    return gated(rates, current, 100, -65)


def motoneuron():
    def steady(v):
        opening, closing = 0.4 * ramp(v + 66, 5), 0.4 * ramp(-v - 32, 5)
        slopes = [-(v + 65) / 7, (v + 38) / 15, (v + 55.8) / 3.7, (v + 32) / 5, -(v + 50) / 5]
        return [opening / (opening + closing), *expit(slopes)], opening + closing

    def derivative(state, injected):
        v, calcium, m, h, n, p, mc, hc = state
        targets, rate = steady(v)
        tau_h = 30 / (exp((v + 60) / 15) + exp(-(v + 60) / 16))
        tau_n = 5 / (exp((v + 50) / 40) + exp(-(v + 50) / 50))
        reversal = 1000 * 8.314472 * 309.15 / (2 * 96485.34) * log10(2 / calcium)
        inward = (5000 * mc**2 * hc + 10 * p) * (v - reversal)
        potassium = 30000 * n**4 + 18000 * calcium**2 / (calcium**2 + 0.014**2)
        total = 5000 * m**3 * h * (v - 50) + potassium * (v + 80) + 200 * (v + 70) + inward
        taus = [1 / rate, tau_h, tau_n, 400, 15, 50]
        moves = [(a - x) / tau for a, x, tau in zip(targets, state[2:], taus, strict=True)]
        return [(injected - total) / 200, 1e-5 * (-1e-5 * inward - 4 * calcium), *moves]

    return [-65, 1e-4, *steady(-65)[0]], derivative


def subthalamic():
    def derivative(state, injected):
        v, h, n, r, calcium = state
        b = expit(-(r - 0.25) / 0.07) - expit(0.25 / 0.07)
        inward = 0.5 * (expit((v + 63) / 7.8) ** 3 * b**2 + expit((v + 39) / 8) ** 2) * (v - 140)
        potassium = (45 * n**4 + 9 * calcium / (calcium + 15)) * (v + 80)
        total = (
            37.5 * expit((v + 30) / 15) ** 3 * h * (v - 55) + potassium + 2.25 * (v + 60) + inward
        )
        return [
            injected - total,
            0.75 * (expit(-(v + 39) / 3.1) - h) / (1 + 500 * expit(-(v + 57) / 3)),
            0.75 * (expit((v + 32) / 8) - n) / (1 + 100 * expit(-(v + 80) / 26)),
            0.5 * (expit(-(v + 67) / 2) - r) / (7.1 + 17.5 * expit(-(v - 68) / 2.2)),
            5e-5 * (-inward - 22.5 * calcium),
        ]

    return [-60, 0, 0, 0, 0], derivative


def pallidal():
    def derivative(state, injected):
        v, h, n, r, calcium = state
        inward = (0.5 * expit((v + 57) / 2) ** 3 * r + 0.15 * expit((v + 35) / 2) ** 2) * (v - 120)
        potassium = 30 * (n**4 + calcium / (calcium + 30)) * (v + 80)
        total = 120 * expit((v + 37) / 10) ** 3 * h * (v - 55) + potassium + 0.1 * (v + 55) + inward
        tau = 0.05 + 0.27 * expit(-(v + 40) / 12)
        return [
            injected - total,
            0.05 * (expit(-(v + 58) / 12) - h) / tau,
            0.1 * (expit((v + 50) / 14) - n) / tau,
            (expit(-(v + 70) / 2) - r) / 30,
            1e-4 * (-inward - 15 * calcium),
        ]

    return [-55, 0, 0, 0, 0], derivative


def izhikevich():
    """Below its peak."""

    def derivative(state, injected):
        v, u = state
        return [(8 * (v + 65) * (v + 45) - u + injected) / 200, 0.01 * (9 * (v + 65) - u)]

    return [-65, 0], derivative


def hill_tononi():
    """Below threshold."""

    def derivative(state, injected):
        v, d, m, h, q = state
        sodium = (0.2 + expit((v + 55.7) / 7.7) ** 3) * (v - 30)
        potassium = (1 + 1 / (1 + (0.25 / max(d, 1e-30)) ** 3.5)) * (v + 90)
        tau_m = 0.13 + 0.22 / (exp(-(v + 132) / 16.7) + exp((v + 16.8) / 18.2))
        tau_h = 8.2 + (56.6 + 0.27 * exp((v + 115.2) / 5)) * expit(-(v + 86) / 3.2)
        return [
            (injected - sodium - potassium - m**2 * h * v - q * (v + 40)) / 16,
            0.025 * expit((v + 10) / 5) - (d - 0.001) / 1250,
            (expit((v + 59) / 6.2) - m) / tau_m,
            (expit(-(v + 83) / 4) - h) / tau_h,
            (expit(-(v + 75) / 5.5) - q) * (exp(-14.59 - 0.086 * v) + exp(-1.87 + 0.0701 * v)),
        ]

    return [-70, 0, 0, 0, 0], derivative


def traub_miles():
    """The library's cell."""

    def current(v, m, h, n):
        return 530.93 * m**3 * h * (v - 50) + 42.474 * n**4 * (v + 90) + 1.3273 * (v + 65)

    return [-60, 0, 0, 0], gated(lambda v: traub_rates(v + 42), current, 5.3093, -60)[1]
