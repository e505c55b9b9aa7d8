"""The designed cooler."""

from dataclasses import dataclass

from thermo import units
from thermo.exchange.films import RULES_FAILED
from thermo.exchange.pumping import PumpOutputs
from thermo.exchange.two_streams import ArrangementResult
from thermo.i18n import N_
from thermo.models.oil_cooler_design.inputs import Inputs
from thermo.quantities import output
from thermo.results import Output

_ROUNDED = N_("Rounded up to 5 mm.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(PumpOutputs, ArrangementResult[Inputs]):
    oil_mass_flow: Output = output(
        N_("Oil flow"), "G_oil", units.TONNES_PER_HOUR, N_("From the duty.")
    )
    water_mass_flow: Output = output(
        N_("Water flow"), "G_w", units.TONNES_PER_HOUR, N_("From the cooling ratio.")
    )
    oil_out: Output = output(N_("Oil outlet"), "t_oil_out", units.CELSIUS, N_("As given."))
    water_out: Output = output(
        N_("Water outlet"), "t_w_out", units.CELSIUS, N_("Mixed-cup temperature.")
    )
    tube_count: Output = output(N_("Tubes"), "n", units.NONE, N_("The same number in every pass."))
    water_velocity: Output = output(
        N_("Water velocity"), "w_w", units.VELOCITY, N_("In that many tubes.")
    )
    ring_opening: Output = output(N_("Ring opening"), "D_0", units.MILLIMETRE, _ROUNDED)
    inner_ring: Output = output(
        N_("Inner hexagon"), "a_1", units.NONE, N_("The first whose tubes clear the opening.")
    )
    outer_ring: Output = output(
        N_("Outer hexagon"),
        "a_2",
        units.NONE,
        N_("The least that leaves a twentieth of the places spare."),
    )
    tube_places: Output = output(
        N_("Tube places"),
        "n_pl",
        units.NONE,
        N_("On those hexagons and in the segments beyond them."),
    )
    disc_diameter: Output = output(N_("Disc diameter"), "D_d", units.MILLIMETRE, _ROUNDED)
    shell_diameter: Output = output(N_("Shell bore"), "D", units.MILLIMETRE, _ROUNDED)
    water_reynolds: Output = output(
        N_("Water Reynolds number"), "Re_w", units.NONE, N_("On the bore.")
    )
    oil_reynolds: Output = output(
        N_("Oil Reynolds number"), "Re_oil", units.NONE, N_("On the outer diameter.")
    )
    alpha_water: Output = output(
        N_("Water film coefficient"), "alpha_w", units.COEFFICIENT, N_("On the bore.")
    )
    alpha_oil: Output = output(
        N_("Oil film coefficient"), "alpha_oil", units.COEFFICIENT, N_("On the oil-side surface.")
    )
    k: Output = output(
        N_("Overall coefficient"), "k", units.COEFFICIENT, N_("On the oil-side surface.")
    )
    area: Output = output(N_("Area"), "F", units.AREA, N_("That the duty needs."))
    active_length: Output = output(
        N_("Active tube length"),
        "L",
        units.METRE,
        N_("The part of each tube that makes that area."),
    )
    slenderness: Output = output(
        N_("Length over diameter"), "x_L", units.NONE, N_("The active length over the shell bore.")
    )
    baffle_spacing: Output = output(
        N_("Baffle spacing"),
        "h",
        units.MILLIMETRE,
        N_("That gives the oil velocity in the middle row."),
    )
    oil_passes: Output = output(
        N_("Oil passes"), "z_oil", units.NONE, N_("Rounded up to an even number.")
    )
    rings: Output = output(
        N_("Rings"), "n_ring", units.NONE, N_("Baffles that are open in the middle.")
    )
    discs: Output = output(
        N_("Discs"), "n_disc", units.NONE, N_("Baffles that are open at the rim.")
    )
    final_length: Output = output(
        N_("Length between the tube sheets"), "L_f", units.METRE, N_("Of all passes and baffles.")
    )
    tube_length: Output = output(
        N_("Overall tube length"), "L_t", units.METRE, N_("With both tube sheets.")
    )
    shell_thickness: Output = output(
        N_("Shell wall"), "s", units.MILLIMETRE, N_("A standard sheet; a teaching estimate.")
    )
    head_thickness: Output = output(
        N_("Flat head"),
        "s_head",
        units.MILLIMETRE,
        N_("Under the water pressure; a teaching estimate."),
    )
    tube_sheet_thickness: Output = output(
        N_("Tube sheet"),
        "s_sheet",
        units.MILLIMETRE,
        N_("Under the higher pressure; a teaching estimate."),
    )
    rules_failed: Output = output(*RULES_FAILED)
