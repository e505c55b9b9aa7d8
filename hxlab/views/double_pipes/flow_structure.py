"""What the flow structure and the fouling each add to a double pipe."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Axis, Curve, LineChart, Panel, Shade
from hxlab.links import Link
from hxlab.tables import Table, column
from hxlab.views.base import DOUBLE_PIPE, Figure, Listing, Note, Study, Trial, View, amount, percent
from hxlab.views.double_pipes.axial_mixing import end_temperatures
from hxlab.views.sweeps import Sweep, range_options, sweep_values
from thermo import units
from thermo.i18n import N_, _
from thermo.messages import format_amount, format_number
from thermo.models.double_pipe import Inputs, Result
from thermo.quantities import quantities
from thermo.studies.double_pipe import mixing_reynolds, resized

_FOULING, _OUTPUTS = quantities(Inputs)["fouling"], quantities(Result)
_STRUCTURES = {
    "plug": (N_("Plug flow"), colours.MAIN),
    "dispersion": (N_("Axial dispersion"), colours.SKY),
    "cells": (N_("Mixed cells in series"), colours.AMBER),
    "mixed": (N_("Ideal mixing"), colours.SECOND),
}
_LAYERS = (
    "hot_film_share",
    "hot_deposit_share",
    "wall_share",
    "cold_deposit_share",
    "cold_film_share",
)
_TEMPERATURE = N_("Temperature")


def build(link: Link) -> View:
    working: Result = link.case.solve()
    ends = end_temperatures(link.case, working)
    plug = ends and resized(ends, flow_model="plug")
    if ends is None or plug is None or not plug.valid:
        return View(plug or working)
    structures = list(_STRUCTURES) if np.isfinite(mixing_reynolds(plug)) else ["plug"]
    pipes = {name: resized(ends, flow_model=name) for name in structures}
    fouling = float(plug.inputs.fouling)
    x = sweep_values(_FOULING, Trial(link), (0, 0.004), fouling)
    sweeps = {
        name: Sweep(_FOULING, x, resized(ends, flow_model=name, fouling=x))
        for name, pipe in pipes.items()
        if pipe.valid
    }
    fouled = resized(ends, flow_model="plug", fouling=x[-1])

    curves = [
        sweep.curve("length", _(_STRUCTURES[name][0]), _STRUCTURES[name][1])
        for name, sweep in sweeps.items()
    ]
    if link.baseline and (other := end_temperatures(link.baseline, link.baseline.solve())):
        curves.append(Sweep(_FOULING, x, resized(other, fouling=x)).baseline("length"))
    first = sweeps["plug"]
    panel = Panel(
        first.y_axis("length"),
        curves,
        first.point(working, fouling, "length", colours.NEUTRAL),
        height=260,
    )
    by_fouling = LineChart(
        "length-against-fouling",
        _("Length against the fouling"),
        first.x_axis(),
        [panel],
        first.gaps(),
    )
    columns, notes = first.x_column(), list[Note]()
    for name, pipe in pipes.items():
        title = _(_STRUCTURES[name][0])
        notes += [Note("error", f"{title}. {flag.message}") for flag in pipe.errors]
        if name in sweeps:
            columns |= sweeps[name].columns(("length",), title.lower())
            notes += [n for n in sweeps[name].notes(("length",)) if n not in notes]
    layers, drops = _across_the_wall(plug, fouled)
    return View(
        working,
        _answer(pipes, fouled),
        _figures(pipes, fouled),
        [_profiles(pipes), by_fouling, layers],
        notes,
        [Table(by_fouling.title, columns), drops],
        listings=[Listing(_side_by_side(pipes))],
    )


def _answer(pipes: dict[str, Result], fouled: Result) -> str:
    plug, mixed = pipes["plug"], pipes.get("mixed")
    if mixed is None:
        structure = _("Neither stream changes its temperature, so mixing costs nothing.")
    elif mixed.valid:
        structure = _("Ideal mixing needs {times} times the length of plug flow.").format(
            times=format_number(mixed.length / plug.length, 3)
        )
    else:
        structure = _("With ideal mixing no length does this duty.")
    deposit = _("Fouling of {fouling} takes plug flow from {clean} to {fouled}.").format(
        fouling=format_amount(fouled.inputs.fouling, units.RESISTANCE),
        clean=amount(plug, "length", 3),
        fouled=amount(fouled, "length", 3),
    )
    return f"{structure} {deposit}" if fouled.valid else structure


def _figures(pipes: dict[str, Result], fouled: Result) -> list[Figure]:
    def remark(name: str, pipe: Result) -> str:
        if name == "plug":
            return _("mean difference {mean}").format(mean=amount(pipe, "mean_dt", 3))
        detail = {
            "dispersion": f"Pe = {amount(pipe, 'peclet', 3)}, ",
            "cells": f"n = {format_number(pipe.inputs.cells)}, ",
        }
        reconstructed = name == "dispersion" and pipe.inputs.peclet_method == "power-law"
        return (
            detail.get(name, "")
            + "+"
            + percent(pipe.length_growth)
            + (", " + _("reconstructed") if reconstructed else "")
        )

    return [
        Figure(_(_STRUCTURES[name][0]), amount(pipe, "length"), remark(name, pipe))
        if pipe.valid
        else Figure(_(_STRUCTURES[name][0]), _("unreachable"))
        for name, pipe in pipes.items()
    ]


def _side_by_side(pipes: dict[str, Result]) -> Table:
    columns: dict[str, Sequence[Any]] = {
        _("Flow model"): [_(_STRUCTURES[name][0]) for name in pipes]
    }
    for output in ("mean_dt", "inlet_jump", "length", "length_growth"):
        columns |= column(_OUTPUTS[output], [pipe.outputs[output] for pipe in pipes.values()])
    return Table(_("The same duty and k"), columns)


def _profiles(pipes: dict[str, Result]) -> LineChart:
    position, curves = np.linspace(0, 1, 481), []
    mixing = pipes["plug"].inputs.mixing_side
    other = "cold" if mixing == "hot" else "hot"
    for name, pipe in pipes.items():
        if pipe.valid:
            profiles, x = pipe.profiles(position), position * pipe.length
            doubtful = np.full(x.shape, pipe.doubtful("length"))
            curves.append(
                Curve(
                    _(_STRUCTURES[name][0]),
                    x,
                    getattr(profiles, mixing),
                    _STRUCTURES[name][1],
                    doubtful,
                )
            )
            curves.append(
                Curve(
                    _("The other stream"),
                    x,
                    getattr(profiles, other),
                    colours.HOT if other == "hot" else colours.COLD,
                    style="reference",
                )
            )
    axis = Axis(_("Distance from the hot inlet"), "x", _(units.METRE.shown))
    panel = Panel(Axis(_(_TEMPERATURE), "t", _(units.CELSIUS.shown)), curves, height=300)
    return LineChart(
        "structures", _("The stream that mixes, in four flow structures"), axis, [panel]
    )


def _across_the_wall(plug: Result, fouled: Result) -> tuple[LineChart, Table]:
    case = plug.inputs
    hot = plug.saturation_temperature if case.in_zones else (case.hot_in + plug.hot_out) / 2
    cold = (case.cold_in + plug.cold_out) / 2
    names = [_(_OUTPUTS[name].label) for name in _LAYERS]
    columns: dict[str, Sequence[Any]] = {_("Layer"): names}
    curves = []
    for pipe, colour in ((plug, colours.MAIN), (fouled, colours.SECOND)):
        drops = (hot - cold) * np.array([pipe.outputs[name] for name in _LAYERS])
        name = _("Fouling {fouling}").format(
            fouling=format_amount(pipe.inputs.fouling, units.RESISTANCE)
        )
        curves.append(Curve(name, np.arange(6.0), hot - np.r_[0, np.cumsum(drops)], colour))
        columns |= column(
            replace(_OUTPUTS["mean_dt"], label=N_("Temperature drop")), drops, name.lower()
        )
    tints = (colours.HOT, colours.AMBER, colours.SKY, colours.AMBER, colours.COLD)
    shades = [
        Shade(name, i, i + 1, tint) for i, (name, tint) in enumerate(zip(names, tints, strict=True))
    ]
    margin = 0.2 * float(hot - cold)
    panel = Panel(
        Axis(
            _(_TEMPERATURE),
            "t",
            _(units.CELSIUS.shown),
            limits=(float(cold) - margin / 4, float(hot) + margin),
        ),
        curves,
        height=260,
    )
    title = _("Temperature across the five layers of the wall")
    caption = _("Between the mean temperatures of the two streams. The layers are not to scale.")
    return LineChart(
        "wall-layers",
        title,
        Axis(_("Layers from the hot stream"), limits=(0, 5)),
        [panel],
        shades,
        caption,
    ), Table(title, columns)


STUDY = Study(
    route="flow_structure",
    group=DOUBLE_PIPE,
    name=N_("Flow structure and fouling"),
    question=N_("Which costs more length: mixing or fouling?"),
    summary=N_(
        "Steam-heated fuel oil in plug flow, dispersion, cells and ideal mixing; length against "
        "fouling; the five layers of the wall."
    ),
    model="double-pipe",
    preset="fuel-oil-steam",
    primary=(
        "fouling",
        "hot_fouling_share",
        "peclet_method",
        "peclet",
        "inlet_jump",
        "cells",
        "cold_out",
    ),
    also_tried=({"flow_model": "dispersion"}, {"flow_model": "cells"}),
    options=range_options(_FOULING),
    build=build,
    method=(
        N_(
            "**The study.** All four structures have the same duty and the same k, so only the "
            "mean temperature difference tells them apart. Fouling adds to 1/k, so the length "
            "grows almost in a straight line with it."
        ),
        N_(
            "**Against the thesis.** It gives no flow or geometry, so only ratios compare. Its "
            "mean differences, 56.4 and 22.9 K, make ideal mixing 2.46 times as long at equal k. "
            "Its printed lengths are 2.04 to 2.28 times as long, so its k differs between the "
            "two. Its steam temperature is inferred from those differences."
        ),
    ),
)
