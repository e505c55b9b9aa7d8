"""The steam that a boiler house has to raise, and where it goes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from hxlab.cases import Case
from hxlab.charts import colours
from hxlab.charts.spec import Curve, LineChart
from hxlab.links import Link
from hxlab.tables import Table, heading
from hxlab.views.base import (
    HEAT_SUPPLY,
    Action,
    Figure,
    Listing,
    Live,
    Note,
    Study,
    Trial,
    View,
    amount,
    figure,
    signed_percent,
)
from hxlab.views.heat_supply.regimes import (
    OF_A_REGIME,
    OPTIONS,
    OUTDOOR,
    REGIMES,
    in_regime,
    switched,
)
from hxlab.views.heat_supply.shares import shares_of_whole
from hxlab.views.heat_supply.steam_diagram import steam_diagram
from hxlab.views.sweeps import Sweep, sweep_values
from thermo import InputError, units
from thermo.i18n import N_, _
from thermo.messages import format_amount
from thermo.models.boiler_house import Inputs, Result
from thermo.quantities import quantities

_INPUTS, _OUTPUTS = quantities(Inputs), quantities(Result)
_SIDE_BY_SIDE = (
    "network_water",
    "heater_steam",
    "assumed_output",
    "treated_water",
    "deaerator_steam",
    "steam_output",
    "mismatch",
    "converged_output",
    "heater_area",
    "heater_units",
)
_LISTED = ("converged_output", "treated_water", "deaerator_steam")


@dataclass(frozen=True)
class _Solved:
    """The plant, and how it changes along one input."""

    plant: Result
    sweep: Sweep
    pinned: list[Sweep]


def _along(trial: Trial, plant: Result, name: str, usual: tuple[float, float]) -> _Solved:
    quantity, baseline = _INPUTS[name], trial.link.baseline
    x = sweep_values(quantity, trial, usual, getattr(plant.inputs, name))
    pinned = [Sweep(quantity, x, baseline.solve(**{name: x}))] if baseline else []
    return _Solved(plant, Sweep(quantity, x, trial.case.solve(**{name: x})), pinned)


def _solve(trial: Trial) -> _Solved:
    return _along(trial, trial.case.solve(), "water_load", (0, 6e7))


def _scene(solved: _Solved) -> View:
    plant, sweep, pinned = solved.plant, solved.sweep, solved.pinned
    if not plant.valid:
        return View(plant)
    load, swept = float(plant.inputs.water_load), cast(Result, sweep.result)
    uses = (
        (_("Process"), np.where(swept.valid, plant.inputs.process_steam, np.nan), colours.SECOND),
        (_("Network heaters"), swept.heater_steam, colours.SKY),
        (_("Own needs and losses"), swept.own_steam, colours.NEUTRAL),
    )
    layers = [
        Curve(name, sweep.shown, steam / units.TONNES_PER_HOUR.scale, colour, style="stacked")
        for name, steam, colour in uses
    ]
    output = sweep.panel("converged_output", colours.HOT, plant, load, pinned, 240)
    panels = [
        replace(output, curves=[*layers, *output.curves]),
        sweep.panel("treated_water", colours.COLD, plant, load, pinned, 140),
    ]
    title = _("Steam against the network load")
    chart = LineChart("output-water-load", title, sweep.x_axis(), panels, sweep.gaps())
    return View(plant, figures=_figures(plant), charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view, plant = _scene(solved), solved.plant
    if not plant.valid:
        return view
    cases = {name: in_regime(link, name) for name in REGIMES}
    results, notes = _solve_all(cases)
    charts = [*view.charts, steam_diagram(plant)]
    sweeps = {charts[0].title: solved.sweep}
    for chart, sweep in _other_charts(link, plant, cases):
        charts.append(chart)
        sweeps[chart.title] = sweep
    tables = [Table(title, s.x_column() | s.columns(_LISTED)) for title, s in sweeps.items()]
    notes += [note for sweep in sweeps.values() for note in sweep.notes(("converged_output",))]

    actions = [
        Action(
            _("Open {regime}").format(regime=_(REGIMES[name])),
            STUDY.route,
            switched(link, name).query(),
        )
        for name in REGIMES
        if name != link.case.preset
    ]
    listing = Listing(
        _side_by_side(results),
        _(
            "Each regime keeps its own load and water temperatures. Your other changes hold for "
            "all four."
        ),
        actions,
    )
    return View(plant, _answer(plant), view.figures, charts, notes, tables, listings=[listing])


def _other_charts(
    link: Link, plant: Result, cases: dict[str, Case]
) -> Iterator[tuple[LineChart, Sweep]]:
    def drawn(
        name: str, title: str, along: _Solved, x: float, caption: str = ""
    ) -> tuple[LineChart, Sweep]:
        sweep, name = along.sweep, f"output-{name}".replace("_", "-")
        panel = sweep.panel("converged_output", colours.HOT, plant, x, along.pinned, 170)
        return LineChart(name, title, sweep.x_axis(), [panel], sweep.gaps(), caption), sweep

    settings = {name: link.options.get(name, option.default) for name, option in OPTIONS.items()}
    if weather := _weather(link.case, cases, settings):
        outdoor = settings.get(f"outdoor_{list(REGIMES).index(link.case.preset) + 1}", np.nan)
        caption = _(
            "The load and the network temperatures are interpolated between regimes I to III."
        )
        title = _("Against the weather")
        yield drawn("weather", title, _Solved(plant, weather, []), outdoor, caption)
    for name, usual, title in (
        ("condensate_return", (0, 1.0), _("Against the condensate return")),
        ("blowdown", (0, 0.1), _("Against the blowdown")),
    ):
        along = _along(Trial(link, points=81), plant, name, usual)
        yield drawn(name, title, along, float(getattr(plant.inputs, name)))


def _solve_all(cases: dict[str, Case]) -> tuple[dict[str, Result], list[Note]]:
    results, notes = {}, []
    for name, case in cases.items():
        try:
            results[name] = case.solve()
            reasons = [flag.message for flag in results[name].errors]
        except InputError as error:
            reasons = [str(error)]
        notes += [Note("error", f"{_(REGIMES[name])}. {reason}") for reason in reasons]
    return results, notes


def _side_by_side(results: dict[str, Result]) -> Table:
    rows = [_INPUTS["water_load"], *(_OUTPUTS[name] for name in _SIDE_BY_SIDE)]
    columns: dict[str, Sequence[Any]] = {_("Quantity"): [heading(quantity) for quantity in rows]}
    for name, result in results.items():
        values = [result.inputs.water_load, *(result.outputs[output] for output in _SIDE_BY_SIDE)]
        columns[_(REGIMES[name])] = [
            float(quantity.unit.show(value)) for quantity, value in zip(rows, values, strict=True)
        ]
    return Table(_("The four regimes"), columns)


def _weather(working: Case, cases: dict[str, Case], settings: dict[str, Any]) -> Sweep | None:
    """None if the regimes are not in order of their temperatures, or one has nothing to supply."""
    marks = [settings[f"outdoor_{number}"] for number in (1, 2, 3)]
    if not (marks[0] <= marks[1] <= marks[2] and marks[0] < marks[2]):
        return None
    outdoor = np.linspace(marks[0], marks[2], 69)
    winter = list(cases.values())[:3]
    between = {
        name: np.interp(outdoor, marks, [case.value(name) for case in winter])
        for name in OF_A_REGIME
    }
    try:
        return Sweep(OUTDOOR, outdoor, working.solve(**between))
    except InputError:
        return None


def _answer(plant: Result) -> str:
    uses = (plant.heater_steam, plant.inputs.process_steam, plant.own_steam)
    network, process, own = shares_of_whole(uses)
    return _(
        "The boilers must make {output} of steam. The network takes {network} of it, the process "
        "{process}, and own needs and losses {own}."
    ).format(output=amount(plant, "converged_output", 3), network=network, process=process, own=own)


def _figures(plant: Result) -> list[Figure]:
    area = format_amount(plant.heater_area, units.AREA, 3)
    return [
        figure(
            plant,
            "converged_output",
            _("single pass {output}").format(output=amount(plant, "steam_output")),
            _("Steam needed"),
        ),
        figure(
            plant,
            "assumed_output",
            _("mismatch {share}").format(share=signed_percent(plant.mismatch)),
            _("First guess"),
        ),
        figure(
            plant, "treated_water", _("raw water {raw}").format(raw=amount(plant, "raw_water", 3))
        ),
        figure(plant, "heater_units", _("for {area}").format(area=area)),
    ]


STUDY = Study(
    route="boiler_house",
    group=HEAT_SUPPLY,
    name=N_("Boiler house"),
    question=N_("How much steam must the boiler house raise?"),
    summary=N_(
        "The steam balance in four regimes, single-pass and converged, with the network heaters "
        "and a Sankey diagram."
    ),
    model="boiler-house",
    primary=("water_load", "process_steam", "condensate_return", "blowdown"),
    options=OPTIONS,
    build=build,
    live=Live(_solve, _scene),
    to_preset=switched,
    method=(
        N_(
            "**The hand method** guesses the output, goes once round the scheme, and compares. "
            "The converged output repeats that until it closes. Enthalpies come from the steam "
            "tables, so the minor flows differ from the thesis's by about 1 %."
        ),
        N_(
            "**What it leaves out.** The treated water replaces lost condensate and network "
            "leakage, but not the drained blowdown; that shortfall is shown, not hidden. Steam "
            "for the fuel-oil plant is in the first guess only. All water but the flash steam is "
            "taken to reach the deaerator at the condensate's temperature."
        ),
        N_(
            "**Network heaters.** The thesis takes the steam at 180 °C. At 0.6 MPa it condenses "
            "at 158.8 °C, which is used here unless you give a temperature, and needs far more "
            "area."
        ),
    ),
)
