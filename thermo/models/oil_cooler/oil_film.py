"""The oil's film: across the tubes, along them, or over wire loops."""

import numpy as np

from thermo import units
from thermo.correlations import convection, tube_banks
from thermo.correlations.convection import LAMINAR_UP_TO, TURBULENT_FROM
from thermo.correlations.ducts import join_regimes
from thermo.correlations.laminar import DuctFlow, LaminarFilm
from thermo.exchange.streams import Stream
from thermo.i18n import N_
from thermo.messages import Message
from thermo.models.oil_cooler.inputs import OIL, Inputs
from thermo.numerics import Array
from thermo.worksheet import Draft


def oil_film(work: Draft, case: Inputs, oil: Stream, wall: Array, tube_length: Array) -> Array:
    work.section(N_("Oil side"))
    fluid, velocity = oil.bulk, case.oil_speed
    work.output("oil_velocity", velocity, "V_oil / f_oil" if case.oil_velocity is None else "")
    size, symbol = (case.tube_od, "d_o") if case.oil_side == "bank" else (case.flow_length, "l")
    if case.oil_side == "along":
        record_lattice(work, case)
        size, symbol = case.hydraulic_diameter, "d_h"
    reynolds = work.output(
        "oil_reynolds", velocity * size / fluid.kinematic_viscosity, f"w_oil * {symbol} / nu_oil"
    )
    if case.oil_side == "bank":
        value = _across(work, case, oil, reynolds, wall)
    elif case.oil_side == "along":
        value = _along(work, case, oil, reynolds, wall, tube_length)
    elif case.oil_side == "channel":
        value = convection.mikheev_turbulent.apply(
            work, OIL, "Nu", reynolds=reynolds, prandtl=fluid.prandtl, wall_prandtl=fluid.prandtl
        )
    else:
        value = tube_banks.wire_loop.apply(
            work, OIL, "Nu", reynolds=reynolds, prandtl=fluid.prandtl
        )
    if case.oil_side != "wire-loop":
        template = N_(
            "This oil film is that of plain tubes, and the fins are taken as perfect. Real fins do "
            "less. Choose wire-loop fins, or set finning_ratio to 1."
        )
        work.warn("perfect-fins", case.finning_ratio > 1, Message(template))
    return work.output("alpha_oil", value * fluid.conductivity / size, f"Nu * lam_oil / {symbol}")


def record_lattice(work: Draft, case: Inputs) -> None:
    """The pitch and, for flow along the tubes, the passage between them."""
    work.step(N_("Tube pitch"), "S = 2 * s_2 / sqrt(3)", case.pitch, units.METRE)
    if case.along_the_tubes:
        equation = "f = S * s_2 - pi * d_o**2 / 4"
        work.step(N_("Free section around a tube"), equation, case.free_section, units.AREA)
        equation = "d_h = 4 * f / (pi * d_o)"
        work.step(N_("Hydraulic diameter"), equation, case.hydraulic_diameter, units.METRE)


def _across(work: Draft, case: Inputs, oil: Stream, reynolds: Array, wall: Array) -> Array:
    thinning = _viscosity_ratio(work, case, oil, wall)
    spacing = work.step(
        N_("Relative row pitch"), "sigma = s_2 / d_o", case.row_pitch / case.tube_od
    )
    return tube_banks.oil_bank.apply(
        work,
        OIL,
        "Nu",
        reynolds=reynolds,
        prandtl=oil.bulk.prandtl,
        pitch_ratio=spacing,
        viscosity_ratio=thinning,
        row_correction=case.row_correction,
    )


def _along(
    work: Draft, case: Inputs, oil: Stream, reynolds: Array, wall: Array, length: Array
) -> Array:
    """The film starts anew in each pass. Buoyancy is left out: no formula for it holds here."""
    prandtl, thinning = oil.bulk.prandtl, _viscosity_ratio(work, case, oil, wall)
    work.step(N_("Tube length, as the area makes it"), "L", length, units.METRE)
    relative = work.step(N_("Relative length"), "l_rel = L / d_h", length / case.hydraulic_diameter)
    film = LaminarFilm.of("mikheev", DuctFlow(reynolds, prandtl, prandtl, 0.0, relative), work)
    spacing = work.step(N_("Relative pitch"), "sigma = S / d_o", case.pitch / case.tube_od)
    form, groups = tube_banks.along_laminar, {"graetz": film.graetz, "pitch_ratio": spacing}
    laminar = form.noted(work, "Nu_lam", viscosity_ratio=thinning, **groups)
    work.report(form.check_range, OIL, film.where, (), prandtl=prandtl, **groups)
    turbulent = convection.mikheev_turbulent.apply(
        work,
        OIL,
        "Nu_turb",
        reynolds > LAMINAR_UP_TO,
        reynolds=np.maximum(reynolds, TURBULENT_FROM),
        prandtl=prandtl,
        wall_prandtl=prandtl / thinning,
    )
    return join_regimes(work, reynolds, laminar, turbulent)


def _viscosity_ratio(work: Draft, case: Inputs, oil: Stream, wall: Array) -> Array:
    work.report(case.oil.check_wall, OIL, wall, units.ATMOSPHERE)
    at_wall = case.oil.viscosity_at(wall)
    work.step(N_("Wall temperature, iterated"), "t_wall", wall, units.CELSIUS)
    work.step(N_("Dynamic viscosity at the wall"), "mu_wall", at_wall, units.VISCOSITY)
    return work.step(
        N_("Viscosity ratio"), "mu_rel = nu_oil * rho_oil / mu_wall", oil.bulk.viscosity / at_wall
    )
