"""The heat that a settlement and its industry need, by regime and over the year."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hxlab.cases import Case
from hxlab.charts import colours
from hxlab.charts.spec import Axis, Curve, LineChart, Panel, Point
from hxlab.links import Link
from hxlab.tables import Table, column
from hxlab.views.base import (
    HEAT_SUPPLY,
    Action,
    Figure,
    Listing,
    Live,
    Study,
    Trial,
    View,
    amount,
    figure,
)
from hxlab.views.heat_supply.boiler_house import STUDY as BOILER_HOUSE
from hxlab.views.heat_supply.regimes import REGIMES
from hxlab.views.heat_supply.shares import shares_of_whole
from thermo import units
from thermo.i18n import N_, _
from thermo.models.heat_loads import Result
from thermo.models.heat_loads.loads import Loads
from thermo.quantities import quantities
from thermo.results import Output

_OUTPUTS = quantities(Result)
_PARTS = {"hot_water": colours.SKY, "ventilation": colours.SECOND, "heating": colours.HOT}
_MEGAWATT = units.MEGAWATT.scale


@dataclass(frozen=True)
class _Season:
    """The network's loads on the coldest day, and from there to the end of the heating season."""

    loads: Result
    peak: Loads
    outdoor: Output
    parts: Loads

    @classmethod
    def of(cls, loads: Result, points: int) -> "_Season":
        case = loads.inputs
        coldest = case.design_temperature
        end = np.minimum(
            np.maximum(case.climate[-1]["temperature"], case.season_mean + 1), case.mean_indoor
        )
        outdoor = coldest + (end - coldest) * np.linspace(0, 1, points)
        return cls(loads, loads.network_loads(coldest), outdoor, loads.network_loads(outdoor))


@dataclass(frozen=True)
class _Solved:
    season: _Season
    pinned: _Season | None


def _solve(trial: Trial) -> _Solved:
    other = trial.link.baseline and trial.link.baseline.solve()
    pinned = _Season.of(other, trial.points) if other and other.valid else None
    return _Solved(_Season.of(trial.case.solve(), trial.points), pinned)


def _scene(solved: _Solved) -> View:
    season = solved.season
    if not season.loads.valid:
        return View(season.loads)
    chart = _against_outdoor(season, solved.pinned)
    return View(season.loads, figures=_figures(season), charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view, loads = _scene(solved), solved.season.loads
    if not loads.valid:
        return view
    answer = _(
        "The network needs {peak} on the coldest day and {summer} in summer. Heating the "
        "buildings takes {annual} a year."
    ).format(
        peak=amount(loads, "water_load_1"),
        summer=amount(loads, "water_load_4", 3),
        annual=amount(loads, "annual_heating"),
    )
    hours, curve = loads.duration_curve()
    duration = Table(
        _("Duration curve"), {_("Time, h"): hours.tolist()} | column(_OUTPUTS["heating"], curve)
    )
    return replace(
        view,
        answer=answer,
        charts=[*view.charts, _duration(loads, solved.pinned.loads if solved.pinned else None)],
        tables=[_buildings(loads), duration],
        listings=[
            Listing(_regimes(loads), _("The loads include the industry's."), [_carry(loads)])
        ],
    )


def _figures(season: _Season) -> list[Figure]:
    """The three parts of the peak load, as in the chart, and the steam that comes on top."""
    peak = season.peak
    parts = {
        _("Heating, with industry"): peak.heating,
        _("Ventilation"): peak.ventilation,
        _("Hot water, with industry"): peak.hot_water,
    }
    remarks = [""] * len(parts)
    if peak.total > 0:
        shares = shares_of_whole(list(parts.values()))
        remarks = [_("{share} of the peak").format(share=share) for share in shares]
    return [
        *(
            Figure.of(label, load, units.MEGAWATT, remark)
            for (label, load), remark in zip(parts.items(), remarks, strict=True)
        ),
        figure(season.loads, "process_steam", _("apart from the network")),
    ]


def _outdoor(loads: Result) -> list[float]:
    case = loads.inputs
    return [float(t) for t in (case.design_temperature, case.coldest_month, case.season_mean)]


def _carry(loads: Result) -> Action:
    def rounded(value: Any) -> float:
        return float(f"{float(value):.6g}")

    case = (
        Case.start("boiler-house")
        .changed("water_load", rounded(loads.water_load_1))
        .changed("process_steam", rounded(loads.process_steam))
    )
    case = case.changed("boiler_pressure", float(loads.inputs.steam_pressure))
    options = {
        f"load_{number}": rounded(loads.outputs[f"water_load_{number}"]) for number in range(1, 5)
    }
    options |= {f"outdoor_{number}": t for number, t in enumerate(_outdoor(loads), start=1)}
    return Action(
        _("Carry these loads into the boiler house"),
        BOILER_HOUSE.route,
        Link(case, options=options).query(),
    )


def _regimes(loads: Result) -> Table:
    outdoor = _outdoor(loads)
    parts = loads.network_loads(np.array(outdoor))
    columns: dict[str, Sequence[Any]] = {
        _("Regime"): [_(title) for title in REGIMES.values()],
        _("Outdoors, °C"): [*outdoor, np.nan],
    }
    for name in reversed(_PARTS):
        columns |= column(
            _OUTPUTS[name],
            [*getattr(parts, name), loads.water_load_4 if name == "hot_water" else 0],
        )
    columns[_("Network load, MW")] = [
        float(loads.outputs[f"water_load_{n}"] / _MEGAWATT) for n in range(1, 5)
    ]
    return Table(_("The four regimes"), columns)


def _buildings(loads: Result) -> Table:
    columns: dict[str, Sequence[Any]] = {
        _("Building"): [_(row["name"]) for row in loads.inputs.buildings]
    }
    for name in reversed(_PARTS):
        columns |= column(
            _OUTPUTS[name], [getattr(building, name) for building in loads.by_building()]
        )
    return Table(_("Design loads of the buildings"), columns)


def _against_outdoor(season: _Season, pinned: _Season | None) -> LineChart:
    loads, outdoor, parts = season.loads, season.outdoor, season.parts
    curves = [
        Curve(
            _(_OUTPUTS[name].label),
            outdoor,
            getattr(parts, name) / _MEGAWATT,
            colour,
            style="stacked",
        )
        for name, colour in _PARTS.items()
    ]
    if pinned:
        curves.append(
            Curve(
                _("Baseline"),
                pinned.outdoor,
                np.asarray(pinned.parts.total) / _MEGAWATT,
                colours.NEUTRAL,
                style="reference",
            )
        )
    points = [
        Point(
            _("Regime"),
            t,
            float(loads.outputs[f"water_load_{number}"] / _MEGAWATT),
            colours.AMBER,
            "I" * number,
        )
        for number, t in enumerate(_outdoor(loads), start=1)
    ]
    panel = Panel(Axis(_("Network load"), "Q", _(units.MEGAWATT.shown)), curves, points, height=280)
    ends = min(float(s.outdoor[0]) for s in (season, pinned) if s), float(outdoor[-1])
    axis = Axis(_("Outdoor temperature"), "t", _(units.CELSIUS.shown), limits=ends)
    return LineChart("loads", _("The network load against the weather"), axis, [panel])


def _duration(loads: Result, pinned: Result | None) -> LineChart:
    hours, load = loads.duration_curve()
    name = _("Annual heating, {heat}").format(heat=amount(loads, "annual_heating"))
    curves = [Curve(name, hours, load / _MEGAWATT, colours.HOT, style="stacked")]
    if pinned:
        hours, load = pinned.duration_curve()
        curves.append(
            Curve(_("Baseline"), hours, load / _MEGAWATT, colours.NEUTRAL, style="reference")
        )
    axis = Axis(_("Time at this load or above"), "n", _(units.HOUR.shown))
    return LineChart(
        "duration",
        _("Duration curve of the buildings' heating"),
        axis,
        [Panel(Axis.of(_OUTPUTS["heating"]), curves)],
    )


STUDY = Study(
    route="heat_loads",
    group=HEAT_SUPPLY,
    name=N_("Heat loads"),
    question=N_("How much heat do these buildings need?"),
    summary=N_(
        "Your buildings and climate: the four regimes, the duration curve and the annual heat."
    ),
    model="heat-loads",
    primary=("design_temperature", "industrial_heating", "industrial_hot_water", "process_heat"),
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**The method** is a bachelor's thesis's, by aggregated figures. A building's heating "
            "follows from its volume, at 1.85/V^(1/6) W/(m³·K) unless you give its own figure. "
            "That suits older uninsulated buildings, and overstates a modern one."
        ),
        N_(
            "**Regimes.** Heating scales with the difference from the mean indoor temperature. "
            "Ventilation does so from its own design temperature and is capped there; the thesis "
            "scales it from the heating's, against its own formula. Summer has hot water only."
        ),
        N_(
            "**The year** covers the buildings' heating alone, by the trapezoid rule on the "
            "climate table. The thesis's 15 040 MWh was measured off a drawing."
        ),
    ),
)
