"""The steam that a boiler house has to raise, and where it goes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

import thermo
from hxlab.cases import Case
from hxlab.charts import colours
from hxlab.charts.spec import Flow, LineChart, Sankey
from hxlab.links import Link
from hxlab.tables import Table, heading
from hxlab.views.base import (
    HEAT_SUPPLY,
    Action,
    Listing,
    Note,
    Study,
    View,
    amount,
    figure,
    percent,
    signed_percent,
)
from hxlab.views.sweeps import Sweep
from thermo import InputError, units
from thermo.i18n import N_, _
from thermo.messages import format_amount
from thermo.models.boiler_house import Inputs, Result
from thermo.models.heat_loads.inputs import DURATION
from thermo.quantities import Declaration, quantities

_INPUTS, _OUTPUTS = quantities(Inputs), quantities(Result)
_PRESETS = thermo.get_model("boiler-house").presets
REGIMES = {name: preset.title for name, preset in _PRESETS.items()}
# These belong to one regime, and options named as here keep them for the regimes that are not
# open. A change of any other input holds for all four.
_OF_A_REGIME = {
    "water_load": "load",
    "supply_temperature": "supply",
    "return_temperature": "return",
    "raw_water_in": "raw_water",
}
_LABELS = {
    "load_1": N_("Network load, regime I"),
    "supply_1": N_("Network supply, regime I"),
    "return_1": N_("Network return, regime I"),
    "raw_water_1": N_("Raw water, regime I"),
    "load_2": N_("Network load, regime II"),
    "supply_2": N_("Network supply, regime II"),
    "return_2": N_("Network return, regime II"),
    "raw_water_2": N_("Raw water, regime II"),
    "load_3": N_("Network load, regime III"),
    "supply_3": N_("Network supply, regime III"),
    "return_3": N_("Network return, regime III"),
    "raw_water_3": N_("Raw water, regime III"),
    "load_4": N_("Network load, regime IV"),
    "supply_4": N_("Network supply, regime IV"),
    "return_4": N_("Network return, regime IV"),
    "raw_water_4": N_("Raw water, regime IV"),
}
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
_OTHERS = N_("The other regimes")
_OUTDOOR = DURATION["temperature"]


def _options_of(regime: str) -> dict[str, str]:
    """The option that keeps each of this regime's own inputs."""
    number = list(REGIMES).index(regime) + 1
    return {name: f"{stem}_{number}" for name, stem in _OF_A_REGIME.items()}


_OPTIONS: dict[str, Declaration] = {
    **{
        option: replace(
            _INPUTS[name],
            label=_LABELS[option],
            default=preset.inputs[name],
            group=_OTHERS,
            help=N_(
                "For the side-by-side table. The open regime takes its value from its own field."
            ),
        )
        for regime, preset in _PRESETS.items()
        for name, option in _options_of(regime).items()
    },
    **{
        f"outdoor_{number}": replace(
            _OUTDOOR,
            label=label,
            default=default,
            usual=(-45, 10),
            group=_OTHERS,
            help=N_("For the chart against the weather."),
        )
        for number, (label, default) in enumerate(
            (
                (N_("Outdoors, regime I"), -20.0),
                (N_("Outdoors, regime II"), -3.5),
                (N_("Outdoors, regime III"), 0.4),
            ),
            start=1,
        )
    },
}


def build(link: Link) -> View:
    plant: Result = link.case.solve()
    if not plant.valid:
        return View(plant)
    settings = {name: link.options.get(name, option.default) for name, option in _OPTIONS.items()}
    cases = {name: _regime(link, name) for name in REGIMES}
    results, notes = _solve_all(cases)
    charts: list[Any] = [_sankey(plant)]
    tables = []
    sweeps = [
        (_weather(link.case, cases, settings), None, _("Against the weather")),
        *(
            (Sweep(_INPUTS[name], x, link.case.solve(**{name: x})), name, title)
            for name, x, title in (
                ("condensate_return", np.linspace(0, 1, 81), _("Against the condensate return")),
                (
                    "blowdown",
                    np.linspace(0, max(0.1, float(plant.inputs.blowdown)), 81),
                    _("Against the blowdown"),
                ),
            )
        ),
    ]
    for sweep, name, title in sweeps:
        if sweep is None:
            continue
        pinned = (
            [Sweep(sweep.quantity, sweep.x, link.baseline.solve(**{name: sweep.x}))]
            if link.baseline and name
            else []
        )
        working = (
            float(getattr(plant.inputs, name))
            if name
            else settings.get(f"outdoor_{list(REGIMES).index(link.case.preset) + 1}", np.nan)
        )
        panels = [sweep.panel("converged_output", colours.HOT, plant, working, pinned, 170)]
        caption = (
            ""
            if name
            else _(
                "The load and the network temperatures are interpolated between regimes I to III."
            )
        )
        charts.append(
            LineChart(
                f"output-{name or 'weather'}".replace("_", "-"),
                title,
                sweep.x_axis(),
                panels,
                sweep.gaps(),
                caption,
            )
        )
        tables.append(
            Table(
                title,
                sweep.x_column()
                | sweep.columns(("converged_output", "treated_water", "deaerator_steam")),
            )
        )
        notes += sweep.notes(("converged_output",))

    actions = [
        Action(
            _("Open {regime}").format(regime=_(REGIMES[name])),
            STUDY.route,
            _switched(link, name).query(),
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
    return View(plant, _answer(plant), _figures(plant), charts, notes, tables, listings=[listing])


def _regime(link: Link, regime: str) -> Case:
    working = link.case
    if regime == working.preset:
        return working
    shared = {name: value for name, value in working.changes.items() if name not in _OF_A_REGIME}
    case = Case(working.model, regime, shared)
    for name, option in _options_of(regime).items():
        case = case.changed(name, link.options.get(option, _OPTIONS[option].default))
    return case


def _switched(link: Link, regime: str) -> Link:
    """The same boiler house in another regime, which remembers this one's own inputs."""
    options = dict(link.options)
    for name, option in _options_of(link.case.preset).items():
        options[option] = link.case.value(name)
        if options[option] in (None, _OPTIONS[option].default):
            del options[option]
    return replace(link, case=_regime(link, regime), options=options)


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
        for name in _OF_A_REGIME
    }
    try:
        return Sweep(_OUTDOOR, outdoor, working.solve(**between))
    except InputError:
        return None


def _sankey(plant: Result) -> Sankey:
    case, closed = plant.inputs, plant.converged_flows()
    boilers, process, heaters, own, separator, treated = (
        _("Boilers"),
        _("Process"),
        _("Network heaters"),
        _("Water heaters"),
        _("Blowdown separator"),
        _("Treated water"),
    )
    deaerator, missing, feed, makeup, lost = (
        _("Deaerator"),
        _("Not made up"),
        _("Boiler feed"),
        _("Network make-up"),
        _("Lost"),
    )
    own_steam = closed.raw_heater_steam + closed.treated_heater_steam
    fed = closed.deaerator_inflow + closed.deaerator_steam - closed.network_makeup
    steam_flows = (
        (boilers, heaters, closed.heater_steam),
        (boilers, process, case.process_steam),
        (boilers, own, own_steam),
        (boilers, deaerator, closed.deaerator_steam),
        (boilers, lost, closed.output * case.steam_loss / (1 + case.steam_loss)),
        (separator, deaerator, closed.flash_steam),
    )
    water_flows = (
        (boilers, separator, closed.blowdown),
        (heaters, deaerator, closed.heater_steam),
        (process, deaerator, case.condensate_return * case.process_steam),
        (process, lost, (1 - case.condensate_return) * case.process_steam),
        (own, deaerator, own_steam),
        (separator, lost, closed.blowdown - closed.flash_steam),
        (treated, deaerator, closed.treated_water),
        (deaerator, feed, fed + np.minimum(plant.feed_shortfall, 0)),
        (deaerator, lost, -plant.feed_shortfall),
        (deaerator, makeup, closed.network_makeup),
        (missing, feed, plant.feed_shortfall),
    )
    flows = [
        Flow(source, target, float(units.TONNES_PER_HOUR.show(value)), colour)
        for group, colour in ((steam_flows, colours.HOT), (water_flows, colours.COLD))
        for source, target, value in group
        if value > 1e-9 * closed.output
    ]
    columns = [
        [boilers, treated],
        [heaters, own, process, separator],
        [deaerator, missing],
        [feed, makeup, lost],
    ]
    caption = _(
        "The converged balance; steam is orange and water blue. The hand method does not make up "
        "the drained blowdown."
    )
    return Sankey(
        "steam-and-water",
        _("Where the steam and the water go"),
        _(units.TONNES_PER_HOUR.shown),
        columns,
        flows,
        caption,
    )


def _answer(plant: Result) -> str:
    output = plant.converged_output
    outside = plant.heater_steam + plant.inputs.process_steam
    return _(
        "The boilers must raise {output}: {network} for the network, {process} for the process, "
        "and {own} for their own needs and losses."
    ).format(
        output=amount(plant, "converged_output", 3),
        network=percent(plant.heater_steam / output),
        process=percent(plant.inputs.process_steam / output),
        own=percent(1 - outside / output),
    )


def _figures(plant: Result) -> list[Any]:
    area = format_amount(plant.heater_area, units.AREA, 3)
    return [
        figure(
            plant,
            "converged_output",
            _("single pass {output}").format(output=amount(plant, "steam_output")),
        ),
        figure(
            plant,
            "assumed_output",
            _("mismatch {share}").format(share=signed_percent(plant.mismatch)),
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
    options=_OPTIONS,
    build=build,
    to_preset=_switched,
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
