"""The course manual's rules."""

import numpy as np

from thermo import units
from thermo.correlations.convection import TURBULENT_FROM
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.models.oil_cooler_design.inputs import Inputs
from thermo.numerics import Array
from thermo.worksheet import Worksheet

COOLING_RATIO = (1.2, 2.0)
WATER_VELOCITY = (0.4, 2.0)
OIL_VELOCITY = (0.7, 1.0)
WATER_PASSES = (2, 4)
LEAST_SLENDERNESS = 2.0


def check_rules(
    work: Worksheet,
    case: Inputs,
    water_velocity: Array,
    water_reynolds: Array,
    film_drop: Array,
    length: Array,
    shell: Array,
) -> None:
    within, millimetre = work.rule_within, units.MILLIMETRE
    within("slenderness", N_("Length over diameter"), length / shell, LEAST_SLENDERNESS, None)
    within("cooling-ratio", N_("Cooling ratio by mass"), case.cooling_ratio, *COOLING_RATIO)
    within("water-velocity", N_("Water velocity"), water_velocity, *WATER_VELOCITY, units.VELOCITY)
    within("water-turbulent", N_("Water Reynolds number"), water_reynolds, TURBULENT_FROM, None)
    within("oil-velocity", N_("Oil velocity"), case.oil_velocity, *OIL_VELOCITY, units.VELOCITY)
    finding = Message(N_("There are {passes}; 2 or 4 are allowed."), passes=case.water_passes)
    work.rule("water-passes", N_("Water passes"), np.isin(case.water_passes, WATER_PASSES), finding)
    within("tube-bore", N_("Tube bore"), case.tube_id, 0.012, None, millimetre)
    within("tube-diameter", N_("Tube outer diameter"), case.tube_od, None, 0.038, millimetre)
    within("pitch", N_("Pitch over diameter"), case.pitch / case.tube_od, 1.25, 1.35)
    within(
        "tube-gap", N_("Gap between the tubes"), case.pitch - case.tube_od, 0.005, None, millimetre
    )
    within(
        "baffle-thickness", N_("Baffle thickness"), case.baffle_thickness, 0.003, 0.005, millimetre
    )
    within("shell-diameter", N_("Shell bore"), shell, None, 2.0, millimetre)
    within("hydraulic-margin", N_("Pressure-drop margin"), case.hydraulic_margin, 1.1, 1.2)
    pressures = {
        "oil": Amount(case.oil_pressure, units.MEGAPASCAL),
        "water": Amount(case.water_pressure, units.MEGAPASCAL),
    }
    finding = Message(N_("The oil is at {oil}; it must be above the water's {water}."), **pressures)
    work.rule("oil-pressure", N_("Oil pressure"), case.oil_pressure > case.water_pressure, finding)
    if case.water_film == "dittus-boelter":
        bores = length / case.tube_id
        template = N_(
            "The active tube length is {bores} bores and the wall is {drop} above the water; the "
            "short form needs over 50 and at most 5 K, or else take Mikheev's."
        )
        finding = Message(
            template, bores=Amount(bores, units.NONE, 3), drop=Amount(film_drop, units.KELVIN, 2)
        )
        work.rule("water-film", N_("Water film formula"), (bores > 50) & (film_drop <= 5), finding)
