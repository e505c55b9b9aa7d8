"""What describes a double pipe and its duty."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.correlations.ducts import METHODS
from thermo.exchange.feeds import single_phase
from thermo.exchange.films import BORE_TOO_WIDE, DIAMETER, conductivity_of_wall
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.fluids.described import Constant, Saturated
from thermo.fluids.registry import changes_phase
from thermo.groups import GEOMETRY, HYDRAULICS, METHOD, WALL
from thermo.i18n import N_
from thermo.messages import Amount, InputError, Message
from thermo.models.double_pipe.condenser import CondenserInputs
from thermo.models.double_pipe.fins import FinInputs, Fins
from thermo.numerics import Array
from thermo.quantities import (
    NOT_NEGATIVE,
    Condition,
    Limits,
    choice,
    chosen,
    number,
    refuse,
)
from thermo.surfaces.tube_side import InsertInputs

_MIXING = N_("Flow structure")


def _both_single_phase(values: Mapping[str, Any]) -> bool:
    return single_phase("hot")(values) and single_phase("cold")(values)


def _dispersed_by(method: str) -> Condition:
    return lambda values: values["flow_model"] == "dispersion" and values["peclet_method"] == method


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(InsertInputs, FinInputs, CondenserInputs):
    hot_side: str = choice(
        N_("Hot stream flows in"),
        {"annulus": N_("The annulus"), "tube": N_("The tube")},
        N_("The cold stream takes the other."),
        group=GEOMETRY,
    )
    tube_id: Array = number(
        N_("Tube bore"),
        "d_i",
        units.MILLIMETRE,
        N_("Inner diameter."),
        limits=DIAMETER,
        usual=(0.01, 0.15),
        group=GEOMETRY,
    )
    tube_od: Array = number(
        N_("Tube outer diameter"),
        "d_o",
        units.MILLIMETRE,
        N_("Equal to the bore for a thin wall."),
        limits=DIAMETER,
        usual=(0.012, 0.16),
        group=GEOMETRY,
    )
    shell_id: Array = number(
        N_("Shell bore"),
        "D",
        units.MILLIMETRE,
        N_("Inner diameter of the outer pipe."),
        limits=DIAMETER,
        usual=(0.02, 0.25),
        group=GEOMETRY,
    )
    length: Array = number(
        N_("Length"),
        "L",
        units.METRE,
        N_("Of all sections together."),
        usual=(1, 200),
        when=chosen("find", "outlets"),
        group=GEOMETRY,
    )
    section_length: Array = number(
        N_("Section length"),
        "l",
        units.METRE,
        N_("A straight run; standard ones are 3 to 6 m. The film starts anew in each."),
        default=6,
        limits=Limits(0.01, 1e6),
        usual=(3, 6),
        group=GEOMETRY,
    )

    wall_conductivity: Array = conductivity_of_wall()
    fouling: Array = fouling(
        N_("Fouling"),
        "R_f",
        N_("Of both sides together."),
    )
    hot_fouling_share: Array = number(
        N_("Share of the fouling on the hot side"),
        "x_fh",
        units.PERCENT,
        N_("It only divides the temperature drop between the two deposits."),
        default=0.5,
        limits=Limits(0, 1),
        usual=(0, 1),
        group=WALL,
    )
    wall_model: str = choice(
        N_("Wall model"),
        {
            "cylinder": N_("Cylinder, on the outer surface"),
            "flat": N_("Flat, on the mean diameter"),
        },
        N_("It also sets the surface that k and the area refer to."),
        group=WALL,
    )

    find: str = choice(
        N_("Find"),
        {"length": N_("The length"), "outlets": N_("The outlets")},
        N_("Size for a given duty, or rate a given length."),
        group=METHOD,
    )
    method: str = choice(
        N_("Properties and k"),
        {"local": N_("Local, along the pipe"), "mean": N_("At the mean temperatures")},
        N_("The mean temperatures are the textbook's way, and rough when the viscosity varies."),
        group=METHOD,
    )
    arrangement: str = choice(
        N_("Arrangement"),
        {name: ARRANGEMENTS[name] for name in ("counterflow", "parallel")},
        N_("How the two streams pass each other."),
        group=METHOD,
    )
    correlation: str = choice(
        N_("Film correlation"), METHODS, N_("For both single-phase films."), group=METHOD
    )
    alpha_hot: Array | None = number(
        N_("Hot film coefficient"),
        "alpha_h",
        units.COEFFICIENT,
        N_("Empty: computed."),
        usual=(10, 2e4),
        optional=True,
        group=METHOD,
    )
    alpha_cold: Array | None = number(
        N_("Cold film coefficient"),
        "alpha_c",
        units.COEFFICIENT,
        N_("Empty: computed."),
        usual=(10, 2e4),
        optional=True,
        group=METHOD,
    )

    flow_model: str = choice(
        N_("Flow model"),
        {
            "plug": N_("Plug flow"),
            "dispersion": N_("Axial dispersion"),
            "cells": N_("Mixed cells in series"),
            "mixed": N_("Ideal mixing"),
        },
        N_("How one of the streams mixes along its path."),
        group=_MIXING,
    )
    dispersed_stream: str = choice(
        N_("Stream that mixes"),
        {"hot": N_("The hot one"), "cold": N_("The cold one")},
        N_("Beside a stream that condenses or boils, it is always the other one."),
        when=_both_single_phase,
        group=_MIXING,
    )
    peclet_method: str = choice(
        N_("Péclet number from"),
        {
            "given": N_("A given value"),
            "power-law": N_("The power law (a reconstruction)"),
            "taylor": N_("Taylor's straight-pipe dispersion"),
            "from-jump": N_("A measured inlet jump"),
        },
        N_("The power law and Taylor's dispersion differ widely; compare them."),
        when=chosen("flow_model", "dispersion"),
        group=_MIXING,
    )
    peclet: Array = number(
        N_("Péclet number"),
        "Pe",
        units.NONE,
        N_("w·L/D: large is plug flow, small is ideal mixing."),
        limits=Limits(1e-6, 1e12),
        usual=(0.5, 1000),
        when=_dispersed_by("given"),
        group=_MIXING,
    )
    inlet_jump: Array = number(
        N_("Inlet jump"),
        "dt_jump",
        units.KELVIN,
        N_("Measured between the feed and the stream just inside."),
        usual=(0.5, 40),
        when=_dispersed_by("from-jump"),
        group=_MIXING,
    )
    cells: Array = number(
        N_("Cells"),
        "n",
        units.NONE,
        N_("About Pe/2 of them act like dispersion."),
        default=8,
        limits=Limits(1, 1e9, whole=True),
        usual=(1, 50),
        when=chosen("flow_model", "cells"),
        group=_MIXING,
    )

    bend_loss: Array = number(
        N_("Loss between sections"),
        "zeta_b",
        units.NONE,
        N_("Dynamic heads for each return bend or connection."),
        default=2,
        limits=NOT_NEGATIVE,
        usual=(0, 3),
        group=HYDRAULICS,
    )
    drive_efficiency: Array = efficiency_of_drive(0.68, "eta")

    @property
    def mixing_side(self) -> str:
        """The stream, "hot" or "cold", that the flow model applies to."""
        if self.changes_phase("cold"):
            return "hot"
        return "cold" if self.changes_phase("hot") else self.dispersed_stream

    @property
    def parallel(self) -> bool:
        return self.arrangement == "parallel"

    @property
    def marches(self) -> bool:
        """Whether it is solved along its length, and anything can change there."""
        media = self.hot_fluid, self.cold_fluid
        uniform = all(isinstance(m, Constant | Saturated) for m in media) or (
            all(map(changes_phase, media)) and not self.in_zones
        )
        return self.method == "local" and not uniform

    @property
    def points_at_once(self) -> float:
        return 2500 if self.marches else math.inf

    @property
    def tube_stream(self) -> str:
        """The stream, "hot" or "cold", that flows in the tube."""
        return "hot" if self.hot_side == "tube" else "cold"

    def fins(self, surface: str) -> Fins:
        """Those of the "outer" or the "inner" surface."""
        if surface == "outer":
            return Fins(self, surface, self.tube_od, (self.shell_id - self.tube_od) / 2)
        return Fins(self, surface, self.tube_id, self.tube_id / 2)

    def _check_inside(self) -> None:
        for surface in ("outer", "inner"):
            fins, count, height = self.fins(surface), f"{surface}_fins", f"{surface}_fin_height"
            template = N_("{field} leaves the fins no room: it must be below {room}.")
            message = Message(
                template, field=self.title(height), room=Amount(fins.room, units.MILLIMETRE)
            )
            refuse((fins.count > 0) & (fins.height >= fins.room), message, height)
            template = N_("{field}: at most {most} of this height and thickness fit side by side.")
            refuse(
                (fins.count > 0) & (fins.count > fins.most),
                Message(template, field=self.title(count), most=fins.most),
                count,
            )
        if self.insert != "plain":
            template = N_(
                "{field} needs a tube with no fins inside, and a stream in it that neither "
                "condenses nor boils."
            )
            message = Message(template, field=self.title("insert"))
            refuse(self.changes_phase(self.tube_stream), message, "insert")
            refuse(self.inner_fins > 0, message, "insert", "inner_fins")

    def check(self) -> None:
        self.require_order("tube_id", "tube_od", BORE_TOO_WIDE, equal=True)
        template = N_(
            "There is no annulus: {a} is {x}, and {b} is {y}. Make the shell wider than the tube."
        )
        self.require_order("tube_od", "shell_id", template)
        self._check_inside()
        super().check()
        self.require_films("alpha_hot", "alpha_cold")
        if self.changes_phase("hot") and self.changes_phase("cold") and self.flow_model != "plug":
            template = N_(
                "Neither stream changes its temperature, so mixing changes nothing. Set {field} "
                "to plug."
            )
            raise InputError(Message(template, field=self.title("flow_model")), "flow_model")
