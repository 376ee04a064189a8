"""Measures as plain functions of spike times, for simulations and recordings alike.

A *train* is an array of spike times in ms, one for each trial. A trial without spikes is an empty
array, and counts.
"""

from .counts import first_spike_latencies, mean_and_error, psth, spike_counts

__all__ = ["first_spike_latencies", "mean_and_error", "psth", "spike_counts"]
