"""What describes a double pipe and its duty."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.correlations.ducts import METHODS
from thermo.fluids import Medium
from thermo.fluids.registry import changes_phase, fluid
from thermo.fluids.steam import Steam
from thermo.i18n import N_
from thermo.messages import InputError, Message
from thermo.models.films import BORE_TOO_WIDE, DIAMETER
from thermo.models.groups import GEOMETRY, HYDRAULICS, METHOD, STREAMS, WALL
from thermo.numerics import Array
from thermo.quantities import (
    FRACTION,
    NOT_NEGATIVE,
    PRESSURE,
    Condition,
    Declared,
    Limits,
    choice,
    chosen,
    number,
    temperature,
)

_MIXING = N_("Flow structure")
_ONE_EMPTY = N_("To find the length, leave one of the flows and outlets empty.")
_PRESSURE = N_("Absolute. It sets a liquid's boiling point and a gas's density.")
_FLOWS = (1 / 3600, 20_000 / 3600)


def _single_phase(side: str) -> Condition:
    return lambda values: not changes_phase(values[f"{side}_fluid"])


def _flow_is_input(side: str) -> Condition:
    return lambda values: values["find"] == "length" or _single_phase(side)(values)


def _outlet_is_input(side: str) -> Condition:
    return lambda values: values["find"] == "length" and _single_phase(side)(values)


def _both_single_phase(values: Mapping[str, Any]) -> bool:
    return _single_phase("hot")(values) and _single_phase("cold")(values)


def _dispersed_by(method: str) -> Condition:
    return lambda values: values["flow_model"] == "dispersion" and values["peclet_method"] == method


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(Declared):
    hot_fluid: Medium = fluid(
        N_("Hot fluid"),
        N_("Steam condenses at the hot inlet temperature."),
        phase_change=True,
        group=STREAMS,
    )
    hot_mass_flow: Array | None = number(
        N_("Hot flow"),
        "G_h",
        units.MASS_FLOW,
        _ONE_EMPTY,
        usual=_FLOWS,
        optional=True,
        when=_flow_is_input("hot"),
        group=STREAMS,
    )
    hot_in: Array = temperature(
        N_("Hot inlet"),
        "t_h_in",
        N_("Of the feed, before any mixing."),
        usual=(40, 300),
        group=STREAMS,
    )
    hot_out: Array | None = temperature(
        N_("Hot outlet"),
        "t_h_out",
        _ONE_EMPTY,
        usual=(20, 200),
        optional=True,
        when=_outlet_is_input("hot"),
        group=STREAMS,
    )
    hot_pressure: Array = number(
        N_("Hot-side pressure"),
        "p_h",
        units.KILOPASCAL,
        _PRESSURE,
        default=units.ATMOSPHERE,
        limits=PRESSURE,
        usual=(5e4, 2e6),
        when=_single_phase("hot"),
        group=STREAMS,
    )
    cold_fluid: Medium = fluid(
        N_("Cold fluid"),
        N_("A boiling liquid stays at the cold inlet temperature and needs a given coefficient."),
        phase_change=True,
        group=STREAMS,
    )
    cold_mass_flow: Array | None = number(
        N_("Cold flow"),
        "G_c",
        units.MASS_FLOW,
        _ONE_EMPTY,
        usual=_FLOWS,
        optional=True,
        when=_flow_is_input("cold"),
        group=STREAMS,
    )
    cold_in: Array = temperature(
        N_("Cold inlet"),
        "t_c_in",
        N_("Of the feed, before any mixing."),
        usual=(0, 100),
        group=STREAMS,
    )
    cold_out: Array | None = temperature(
        N_("Cold outlet"),
        "t_c_out",
        _ONE_EMPTY,
        usual=(20, 150),
        optional=True,
        when=_outlet_is_input("cold"),
        group=STREAMS,
    )
    cold_pressure: Array = number(
        N_("Cold-side pressure"),
        "p_c",
        units.KILOPASCAL,
        _PRESSURE,
        default=units.ATMOSPHERE,
        limits=PRESSURE,
        usual=(5e4, 2e6),
        when=_single_phase("cold"),
        group=STREAMS,
    )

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

    wall_conductivity: Array = number(
        N_("Wall conductivity"),
        "lam_wall",
        units.CONDUCTIVITY,
        N_("About 93 for brass and 46 for carbon steel."),
        usual=(10, 400),
        group=WALL,
    )
    fouling: Array = number(
        N_("Fouling"),
        "R_f",
        units.RESISTANCE,
        N_("Of both sides together."),
        default=0,
        limits=Limits(0, 1),
        usual=(0, 0.004),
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
    drive_efficiency: Array = number(
        N_("Drive efficiency"),
        "eta",
        units.NONE,
        N_("Of a pump or fan together with its motor."),
        default=0.68,
        limits=FRACTION,
        usual=(0.3, 0.9),
        group=HYDRAULICS,
    )

    @property
    def mixing_side(self) -> str:
        """The stream, "hot" or "cold", that the flow model applies to."""
        if changes_phase(self.cold_fluid):
            return "hot"
        return "cold" if changes_phase(self.hot_fluid) else self.dispersed_stream

    def check(self) -> None:
        self.require_order("tube_id", "tube_od", BORE_TOO_WIDE, equal=True)
        template = N_(
            "There is no annulus: {a} is {x}, and {b} is {y}. Make the shell wider than the tube."
        )
        self.require_order("tube_od", "shell_id", template)
        self._check_phase_change()
        self._check_balance()

    def _check_phase_change(self) -> None:
        template = N_(
            "{field} is empty, and there is no correlation for this condensing or boiling stream. "
            "Give it a value."
        )
        hot_unknown = changes_phase(self.hot_fluid) and not isinstance(self.hot_fluid, Steam)
        for name, unknown in (
            ("alpha_hot", hot_unknown),
            ("alpha_cold", changes_phase(self.cold_fluid)),
        ):
            if unknown and getattr(self, name) is None:
                raise InputError(Message(template, field=self.title(name)), name)
        if (
            changes_phase(self.hot_fluid)
            and changes_phase(self.cold_fluid)
            and self.flow_model != "plug"
        ):
            template = N_(
                "Neither stream changes its temperature, so mixing changes nothing. Set {field} "
                "to plug."
            )
            raise InputError(Message(template, field=self.title("flow_model")), "flow_model")

    def _check_balance(self) -> None:
        values = vars(self)
        terms = [
            name
            for side in ("hot", "cold")
            for name, used in (
                (f"{side}_mass_flow", _flow_is_input),
                (f"{side}_out", _outlet_is_input),
            )
            if used(side)(values)
        ]
        empty = [name for name in terms if values[name] is None]
        if self.find == "outlets":
            if empty:
                template = N_("{field} is empty. Finding the outlets needs both flows.")
                raise InputError(Message(template, field=self.title(empty[0])), *empty)
        elif not empty:
            template = N_(
                "All of {names} are given, but the heat balance sets one of them. Clear that one "
                "(none)."
            )
            raise InputError(Message(template, names=", ".join(terms)), *terms)
        elif len(empty) > 1:
            template = N_(
                "The heat balance can find only one value, but {names} are empty. Give all but one."
            )
            raise InputError(Message(template, names=", ".join(empty)), *empty)
