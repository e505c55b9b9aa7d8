"""What describes a plate exchanger and its duty."""

from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.exchange.feeds import FeedInputs
from thermo.exchange.films import DIAMETER
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.fluids import Medium
from thermo.fluids.registry import fluid
from thermo.groups import GEOMETRY, HYDRAULICS, METHOD, STREAMS, WALL
from thermo.i18n import N_, Text
from thermo.messages import Amount, InputError, Message
from thermo.models.plate.geometry import END_PLATES, fewest_plates, sine_enlargement
from thermo.models.plate.passes import Passes
from thermo.numerics import Array
from thermo.quantities import Limits, choice, chosen, number, refuse

MOST_PLATES = 10_000
MOST_ENLARGEMENT = 2.0
CORRELATIONS = {
    "martin": N_("Martin"),
    "muley-manglik": N_("Muley and Manglik"),
    "kumar": N_("Kumar"),
}
_FLUID = N_("One that condenses or boils stays at its inlet temperature and needs a given film.")
_ON_PLATES = N_("On the developed area. The typical values are for tubes; plates foul less.")
# A larger plate was typed in the wrong unit.
_PLATE_SIZE = Limits(0.005, 10)


def _passes(label: Text, symbol: str) -> Any:
    help = N_("More passes make the stream faster. Equal passes of both streams give counterflow.")
    limits = Limits(1, 12, whole=True)
    return number(
        label, symbol, units.NONE, help, default=1, limits=limits, usual=(1, 4), group=GEOMETRY
    )


def _given_film(label: Text, symbol: str) -> Any:
    help = N_("Empty: computed. A stream that condenses or boils needs it.")
    return number(
        label, symbol, units.COEFFICIENT, help, usual=(200, 15_000), optional=True, group=METHOD
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(FeedInputs):
    hot_fluid: Medium = fluid(N_("Hot fluid"), _FLUID, phase_change=True, group=STREAMS)
    cold_fluid: Medium = fluid(N_("Cold fluid"), _FLUID, phase_change=True, group=STREAMS)
    find: str = choice(
        N_("Find"),
        {"area": N_("The area"), "outlets": N_("The outlets")},
        N_("Count the plates for a given duty, or rate a given pack."),
        group=METHOD,
    )
    plate_count: Array = number(
        N_("Number of plates"),
        "N_p",
        units.NONE,
        N_("All of them, with the two end plates, which pass no heat."),
        limits=Limits(END_PLATES + 1, MOST_PLATES, whole=True),
        usual=(11, 201),
        when=chosen("find", "outlets"),
        group=GEOMETRY,
    )
    chevron_angle: Array = number(
        N_("Chevron angle"),
        "beta",
        units.DEGREE,
        N_(
            "Between the furrows and the direction of flow: 60° is a hard plate, 30° a soft one. "
            "If your source measures it across the plate, enter 90° minus its angle. For a mixed "
            "pack, enter the mean."
        ),
        limits=Limits(1, 89),
        usual=(25, 70),
        group=GEOMETRY,
    )
    plate_width: Array = number(
        N_("Plate width"),
        "B",
        units.METRE,
        N_("Between the gaskets."),
        limits=_PLATE_SIZE,
        usual=(0.1, 1),
        group=GEOMETRY,
    )
    plate_length: Array = number(
        N_("Plate length"),
        "L",
        units.METRE,
        N_("Of the corrugated part, along the flow. It sets both the area and the friction."),
        limits=_PLATE_SIZE,
        usual=(0.3, 2),
        group=GEOMETRY,
    )
    plate_gap: Array = number(
        N_("Pressing depth"),
        "b",
        units.MILLIMETRE,
        N_("The mean gap of a channel: the pack's length per plate, less the plate's thickness."),
        limits=Limits(1e-4, 0.05),
        usual=(0.0015, 0.005),
        group=GEOMETRY,
    )
    corrugation_pitch: Array = number(
        N_("Corrugation pitch"),
        "s",
        units.MILLIMETRE,
        N_("From crest to crest, at right angles to the furrows; usually 3 to 5 depths."),
        limits=Limits(1e-4, 0.5),
        usual=(0.007, 0.02),
        when=lambda values: values["enlargement"] is None,
        group=GEOMETRY,
    )
    enlargement: Array | None = number(
        N_("Enlargement factor"),
        "phi",
        units.NONE,
        N_("A plate's developed area over its length times its width. Empty: from the pitch."),
        limits=Limits(1, MOST_ENLARGEMENT),
        usual=(1.1, 1.3),
        optional=True,
        group=GEOMETRY,
    )
    plate_thickness: Array = number(
        N_("Plate thickness"),
        "delta",
        units.MILLIMETRE,
        N_("Usually 0.4 to 1 mm."),
        default=0.0005,
        limits=Limits(1e-5, 0.02),
        usual=(0.0003, 0.0012),
        group=GEOMETRY,
    )
    hot_passes: Array = _passes(N_("Hot passes"), "z_h")
    cold_passes: Array = _passes(N_("Cold passes"), "z_c")
    port_diameter: Array | None = number(
        N_("Port diameter"),
        "D_p",
        units.MILLIMETRE,
        N_("Of all four. Empty: chosen for at most 2.5 m/s of a liquid, or 25 m/s of a gas."),
        limits=DIAMETER,
        usual=(0.025, 0.3),
        optional=True,
        group=GEOMETRY,
    )
    spare_area: Array = number(
        N_("Spare area"),
        "x_min",
        units.PERCENT,
        N_("The least margin over the required area. Spare plates also lower the pressure drops."),
        default=0,
        limits=Limits(0, 10),
        usual=(0, 1),
        when=chosen("find", "area"),
        group=GEOMETRY,
    )
    port_loss: Array = number(
        N_("Loss in the ports"),
        "zeta_p",
        units.NONE,
        N_("Dynamic heads of the port, for each pass. 0 leaves the ports out."),
        default=1.4,
        limits=Limits(0, 100),
        usual=(0, 3),
        group=HYDRAULICS,
    )
    wall_conductivity: Array = number(
        N_("Wall conductivity"),
        "lam_wall",
        units.CONDUCTIVITY,
        N_("About 16 for stainless steel and 20 for titanium."),
        default=16,
        usual=(10, 400),
        group=WALL,
    )
    hot_fouling: Array = fouling(N_("Hot-side fouling"), "R_f_h", _ON_PLATES)
    cold_fouling: Array = fouling(N_("Cold-side fouling"), "R_f_c", _ON_PLATES)
    steel_density: Array = number(
        N_("Density of the plates"),
        "rho_m",
        units.DENSITY,
        N_("For their mass."),
        default=7900,
        usual=(2500, 9000),
        group=WALL,
    )
    correlation: str = choice(
        N_("Plate correlation"),
        CORRELATIONS,
        N_(
            "For the films and the friction. Martin's holds from Re 200, Muley and Manglik's from "
            "1000, and Kumar's from 0.1, which suits oils."
        ),
        group=METHOD,
    )
    alpha_hot: Array | None = _given_film(N_("Hot film coefficient"), "alpha_h")
    alpha_cold: Array | None = _given_film(N_("Cold film coefficient"), "alpha_c")
    drive_efficiency: Array = efficiency_of_drive(0.85)

    @property
    def passes(self) -> Passes:
        return Passes(self.hot_passes, self.cold_passes)

    @property
    def area_ratio(self) -> Array:
        """The enlargement factor: as given, or from the pitch."""
        if self.enlargement is not None:
            return self.enlargement
        return sine_enlargement(self.plate_gap, self.corrugation_pitch)

    def check(self) -> None:
        self._check_phases()
        super().check()
        template = N_(
            "{pitch} is too small for this {gap}: the area would be enlarged {times} times, and no "
            "plate is pressed so steeply. Make the pitch 3 to 5 depths."
        )
        message = Message(
            template,
            pitch=self.title("corrugation_pitch"),
            gap=self.title("plate_gap"),
            times=Amount(self.area_ratio, units.NONE, 3),
        )
        refuse(self.area_ratio > MOST_ENLARGEMENT, message, "corrugation_pitch", "plate_gap")
        self._check_passes()

    def _check_phases(self) -> None:
        changing = [side for side in ("hot", "cold") if self.changes_phase(side)]
        if len(changing) == 2:
            template = N_(
                "Both streams change phase, and only one may do so here. Change {a} or {b}."
            )
            message = Message(template, a=self.title("hot_fluid"), b=self.title("cold_fluid"))
            raise InputError(message, "hot_fluid", "cold_fluid")
        template = N_(
            "{fluid} condenses or boils, and the plate correlations are for one phase. Give "
            "{film}, or choose another fluid."
        )
        for side in changing:
            names = f"{side}_fluid", f"alpha_{side}"
            if getattr(self, names[1]) is None:
                titles = {"fluid": self.title(names[0]), "film": self.title(names[1])}
                raise InputError(Message(template, **titles), *reversed(names))

    def _check_passes(self) -> None:
        template = N_(
            "There is no formula for {x} passes against {y}. Make {a} and {b} equal, or one a "
            "multiple of the other, or as 2 to 3."
        )
        titles = {"a": self.title("hot_passes"), "b": self.title("cold_passes")}
        message = Message(template, x=self.hot_passes, y=self.cold_passes, **titles)
        refuse(self.passes.unsupported, message, "hot_passes", "cold_passes")
        if self.rating:
            least = fewest_plates(self.hot_passes, self.cold_passes)
            template = N_(
                "{field} is {given}, too few to give each pass a channel. Take at least {least} "
                "plates, or fewer passes."
            )
            message = Message(
                template, field=self.title("plate_count"), given=self.plate_count, least=least
            )
            refuse(self.plate_count < least, message, "plate_count")
