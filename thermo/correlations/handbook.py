"""Two handbook shortcuts for the duty of a given surface, kept for comparison.

`conductance` is k·F, and the capacity rates may be infinite; all are in W/K.
"""

import numpy as np

from thermo.numerics import Array, select

# Belokon's formula is exact at these.
COUNTERFLOW_INDEX = {"parallel": 0.0, "shell-1-2n": 0.5, "counterflow": 1.0}


def belokon_root(hot_rate: Array, cold_rate: Array, index: Array) -> Array:
    """m = √((1/W₁ + 1/W₂)² - 4p/(W₁W₂)), rearranged so that it cannot round below zero."""
    return np.sqrt((1 / hot_rate - 1 / cold_rate) ** 2 + 4 * (1 - index) / (hot_rate * cold_rate))


def belokon_duty(
    inlet_difference: Array, conductance: Array, hot_rate: Array, cold_rate: Array, index: Array
) -> Array:
    """Q = 2Δt/(1/W₁ + 1/W₂ + m·coth(kF·m/2)), for a counterflow index p from 0 to 1.

    >>> float(belokon_duty(100.0, 1.0, 1.0, 1.0, index=1.0))
    50.0
    """
    half = conductance * belokon_root(hot_rate, cold_rate, index) / 2
    with np.errstate(all="ignore"):
        surface = 2 / conductance * select(half == 0, 1.0, half / np.tanh(half))
    return 2 * inlet_difference / (1 / hot_rate + 1 / cold_rate + surface)


def least_counterflow_index(
    hot_in: Array, hot_out: Array, cold_in: Array, cold_out: Array
) -> Array:
    """The least p that reaches these outlets; below zero, even parallel flow does.

    >>> round(float(least_counterflow_index(155.0, 95.0, 16.0, 80.0)), 3)
    -0.543
    """
    with np.errstate(all="ignore"):
        changes = (hot_in - hot_out) * (cold_out - cold_in)
        return np.divide((hot_in - cold_in) * (cold_out - hot_out), changes)


def linear_profile_duty(
    inlet_difference: Array, conductance: Array, hot_rate: Array, cold_rate: Array
) -> Array:
    """Q = Δt/(1/kF + 1/2W₁ + 1/2W₂): the arithmetic mean difference, an upper bound.

    >>> linear_profile_duty(100.0, 1.0, 1.0, 1.0)
    50.0
    """
    return inlet_difference / (1 / conductance + 0.5 / hot_rate + 0.5 / cold_rate)
