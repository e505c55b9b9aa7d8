"""The steps of Belokon's check rating, in the symbols that two-stream models share."""

import numpy as np

from thermo import units
from thermo.correlations import handbook
from thermo.i18n import N_
from thermo.numerics import Array, everywhere, select
from thermo.worksheet import Draft


def record_belokon_root(work: Draft, hot_rate: Array, cold_rate: Array, index: Array) -> str:
    """Record m and return the duty's formula; "" where there is no index, or m is 0."""
    root = handbook.belokon_root(hot_rate, cold_rate, index)
    if not everywhere(root > 0):
        return ""
    equation = "m = sqrt((1 / W_h + 1 / W_c)**2 - 4 * p / (W_h * W_c))"
    work.step(N_("Belokon's root"), equation, root, units.KELVIN_PER_WATT, p=index)
    return "2 * (t_h_in - t_c_in) / (1 / W_h + 1 / W_c + m * coth(k * F * m / 2))"


def output_least_index(
    work: Draft, hot_in: Array, hot_out: Array, cold_in: Array, cold_out: Array
) -> None:
    """It does not apply when a stream keeps its temperature."""
    least = handbook.least_counterflow_index(hot_in, hot_out, cold_in, cold_out)
    formula = "(t_h_in - t_c_in) * (t_c_out - t_h_out) / ((t_h_in - t_h_out) * (t_c_out - t_c_in))"
    defined = np.isfinite(least)
    work.output(
        "least_counterflow_index",
        select(defined, least, np.nan),
        formula if everywhere(defined) else None,
    )
