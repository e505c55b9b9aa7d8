"""What describes a spiral exchanger and its duty."""

from dataclasses import dataclass

from thermo import units
from thermo.exchange.feeds import FeedInputs
from thermo.exchange.films import DIAMETER, conductivity_of_wall
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.exchange.strength import STRENGTH, StrengthInputs
from thermo.fluids import Medium
from thermo.fluids.registry import fluid
from thermo.groups import GEOMETRY, METHOD, STREAMS
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.numerics import Array
from thermo.quantities import PRESSURE, Limits, choice, chosen, number, refuse

_RATING = chosen("find", "outlets")


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(StrengthInputs, FeedInputs):
    hot_fluid: Medium = fluid(N_("Hot fluid"), N_("A liquid or a gas."), group=STREAMS)
    cold_fluid: Medium = fluid(N_("Cold fluid"), N_("A liquid or a gas."), group=STREAMS)
    find: str = choice(
        N_("Find"),
        {"area": N_("The area"), "outlets": N_("The outlets")},
        N_("Size for a given duty, or rate a given spiral."),
        group=METHOD,
    )
    velocity: Array = number(
        N_("Velocity"),
        "w",
        units.VELOCITY,
        N_("Of the larger volume flow, over the whole width, which it sets."),
        usual=(0.2, 2),
        when=chosen("find", "area"),
        group=GEOMETRY,
    )
    width: Array = number(
        N_("Sheet width"),
        "H",
        units.METRE,
        N_("With what the covers take."),
        usual=(0.1, 2),
        when=_RATING,
        group=GEOMETRY,
    )
    sheet_length: Array = number(
        N_("Sheet length"),
        "L",
        units.METRE,
        N_("The active length of each of the two sheets."),
        usual=(2, 60),
        when=_RATING,
        group=GEOMETRY,
    )
    gap: Array = number(
        N_("Gap"),
        "b",
        units.MILLIMETRE,
        N_("Of each channel; usually 6 to 15 mm."),
        limits=DIAMETER,
        usual=(0.004, 0.02),
        group=GEOMETRY,
    )
    sheet_thickness: Array = number(
        N_("Sheet thickness"),
        "delta",
        units.MILLIMETRE,
        N_("Usually 2 to 8 mm."),
        limits=DIAMETER,
        usual=(0.001, 0.008),
        group=GEOMETRY,
    )
    core_diameter: Array = number(
        N_("Core diameter"),
        "d",
        units.MILLIMETRE,
        N_("Of the first half turn; usually 300 to 800 mm."),
        limits=DIAMETER,
        usual=(0.2, 0.8),
        group=GEOMETRY,
    )
    lost_width: Array = number(
        N_("Width lost to the covers"),
        "dH",
        units.MILLIMETRE,
        N_("Taken by the seals at both edges together."),
        default=0.025,
        limits=Limits(0, 1),
        usual=(0, 0.05),
        group=GEOMETRY,
    )
    wall_conductivity: Array = conductivity_of_wall()
    fouling: Array = fouling(N_("Fouling"), "R_f", N_("Of both sides together."))
    correlation: str = choice(
        N_("Film correlation"),
        {
            "mikheev": N_("Mikheev, with the curvature"),
            "morimoto-hotta": N_("Morimoto and Hotta"),
            "water-shortcut": N_("The source's shortcut for water"),
        },
        N_("For both channels."),
        group=METHOD,
    )
    drive_efficiency: Array = efficiency_of_drive(0.85)
    design_pressure: Array = number(
        N_("Design pressure"),
        "p",
        units.GAUGE_MEGAPASCAL,
        N_("Above the atmosphere, for the shell."),
        default=6e5,
        limits=PRESSURE,
        usual=(1e5, 2e6),
        group=STRENGTH,
    )
    steel_density: Array = number(
        N_("Density of the sheet"),
        "rho_m",
        units.DENSITY,
        N_("For the filled weight."),
        default=7850,
        usual=(2500, 9000),
        group=STRENGTH,
    )

    def check(self) -> None:
        super().check()
        if self.rating:
            self.require_order(
                "lost_width",
                "width",
                N_("No channel is left: {a} is {x}, and {b} is {y}. Make the sheet wider."),
            )
        pitch = self.gap + self.sheet_thickness
        template = N_(
            "{field} must be more than twice the gap and the sheet together, so above {least}."
        )
        message = Message(
            template, field=self.title("core_diameter"), least=Amount(2 * pitch, units.MILLIMETRE)
        )
        refuse(self.core_diameter <= 2 * pitch, message, "core_diameter", "gap")
