"""Pressure drop and pump power of a cooler with the given tubes, as long as its area makes them.

The forms are those of a course manual on disc-and-ring coolers. Passes are not rounded, so that
the cost of a change shows as a smooth curve.
"""

import numpy as np

from thermo import units
from thermo.correlations import friction, tube_banks
from thermo.correlations.ducts import FRICTION_TURBULENT_FROM, darcy_factor
from thermo.exchange.pumping import baffled_heads, pump_power, tube_heads
from thermo.exchange.streams import Stream
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.models.oil_cooler.inputs import OIL, WATER, Inputs
from thermo.models.oil_cooler.oil_film import record_lattice
from thermo.numerics import Array
from thermo.surfaces.tube_side import tube_friction
from thermo.worksheet import Draft, Side

# The passes that the geometry gives are an estimate, good to about this share.
_PASSES_WITHIN = 0.2


def hydraulics(work: Draft, case: Inputs, oil: Stream, water: Stream, area: Array) -> None:
    water_velocity, oil_velocity = case.velocities
    work.section(N_("Water pressure drop"))
    length = work.output("tube_length", case.length_for(area), "F / (pi * d_o * phi * n)")
    heads = _water_heads(work, case, water, length)
    water_power = pump_power(
        work, case, WATER, heads, water.bulk.density, water_velocity, water.volume_flow
    )
    work.section(N_("Oil pressure drop"))
    heads = _oil_heads(work, case, oil, length)
    oil_power = pump_power(work, case, OIL, heads, oil.bulk.density, oil_velocity, oil.volume_flow)
    work.output("pump_power", water_power + oil_power, "P_w + P_oil")


def _affected(side: Side) -> tuple[str, ...]:
    return (
        f"{side.name}_passes",
        f"{side.name}_pressure_drop",
        f"{side.name}_pump_power",
        "pump_power",
    )


def _passes(work: Draft, side: Side, estimate: Array, formula: str) -> Array:
    template = N_(
        "At this velocity {side} would make only {passes} of a pass through this bundle. Its "
        "pressure drop is that of one pass; check tube_count and the section."
    )
    message = Message(template, side=side.label, passes=estimate)
    work.warn(f"{side.name}-under-one-pass", estimate < 1, message, _affected(side))
    passes = work.output(f"{side.name}_passes", np.maximum(estimate, 1.0))
    return work.step(
        N_("Passes, estimated from the geometry"), f"z_{side.tag} = max({formula}, 1)", passes
    )


def _water_heads(work: Draft, case: Inputs, water: Stream, length: Array) -> Array:
    water_velocity = case.water_speed
    bores = case.tube_count * np.pi * case.tube_id**2 / 4
    passes = _passes(
        work, WATER, bores * water_velocity / water.volume_flow, "n * pi * d_i**2 * w_w / (4 * V_w)"
    )
    reynolds = water_velocity * case.tube_id / water.bulk.kinematic_viscosity
    factor = tube_friction(work, case, WATER, reynolds, blasius=True, outputs=_affected(WATER))
    work.output("water_friction", factor)
    return tube_heads(work, factor, passes, length, case.tube_id)


def _oil_heads(work: Draft, case: Inputs, oil: Stream, length: Array) -> Array:
    velocity, viscosity, affected = case.oil_speed, oil.bulk.kinematic_viscosity, _affected(OIL)
    record_lattice(work, case)
    spacing = work.step(N_("Relative pitch"), "sigma = S / d_o", case.pitch / case.tube_od)
    finned = (case.oil_side == "wire-loop") | (case.finning_ratio > 1)
    # With fins the warning below says all that a range could.
    plain = np.logical_not(finned)
    if case.along_the_tubes:
        one_pass, formula = case.tube_count * case.free_section, "n * f"
        diameter = case.hydraulic_diameter
        reynolds = work.step(
            N_("Reynolds number"), "Re = w_oil * d_h / nu_oil", velocity * diameter / viscosity
        )
        laminar = plain & (reynolds < FRICTION_TURBULENT_FROM)
        shape = friction.bundle_shape.apply(
            work, OIL, "C_shape", laminar, affected, pitch_ratio=spacing
        )
        factor = darcy_factor(reynolds, None, work, OIL, True, affected, shape)
        each, each_formula = factor * length / diameter, "xi * L / d_h"
    else:
        one_pass = length * case.tube_count / case.tube_rows * (case.pitch - case.tube_od)
        formula = "L * n / n_r * (S - d_o)"
        arguments = {"reynolds": velocity * case.tube_od / viscosity, "pitch_ratio": spacing}
        work.report(tube_banks.row_loss.check_range, OIL, plain, affected, **arguments)
        row = tube_banks.row_loss.noted(work, "zeta_r", **arguments)
        each, each_formula = row * case.tube_rows, "zeta_r * n_r"

    template = N_(
        "There are no friction data for fins: the oil's pressure drop is that of plain tubes, and "
        "too low."
    )
    work.warn("no-fin-friction", finned, Message(template), affected)
    estimate = one_pass * velocity / oil.volume_flow
    if case.oil_passes is None:
        passes = _passes(work, OIL, estimate, f"{formula} * w_oil / V_oil")
    else:
        passes = _given_passes(work, case.oil_passes, estimate)
    return baffled_heads(work, each, each_formula, passes)


def _given_passes(work: Draft, given: Array, estimate: Array) -> Array:
    template = N_(
        "At this velocity the oil makes about {estimate} passes through this bundle, not the given "
        "{given}, so its pressure drop is wrong. Clear oil_passes, or change the velocity."
    )
    # Half a pass is only rounding.
    apart = np.abs(given - estimate) > np.maximum(_PASSES_WITHIN * estimate, 0.5)
    message = Message(template, estimate=Amount(estimate, units.NONE, 2), given=given)
    work.warn("oil-passes-contradict", apart, message, _affected(OIL))
    return work.output("oil_passes", given, "")
