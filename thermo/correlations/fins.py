"""Straight fins of even thickness."""

import numpy as np

from thermo.numerics import Array, select


def fin_parameter(alpha: Array, conductivity: Array, thickness: Array) -> Array:
    """m = √(2α/(λδ)), in 1/m."""
    return np.sqrt(2 * alpha / (conductivity * thickness))


def fin_efficiency(parameter: Array, height: Array) -> Array:
    """tanh(mh)/mh, with no heat through the tip.

    >>> round(float(fin_efficiency(50.0, 0.02)), 4)
    0.7616
    """
    reach = parameter * height
    with np.errstate(all="ignore"):
        return select(reach == 0, 1.0, np.tanh(reach) / reach)


def effective_ratio(
    count: Array, height: Array, thickness: Array, efficiency: Array, diameter: Array
) -> Array:
    """The bare tube between the fins and what the fins are worth, over the plain tube."""
    return 1 + count * (2 * height * efficiency - thickness) / (np.pi * diameter)
