"""The duty, the unit that is tried for it, and what it has to meet."""

from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.exchange.feeds import FeedInputs, single_phase
from thermo.exchange.films import DIAMETER, conductivity_of_wall
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.groups import GEOMETRY, METHOD, STREAMS, WALL
from thermo.i18n import N_, Text
from thermo.messages import Message
from thermo.models.shell_and_tube import catalogue
from thermo.numerics import Array
from thermo.quantities import FRACTION, NOT_NEGATIVE, Limits, choice, number, refuse
from thermo.surfaces.tube_side import InsertInputs

_LIMITS = N_("What a unit must meet")
_ESTIMATE = N_("First estimate")
_COUNT = Limits(1, 100, whole=True)


def _velocity_limit(label: Text, symbol: str, default: float) -> Any:
    help = N_("The defaults suit liquids; a gas may run ten times as fast.")
    return number(
        label,
        symbol,
        units.VELOCITY,
        help,
        default=default,
        limits=NOT_NEGATIVE,
        usual=(0, 5),
        group=_LIMITS,
    )


def _coefficient(label: Text, symbol: str, help: Text, **details: Any) -> Any:
    return number(label, symbol, units.COEFFICIENT, help, usual=(10, 2e4), **details)


def _wall_prandtl(label: Text, symbol: str, side: str) -> Any:
    help = N_("For a fluid with constant properties. Empty: at the solved wall temperature.")
    return number(
        label,
        symbol,
        units.NONE,
        help,
        optional=True,
        usual=(0.5, 500),
        when=single_phase(side),
        group=METHOD,
    )


def _drop_limit(label: Text, symbol: str) -> Any:
    return number(
        label,
        symbol,
        units.KILOPASCAL,
        N_("Empty: no limit."),
        optional=True,
        usual=(1e3, 3e5),
        group=_LIMITS,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(InsertInputs, FeedInputs):
    hot_side: str = choice(
        N_("Hot stream flows in"),
        {"tube": N_("The tubes"), "shell": N_("The shell")},
        N_("The cold stream takes the other."),
        group=STREAMS,
    )
    heat_retention: Array = number(
        N_("Heat retention"),
        "eta",
        units.NONE,
        N_("The share of the hot stream's heat that reaches the cold one."),
        default=1,
        limits=FRACTION,
        usual=(0.9, 1),
        group=STREAMS,
    )
    unit: Any = catalogue.UnitChoice(
        label=N_("Standard unit"),
        help=N_("Diameters are in mm."),
        options=catalogue.OPTIONS,
        group=GEOMETRY,
    ).as_field()
    units_in_series: Array = number(
        N_("Units in series"),
        "n_s",
        units.NONE,
        N_("Connected counter-currently."),
        default=1,
        limits=_COUNT,
        usual=(1, 6),
        group=GEOMETRY,
    )
    units_in_parallel: Array = number(
        N_("Units in parallel"),
        "n_p",
        units.NONE,
        N_("Both streams are divided equally."),
        default=1,
        limits=_COUNT,
        usual=(1, 6),
        group=GEOMETRY,
    )
    wall_thickness: Array | None = number(
        N_("Tube wall"),
        "delta",
        units.MILLIMETRE,
        N_("Empty: the catalogue's 2 mm."),
        optional=True,
        limits=Limits(DIAMETER.low, 0.009),
        usual=(0.001, 0.004),
        group=WALL,
    )
    wall_conductivity: Array = conductivity_of_wall(default=46.5)
    wall_model: str = choice(
        N_("Wall model"),
        {
            "cylinder": N_("Cylinder, on the outer surface"),
            "flat": N_("Flat, as in the source"),
        },
        N_("A flat wall takes the inside of a tube as large as its outside, so k is too high."),
        group=WALL,
    )
    tube_fouling: Array = fouling(
        N_("Fouling inside the tubes"), "R_f_t", N_("Type it, or pick a typical value.")
    )
    shell_fouling: Array = fouling(
        N_("Fouling outside the tubes"), "R_f_s", N_("Type it, or pick a typical value.")
    )

    arrangement: str = choice(
        N_("Arrangement"),
        {"by-passes": N_("As the unit's passes make it"), **ARRANGEMENTS},
        N_("One tube pass is counterflow; more are a 1-2n shell."),
        group=METHOD,
    )
    alpha_tube: Array | None = _coefficient(
        N_("Tube-side film coefficient"),
        "alpha_t",
        N_("Empty: computed."),
        optional=True,
        group=METHOD,
    )
    alpha_shell: Array | None = _coefficient(
        N_("Shell-side film coefficient"),
        "alpha_s",
        N_("Empty: computed."),
        optional=True,
        group=METHOD,
    )
    hot_wall_prandtl: Array | None = _wall_prandtl(
        N_("Hot Prandtl number at the wall"), "Pr_h_wall", "hot"
    )
    cold_wall_prandtl: Array | None = _wall_prandtl(
        N_("Cold Prandtl number at the wall"), "Pr_c_wall", "cold"
    )
    baffle_factor: Array = number(
        N_("Baffled-shell factor"),
        "C_b",
        units.NONE,
        N_("What leakage and oblique flow leave of an ideal bank's film."),
        default=0.659,
        limits=FRACTION,
        usual=(0.4, 1),
        group=METHOD,
    )
    rating_loss: str = choice(
        N_("Heat loss in the check rating"),
        {"counted": N_("Counted, as in the balance"), "ignored": N_("Ignored, as in the source")},
        N_("Counted, the cold stream keeps only the retained share of the rated duty."),
        group=METHOD,
    )
    drive_efficiency: Array = efficiency_of_drive(0.68)

    guessed_alpha_tube: Array = _coefficient(
        N_("Guessed tube-side coefficient"),
        "alpha_t_0",
        N_("For the first estimate only."),
        default=1000,
        group=_ESTIMATE,
    )
    guessed_alpha_shell: Array = _coefficient(
        N_("Guessed shell-side coefficient"),
        "alpha_s_0",
        N_("For the first estimate only."),
        default=500,
        group=_ESTIMATE,
    )

    least_margin: Array = number(
        N_("Least area margin"),
        "x_min",
        units.PERCENT,
        N_("The source accepts 10 to 14 per cent."),
        default=0.1,
        limits=Limits(-1, 10),
        usual=(0, 0.5),
        group=_LIMITS,
    )
    allowed_deviation: Array = number(
        N_("Allowed deviation of the outlets"),
        "x_dev_max",
        units.PERCENT,
        N_(
            "As a share of the temperature change that is asked for. More is a warning, not a "
            "rejection."
        ),
        default=0.08,
        limits=Limits(0, 100),
        usual=(0.02, 0.5),
        group=_LIMITS,
    )
    least_tube_velocity: Array = _velocity_limit(N_("Least tube velocity"), "w_t_min", 0.5)
    most_tube_velocity: Array = _velocity_limit(N_("Highest tube velocity"), "w_t_max", 3)
    least_shell_velocity: Array = _velocity_limit(N_("Least shell velocity"), "w_s_min", 0.2)
    most_shell_velocity: Array = _velocity_limit(N_("Highest shell velocity"), "w_s_max", 1)
    most_tube_pressure_drop: Array | None = _drop_limit(
        N_("Highest tube pressure drop"), "dp_t_max"
    )
    most_shell_pressure_drop: Array | None = _drop_limit(
        N_("Highest shell pressure drop"), "dp_s_max"
    )

    def check(self) -> None:
        super().check()
        films = ("alpha_tube", "alpha_shell")
        self.require_films(*(films if self.hot_side == "tube" else reversed(films)))
        template = N_("No velocity is allowed: {a} is {x}, and {b} is {y}. Widen the range.")
        for side in ("tube", "shell"):
            self.require_order(f"least_{side}_velocity", f"most_{side}_velocity", template)
        template = N_("{field} needs a stream in the tubes that neither condenses nor boils.")
        inside = "hot" if self.hot_side == "tube" else "cold"
        no_use = self.insert != "plain" and not single_phase(inside)(vars(self))
        refuse(no_use, Message(template, field=self.title("insert")), "insert")
        both = not any(single_phase(side)(vars(self)) for side in ("hot", "cold"))
        template = N_(
            "With both streams changing phase there are no outlets to rate. Use the exchanger or "
            "double-pipe model."
        )
        refuse(both, Message(template), "hot_fluid", "cold_fluid")
