"""A sheet is wound in half circles about two centres, each a pitch wider than the last."""

import numpy as np
from numpy.typing import NDArray

from thermo import units
from thermo.i18n import N_
from thermo.models.spiral.inputs import Inputs
from thermo.numerics import Array
from thermo.worksheet import Draft


def wind(work: Draft, case: Inputs, length: Array) -> Array:
    """Output the dimensions of the coil; returns its outer diameter."""
    work.section(N_("Coil"))
    core = case.core_diameter
    pitch = work.step(N_("Pitch"), "t = b + delta", case.gap + case.sheet_thickness, units.METRE)
    offset = work.step(
        N_("Turns that the core displaces"), "x = (d / t - 1) / 2", (core / pitch - 1) / 2
    )
    turns = work.output(
        "turns",
        np.sqrt(2 * length / (np.pi * pitch) + offset**2) - offset,
        "sqrt(2 * L / (pi * t) + x**2) - x",
    )
    outer = work.output(
        "outer_diameter", core + 2 * turns * pitch + case.sheet_thickness, "d + 2 * N * t + delta"
    )
    work.output("first_radius", core / 2, "d / 2")
    work.output("second_radius", core / 2 + pitch, "d / 2 + t")
    work.output("core_plate", core - pitch, "d - t")
    work.output("inner_sheet_length", length + np.pi * outer / 4 + 0.03, "L + pi * D / 4 + 0.03")
    work.output(
        "outer_sheet_length", length + 3 * np.pi * outer / 4 - 0.1, "L + 3 * pi * D / 4 - 0.1"
    )
    return outer


def sheet_arcs(core: float, pitch: float, turns: float) -> NDArray[np.float64]:
    """One sheet as rows of centre x, radius, start and end angle. Turn it 180° for the other."""
    half = np.arange(np.ceil(turns))
    centres = np.where(half % 2, pitch / 2, -pitch / 2)
    return np.column_stack(
        [centres, core / 2 + half * pitch, np.pi * half, np.pi * np.minimum(half + 1, turns)]
    )
