"""The two streams, the bundle and its baffles."""

from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.correlations.ducts import METHODS
from thermo.exchange.feeds import FeedInputs
from thermo.exchange.films import BORE_TOO_WIDE, DIAMETER, conductivity_of_wall
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.groups import GEOMETRY, HYDRAULICS, METHOD, STREAMS, WALL
from thermo.i18n import N_, Text
from thermo.messages import Message
from thermo.models.baffled_shell.fit import check_fit
from thermo.models.baffled_shell.lattice import tubes_within
from thermo.numerics import Array
from thermo.quantities import Limits, choice, chosen, number, refuse
from thermo.surfaces.tube_side import InsertInputs

BAFFLES = N_("Baffles and clearances")
_COUNT = Limits(1, 100, whole=True)
_SPACE = Limits(1e-3, 20)


def _size(label: Text, symbol: str, help: Text, usual: tuple[float, float], **details: Any) -> Any:
    details = {"limits": DIAMETER, "group": GEOMETRY, **details}
    return number(label, symbol, units.MILLIMETRE, help, usual=usual, **details)


def _count(label: Text, symbol: str, help: Text, most: int, **details: Any) -> Any:
    details = {"default": 1, "limits": _COUNT, "group": GEOMETRY, **details}
    return number(label, symbol, units.NONE, help, usual=(1, most), **details)


def _end_space(label: Text, symbol: str) -> Any:
    help = N_("From the tube sheet to the nearest baffle. Empty: the baffle spacing.")
    return _size(label, symbol, help, (0.05, 1), limits=_SPACE, optional=True, group=BAFFLES)


def _clearance(label: Text, symbol: str, help: Text, usual: float, most: float) -> Any:
    return _size(
        label, symbol, help, (0, usual), limits=Limits(0, most), optional=True, group=BAFFLES
    )


def _nozzle(label: Text, symbol: str) -> Any:
    help = N_("The bore of the inlet and the outlet. Empty: their loss is not counted.")
    return _size(
        label, symbol, help, (0.02, 0.5), optional=True, if_empty=N_("none"), group=HYDRAULICS
    )


def _film(label: Text, symbol: str) -> Any:
    help = N_("Empty: computed.")
    return number(
        label, symbol, units.COEFFICIENT, help, usual=(10, 2e4), optional=True, group=METHOD
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(InsertInputs, FeedInputs):
    find: str = choice(
        N_("Find"),
        {"area": N_("The area and the tube length"), "outlets": N_("The outlets")},
        N_("Size for a given duty, or rate a given length."),
        group=METHOD,
    )
    hot_side: str = choice(
        N_("Hot stream flows in"),
        {"tube": N_("The tubes"), "shell": N_("The shell")},
        N_("The cold stream takes the other."),
        group=STREAMS,
    )
    shell_id: Array = _size(N_("Shell bore"), "D", N_("The inside diameter."), (0.15, 1.5))
    tube_count: Array | None = _count(
        N_("Tubes in a shell"),
        "n_t",
        N_("Of all passes together. Empty: as many as fit."),
        2000,
        default=None,
        limits=Limits(1, 1e6, whole=True),
        optional=True,
    )
    tube_od: Array = _size(
        N_("Tube outer diameter"), "d_o", N_("k and the area refer to it."), (0.008, 0.04)
    )
    tube_id: Array = _size(N_("Tube bore"), "d_i", N_("The inside diameter."), (0.006, 0.036))
    tube_length: Array = number(
        N_("Tube length"),
        "L",
        units.METRE,
        N_("Between the tube sheets of one shell."),
        limits=Limits(0.01, 1000),
        usual=(0.5, 9),
        when=chosen("find", "outlets"),
        group=GEOMETRY,
    )
    tube_pitch: Array | None = _size(
        N_("Tube pitch"),
        "s_t",
        N_("Between the axes of neighbouring tubes. Empty: 1.25 outer diameters."),
        (0.01, 0.06),
        optional=True,
    )
    layout: str = choice(
        N_("Tube layout"),
        {
            "triangular": N_("Triangular, 30°"),
            "square": N_("Square, 90°"),
            "rotated-square": N_("Rotated square, 45°"),
        },
        N_("Triangles hold the most tubes; squares can be cleaned from outside."),
        group=GEOMETRY,
    )
    tube_passes: Array = _count(
        N_("Tube passes"),
        "z",
        N_("One tube pass is counterflow; more are a 1-2n shell."),
        8,
        limits=Limits(1, 16, whole=True),
    )
    units_in_series: Array = _count(
        N_("Units in series"), "n_s", N_("Connected counter-currently."), 6
    )
    units_in_parallel: Array = _count(
        N_("Units in parallel"), "n_p", N_("Both streams are divided equally."), 6
    )

    baffle_spacing: Array = _size(
        N_("Baffle spacing"),
        "B",
        N_("Between neighbouring baffles; usually 0.2 to 1 shell bore."),
        (0.05, 1),
        limits=_SPACE,
        group=BAFFLES,
    )
    baffle_cut: Array = number(
        N_("Baffle cut"),
        "b_c",
        units.PERCENT,
        N_("The height of the window over the shell bore."),
        default=0.25,
        limits=Limits(0.01, 0.5),
        usual=(0.15, 0.45),
        group=BAFFLES,
    )
    inlet_spacing: Array | None = _end_space(N_("Inlet space"), "B_in")
    outlet_spacing: Array | None = _end_space(N_("Outlet space"), "B_out")
    sealing_strips: Array = number(
        N_("Pairs of sealing strips"),
        "n_ss",
        units.NONE,
        N_("They block the gap between the bundle and the shell."),
        default=0,
        limits=Limits(0, 1000),
        usual=(0, 6),
        counted=True,
        group=BAFFLES,
    )
    bundle_clearance: Array | None = _clearance(
        N_("Bundle clearance"),
        "c_b",
        N_(
            "The shell bore less the circle around the tubes. Empty: that of fixed tube sheets; a "
            "floating head needs more."
        ),
        usual=0.1,
        most=10,
    )
    tube_clearance: Array | None = _clearance(
        N_("Tube-hole clearance"),
        "c_t",
        N_("A baffle's hole less the tube. Empty: 0.8 mm, or 0.4 mm for a spacing over 457 mm."),
        usual=0.0012,
        most=0.02,
    )
    baffle_clearance: Array | None = _clearance(
        N_("Baffle clearance"),
        "c_s",
        N_("The shell bore less the baffle's diameter. Empty: usual for this shell."),
        usual=0.012,
        most=0.2,
    )

    wall_conductivity: Array = conductivity_of_wall(default=46.5)
    tube_fouling: Array = fouling(
        N_("Fouling inside the tubes"), "R_f_t", N_("Type it, or pick a typical value.")
    )
    shell_fouling: Array = fouling(
        N_("Fouling outside the tubes"), "R_f_s", N_("Type it, or pick a typical value.")
    )
    metal_density: Array = number(
        N_("Density of the tubes"),
        "rho_m",
        units.DENSITY,
        N_("For their mass."),
        default=7850,
        usual=(2500, 9000),
        group=WALL,
    )

    shell_method: str = choice(
        N_("Shell-side method"),
        {"bell-delaware": N_("Bell-Delaware"), "kern": N_("Kern")},
        N_("The other is shown beside it. Kern's knows nothing of the cut or the clearances."),
        group=METHOD,
    )
    correlation: str = choice(
        N_("Tube-side correlation"), METHODS, N_("For a plain tube."), group=METHOD
    )
    alpha_tube: Array | None = _film(N_("Tube-side film coefficient"), "alpha_t")
    alpha_shell: Array | None = _film(N_("Shell-side film coefficient"), "alpha_s")

    tube_nozzle: Array | None = _nozzle(N_("Tube-side nozzles"), "d_n_t")
    shell_nozzle: Array | None = _nozzle(N_("Shell-side nozzles"), "d_n_s")
    drive_efficiency: Array = efficiency_of_drive(0.68)

    @property
    def pitch(self) -> Array:
        return 1.25 * self.tube_od if self.tube_pitch is None else self.tube_pitch

    @property
    def bypass_gap(self) -> Array:
        """The bundle clearance, given or usual."""
        given = self.bundle_clearance
        return 0.012 + 0.005 * self.shell_id if given is None else given

    @property
    def reach(self) -> Array:
        """The radius on which the outermost centres may lie, in pitches."""
        return (self.shell_id - self.bypass_gap - self.tube_od) / (2 * self.pitch)

    @property
    def places(self) -> Array:
        """How many tubes fit."""
        return tubes_within(self.layout, self.reach, self.tube_passes)

    @property
    def end_spaces(self) -> tuple[Array, Array]:
        inlet, outlet, between = self.inlet_spacing, self.outlet_spacing, self.baffle_spacing
        return between if inlet is None else inlet, between if outlet is None else outlet

    def stream_in(self, place: str) -> str:
        """Whether the "hot" or the "cold" stream is in the "tube" or the "shell"."""
        return "hot" if self.hot_side == place else "cold"

    def check(self) -> None:
        super().check()
        films = ("alpha_tube", "alpha_shell")
        self.require_films(*(films if self.hot_side == "tube" else reversed(films)))
        template = N_("{field} needs a stream in the tubes that neither condenses nor boils.")
        no_use = self.insert != "plain" and self.changes_phase(self.stream_in("tube"))
        refuse(no_use, Message(template, field=self.title("insert")), "insert")
        template = N_(
            "With both streams changing phase, this model can only rate a given length. Set "
            "{field} to the outlets, or use the exchanger model."
        )
        both = self.changes_phase("hot") and self.changes_phase("cold") and not self.rating
        refuse(both, Message(template, field=self.title("find")), "find")
        self.require_order("tube_id", "tube_od", BORE_TOO_WIDE)
        check_fit(self)
