"""The textbook charts of an arrangement, computed exactly."""

import numpy as np

from thermo.correlations.arrangements import Arrangement
from thermo.numerics import Array
from thermo.results import Output

_NTU = np.geomspace(1e-3, 300, 220)


def correction_curve(
    arrangement: str, fall_over_rise: Array, shells: Array = 1.0
) -> tuple[Output, Output]:
    """P (the cold rise over the inlets' difference) and the correction factor, at one R."""
    hot_is_smaller = fall_over_rise >= 1
    ratio = 1 / fall_over_rise if hot_is_smaller else fall_over_rise
    flow = Arrangement(arrangement, ratio, hot_is_smaller, shells)
    effectiveness = np.asarray(flow.effectiveness(_NTU))
    # With both streams mixed the effectiveness peaks; the chart shows only the rising branch.
    rising = slice(int(np.argmax(effectiveness)) + 1)
    factor = np.asarray(flow.equivalent_ntu(_NTU)) / _NTU
    return (effectiveness * (ratio if hot_is_smaller else 1))[rising], factor[rising]
