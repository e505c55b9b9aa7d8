"""Area against the cooling ratio, and its price in water and pump power."""

from dataclasses import dataclass, replace

import numpy as np

from hxlab.cases import Case
from hxlab.charts import colours
from hxlab.charts.spec import Level, LineChart, Panel
from hxlab.links import Link
from hxlab.tables import Table
from hxlab.views import methods
from hxlab.views.base import (
    OIL_COOLER,
    Figure,
    Live,
    Study,
    Trial,
    View,
    amount,
    figure,
    percent,
)
from hxlab.views.sweeps import Sweep, range_options, sweep_values
from thermo import units
from thermo.i18n import N_, _
from thermo.messages import format_amount, format_number
from thermo.models.oil_cooler import RECOMMENDED_COOLING_RATIO, Inputs, Result
from thermo.quantities import quantities

_RATIO = quantities(Inputs)["cooling_ratio"]


@dataclass(frozen=True)
class _Solved:
    working: Result
    sweep: Sweep
    pinned: list[Sweep]


def _solve(trial: Trial) -> _Solved:
    case, baseline = trial.case, trial.link.baseline
    working: Result = case.solve()
    x = sweep_values(_RATIO, trial, (0.6, 3.0), working.inputs.cooling_ratio)
    pinned = [Sweep(_RATIO, x, baseline.solve(cooling_ratio=x))] if baseline else []
    return _Solved(working, Sweep(_RATIO, x, case.solve(cooling_ratio=x)), pinned)


def _scene(solved: _Solved) -> View:
    working, sweep = solved.working, solved.sweep
    if not sweep.feasible and not working.valid:
        return View(working)
    ratio, sizing = float(working.inputs.cooling_ratio), working.inputs.find == "area"

    def panel(output: str, colour: str, height: int) -> Panel:
        return sweep.panel(output, colour, working, ratio, solved.pinned, height)

    first = (
        replace(panel("area", colours.MAIN, 230), levels=[_installed_level(working)])
        if sizing
        else panel("oil_out", colours.HOT, 230)
    )
    chart = LineChart(
        "cooling-ratio",
        _("What more water buys, and what it costs"),
        sweep.x_axis(),
        [first, panel("pump_power", colours.SECOND, 130), panel("water_flow", colours.COLD, 110)],
        sweep.band(_("Recommended"), *RECOMMENDED_COOLING_RATIO) + sweep.gaps(),
    )
    return View(working, figures=_figures(working) if working.valid else [], charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view, working, sweep = _scene(solved), solved.working, solved.sweep
    if not view.charts:
        return view
    sizing = working.inputs.find == "area"
    outputs = (
        "area" if sizing else "oil_out",
        "k",
        "mean_dt",
        "water_out",
        "water_flow",
        "water_velocity",
        "water_pressure_drop",
        "pump_power",
    )
    table = Table(_("Against the cooling ratio"), sweep.x_column() | sweep.columns(outputs))
    answer = _answer(link.case, float(working.inputs.cooling_ratio), sizing)
    answer = f"{answer} {_enough_from(sweep, working) if sizing else ''}".strip()
    return replace(view, answer=answer, notes=sweep.notes(outputs), tables=[table])


def _installed_level(working: Result) -> Level:
    area = float(working.inputs.installed_area)
    return Level(_("Installed, {area}").format(area=format_amount(area, units.AREA)), area)


def _answer(case: Case, ratio: float, sizing: bool) -> str:
    """From the working ratio to the top of the band; from above it, from the band's bottom."""
    low, high = RECOMMENDED_COOLING_RATIO
    start, end = (ratio, high) if ratio < high else (low, ratio)
    pair: Result = case.solve(cooling_ratio=[start, end])
    if not pair.valid.all():
        return ""
    if not sizing:
        template = _(
            "Raising the cooling ratio from {start} to {end} cools the oil {cooler} further. It "
            "costs {water} more water and {power} more pump power."
        )
    elif pair.area[1] <= pair.area[0]:
        template = _(
            "Raising the cooling ratio from {start} to {end} saves {area} of the area. It costs "
            "{water} more water and {power} more pump power."
        )
    else:
        template = _(
            "Raising the cooling ratio from {start} to {end} needs {area} more area. It also costs "
            "{water} more water and {power} more pump power."
        )
    return template.format(
        start=format_number(start),
        end=format_number(end),
        area=percent(pair.area[1] / pair.area[0] - 1),
        cooler=format_amount(pair.oil_out[0] - pair.oil_out[1], units.KELVIN, 2),
        water=percent(end / start - 1),
        power=percent(pair.pump_power[1] / pair.pump_power[0] - 1),
    )


def _enough_from(sweep: Sweep, working: Result) -> str:
    reserve = sweep.result.outputs["area_reserve"]
    area = format_amount(working.inputs.installed_area, units.AREA)
    crossings = np.flatnonzero((reserve[:-1] < 0) & (reserve[1:] >= 0))
    if crossings.size:
        around = slice(crossings[-1], crossings[-1] + 2)
        least = format_number(np.interp(0, reserve[around], sweep.x[around]), 3)
        return _("The installed {area} is enough from a ratio of {least}.").format(
            area=area, least=least
        )
    if sweep.feasible and np.nanmax(reserve) < 0:
        return _("The installed {area} is too small at every ratio shown.").format(area=area)
    return ""


def _figures(working: Result) -> list[Figure]:
    if working.inputs.find == "outlets":
        first = figure(working, "oil_out", _("duty {duty}").format(duty=amount(working, "duty")))
    else:
        reserve = (
            _("installed has {share} to spare")
            if working.area_reserve >= 0
            else _("installed is {share} short")
        )
        first = figure(working, "area", reserve.format(share=percent(working.area_reserve)))
    return [
        first,
        figure(
            working, "k", _("oil film is {share} of 1/k").format(share=percent(working.oil_share))
        ),
        figure(working, "water_flow", _("leaves at {t}").format(t=amount(working, "water_out", 3))),
        figure(
            working,
            "pump_power",
            _("water's part {power}").format(power=amount(working, "water_pump_power", 3)),
        ),
    ]


STUDY = Study(
    route="cooling_ratio",
    group=OIL_COOLER,
    name=N_("Cooling ratio"),
    question=N_("How much area does more cooling water save?"),
    summary=N_(
        "Area against the cooling ratio, beside the installed area, with the price in water and "
        "pump power."
    ),
    model="oil-cooler",
    primary=("cooling_ratio", "oil_flow", "oil_in", "oil_out", "water_in", "installed_area"),
    options=range_options(_RATIO),
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**The study.** The cooling ratio m is the water flow over the oil flow, by volume. "
            "More water warms less, which widens the mean temperature difference, and runs "
            "faster, which improves its film. Both gains fade, while its pump power grows nearly "
            "as m³. If you give a water velocity, it stays fixed and only the first gain is left."
        ),
        *methods.OIL_COOLER,
        methods.ARRANGEMENTS,
    ),
)
