"""A plain calculator for any two-stream exchanger."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Axis, Curve, Level, LineChart, Panel, Point
from hxlab.links import Link
from hxlab.tables import Coded, Table, column
from hxlab.views import methods
from hxlab.views.base import (
    TOOLS,
    Figure,
    Live,
    Study,
    Trial,
    View,
    amount,
    figure,
    signed_percent,
)
from hxlab.views.correction_chart import correction_chart
from hxlab.views.sweeps import flags_in_words
from thermo import units
from thermo.correlations.arrangements import ARRANGEMENTS, Arrangement
from thermo.i18n import N_, _
from thermo.messages import format_number
from thermo.models.exchanger import Result
from thermo.numerics import Array, Mask
from thermo.quantities import quantities
from thermo.results import Output

_OUTPUTS = quantities(Result)
_REFERENCES = {"counterflow": colours.SECOND, "parallel": colours.SKY}


@dataclass(frozen=True)
class _Solved:
    """`counterflow` is the same case, which is solvable even where the working one is not.

    `curves` are the effectiveness along `ntu`, by arrangement, the working one first.
    """

    working: Result
    counterflow: Result
    ntu: Output
    curves: dict[str, Output]
    pinned: list[Output]


def _hot_is_smaller(result: Result) -> Mask:
    return np.less_equal(result.inputs.hot_capacity_rate, result.inputs.cold_capacity_rate)


def _solve(trial: Trial) -> _Solved:
    case, baseline = trial.case, trial.link.baseline
    working: Result = case.solve()
    counterflow: Result = case.solve(arrangement="counterflow")
    resting = [trial.link.case.solve()] if trial.held else [working, counterflow]
    end = float(np.nanmax([5.0, *(1.3 * result.ntu for result in resting)]))
    # Frames may double the axis, but no more: next to an unreachable duty, NTU has no bound.
    end = min(float(np.nanmax(np.append(working.ntu, end))), 2 * end)
    # Closer near zero, where the curves bend.
    ntu = end * np.linspace(0, 1, trial.points) ** 2

    def curve(name: str, like: Result, shells: Array) -> Output:
        arrangement = Arrangement(name, like.capacity_ratio, _hot_is_smaller(like), shells)
        return np.asarray(arrangement.effectiveness(ntu))

    own = working.inputs.arrangement
    curves = {own: curve(own, counterflow, working.inputs.shells)}
    curves |= {name: curve(name, counterflow, 1) for name in _REFERENCES if name != own}
    pinned = []
    if baseline and (other := baseline.solve()).valid:
        pinned.append(curve(other.inputs.arrangement, other, other.inputs.shells))
    return _Solved(working, counterflow, ntu, curves, pinned)


def _scene(solved: _Solved) -> View:
    working, counterflow, ntu = solved.working, solved.counterflow, solved.ntu
    if not counterflow.valid:
        return View(working)
    curves = [
        Curve(_(ARRANGEMENTS[name]), ntu, y, colours.MAIN)
        if name == working.inputs.arrangement
        else Curve(_(ARRANGEMENTS[name]), ntu, y, _REFERENCES[name], style="reference")
        for name, y in solved.curves.items()
    ]
    curves += [
        Curve(_("Baseline"), ntu, y, colours.NEUTRAL, style="reference") for y in solved.pinned
    ]
    panel = Panel(Axis.of(_OUTPUTS["effectiveness"], limits=(0, 1.02)), curves, height=300)
    if working.valid:
        place = float(working.ntu), float(working.effectiveness)
        label = amount(working, "effectiveness", 3)
        point = Point(_("Working point"), *place, colours.AMBER, label, label_left=True)
        panel = replace(panel, points=[point])
    else:
        panel = replace(panel, levels=[Level(_("Needed"), float(counterflow.effectiveness))])
    title = _("Effectiveness at a capacity ratio of {ratio}").format(
        ratio=format_number(counterflow.capacity_ratio, 3)
    )
    chart = LineChart(
        "effectiveness", title, Axis.of(_OUTPUTS["ntu"], limits=(0, ntu[-1])), [panel]
    )
    figures = _figures(working, counterflow) if working.valid else []
    return View(working, figures=figures, charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view, working = _scene(solved), solved.working
    if not view.charts:
        return view
    results: dict[str, Result] = {name: link.case.solve(arrangement=name) for name in ARRANGEMENTS}
    view = replace(view, tables=[_table(results)])
    if not working.valid:
        return view
    case, charts = working.inputs, [*view.charts, _temperatures(working)]
    if case.arrangement != "counterflow" and working.capacity_ratio > 0:
        charts.append(correction_chart(working, bool(_hot_is_smaller(working)), float(case.shells)))
    return replace(view, answer=_answer(working), charts=charts)


def _answer(working: Result) -> str:
    if working.inputs.find == "area":
        template = _(
            "To pass {duty}, the exchanger needs {area}. The hot stream leaves at {hot_out} and "
            "the cold one at {cold_out}."
        )
    else:
        template = _(
            "An area of {area} passes {duty}. The hot stream leaves at {hot_out} and the cold one "
            "at {cold_out}."
        )
    return template.format(
        **{name: amount(working, name) for name in ("area", "duty", "hot_out", "cold_out")}
    )


def _figures(working: Result, counterflow: Result) -> list[Figure]:
    goal = "area" if working.inputs.find == "area" else "duty"
    against = _("{share} against counterflow").format(
        share=signed_percent(getattr(working, goal) / getattr(counterflow, goal) - 1)
    )
    return [
        figure(working, goal, "" if working.inputs.arrangement == "counterflow" else against),
        figure(
            working,
            "mean_dt",
            _("log-mean {lmtd}").format(lmtd=amount(working, "lmtd")),
            _("Mean difference"),
        ),
        figure(working, "correction_factor"),
        figure(working, "effectiveness", f"NTU = {amount(working, 'ntu')}"),
    ]


def _temperatures(working: Result) -> LineChart:
    case = working.inputs
    heat = np.linspace(0, float(working.duty / units.KILOWATT.scale), 21)
    cold_ends = (
        (case.cold_in, working.cold_out)
        if case.arrangement == "parallel"
        else (working.cold_out, case.cold_in)
    )
    curves = [
        Curve(
            _("Hot stream"), heat, np.linspace(case.hot_in, working.hot_out, heat.size), colours.HOT
        ),
        Curve(
            _("Cold stream"), heat, np.linspace(cold_ends[0], cold_ends[1], heat.size), colours.COLD
        ),
    ]
    axis = Axis(_("Heat passed, from the hot inlet"), "Q", _(units.KILOWATT.shown))
    panel = Panel(Axis(_("Temperature"), "t", _(units.CELSIUS.shown)), curves)
    return LineChart("temperatures", _("Temperatures against the heat passed"), axis, [panel])


def _table(results: dict[str, Result]) -> Table:
    columns: dict[str, Sequence[Any]] = {
        _("Arrangement"): [_(ARRANGEMENTS[name]) for name in results]
    }
    for output in (
        "area",
        "duty",
        "hot_out",
        "cold_out",
        "correction_factor",
        "effectiveness",
        "ntu",
    ):
        columns |= column(
            _OUTPUTS[output], [getattr(result, output) for result in results.values()]
        )
    columns[_("Flags")] = [
        Coded.of(" ".join(flag.code for flag in r.flags), flags_in_words(r, r.flags, noted=False))
        for r in results.values()
    ]
    return Table(_("The same problem in every arrangement"), columns)


STUDY = Study(
    route="exchanger",
    group=TOOLS,
    name=N_("Exchanger calculator"),
    question=N_("What area does this duty need, or what does this area do?"),
    summary=N_(
        "LMTD and ε-NTU for any two streams with a known k, in seven arrangements, with every "
        "step shown."
    ),
    model="exchanger",
    primary=(
        "find",
        "arrangement",
        "hot_in",
        "hot_out",
        "cold_in",
        "cold_out",
        "hot_capacity_rate",
        "cold_capacity_rate",
        "k",
        "area",
        "shells",
    ),
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**Assumptions.** k and both capacity rates are the same all over the surface, and no "
            "heat is lost. For a stream that condenses or boils, type *inf* as its capacity rate."
        ),
        methods.ARRANGEMENTS,
        N_(
            "**Handbook formulas.** Belokon's is exact for parallel flow, one 1-2n shell and "
            "counterflow; for anything else, give it a counterflow index. Linear profiles give an "
            "upper bound. Both are under *All results*."
        ),
    ),
)
