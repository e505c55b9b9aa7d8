"""Cross-flow against counterflow: what the difference in area really comes from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import nan
from typing import Any

from hxlab.charts import colours
from hxlab.charts.spec import Axis, BarChart, Bars, Chart
from hxlab.links import Link
from hxlab.tables import Coded, Table, column
from hxlab.views import methods
from hxlab.views.base import (
    OIL_COOLER,
    Figure,
    Live,
    Note,
    Study,
    Trial,
    View,
    amount,
    figure,
    percent,
)
from hxlab.views.correction_chart import correction_chart
from hxlab.views.sweeps import flags_in_words
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.i18n import N_, _
from thermo.messages import format_number
from thermo.models.oil_cooler import Result
from thermo.quantities import quantities
from thermo.studies.oil_cooler import ArrangementComparison, compare_arrangements, sizing

_OUTPUTS = quantities(Result)


@dataclass(frozen=True)
class _Solved:
    working: Result
    comparison: ArrangementComparison | None
    pinned: ArrangementComparison | None


def _solve(trial: Trial) -> _Solved:
    working: Result = trial.case.solve()
    baseline = trial.link.baseline
    return _Solved(working, _compare(working), _compare(baseline.solve()) if baseline else None)


def _compare(working: Result) -> ArrangementComparison | None:
    """At the duty that is asked for, or that the installed area reaches."""
    if working.inputs.find == "outlets" and not working.valid.any():
        return None
    return compare_arrangements(sizing(working))


def _scene(solved: _Solved) -> View:
    comparison, pinned = solved.comparison, solved.pinned
    if comparison is None or not comparison.equal_k["counterflow"].valid:
        return View(solved.working)
    series = [
        _bars(_("At equal k"), comparison.equal_k, colours.MAIN),
        _bars(_("With its own oil film"), comparison.own, colours.SECOND),
    ]
    if pinned and pinned.equal_k["counterflow"].valid:
        series.append(_bars(_("Baseline, own oil film"), pinned.own, colours.NEUTRAL))
    areas = BarChart(
        "arrangements",
        _("Area for every arrangement"),
        Axis.of(_OUTPUTS["area"]),
        [_(label) for label in ARRANGEMENTS.values()],
        series,
        _(
            "In counterflow and parallel flow the oil runs along the tubes. Its film there is "
            "poorer, above all in laminar flow."
        ),
    )
    compared = comparison.own[comparison.crossflow].valid and comparison.own["counterflow"].valid
    return View(solved.working, figures=_figures(comparison) if compared else [], charts=[areas])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view, comparison = _scene(solved), solved.comparison
    if not (comparison and view.charts):
        return view
    view = replace(view, notes=_notes(comparison), tables=[_table(comparison)])
    if not view.figures:
        return view
    cross, reading = comparison.own[comparison.crossflow], solved.working.inputs.correction_factor
    fall, rise = cross.inputs.oil_in - cross.oil_out, cross.water_out - cross.inputs.water_in
    chart = correction_chart(
        cross, bool(fall >= rise), reading=None if reading is None else float(reading)
    )
    charts: list[Chart] = [*view.charts, _causes(comparison), chart]
    return replace(view, answer=_answer(comparison), charts=charts)


def _bars(name: str, results: dict[str, Result], colour: str) -> Bars:
    return Bars(
        name,
        [float(result.area) for result in results.values()],
        [
            format_number(result.area) if result.valid else _("unreachable")
            for result in results.values()
        ],
        [colour] * len(results),
        [bool(result.doubtful("area")) for result in results.values()],
    )


def _causes(comparison: ArrangementComparison) -> BarChart:
    counter, cross = comparison.own["counterflow"], comparison.own[comparison.crossflow]
    start, end = float(counter.area), float(cross.area)
    film, difference = float(comparison.from_oil_film), float(comparison.from_mean_difference)
    doubtful = bool(counter.doubtful("area"))
    bars = Bars(
        "",
        [start, abs(film), abs(difference), end],
        [format_number(start), _signed(film), _signed(difference), format_number(end)],
        [colours.SECOND, colours.HOT, colours.COLD, colours.MAIN],
        [doubtful, doubtful, False, bool(cross.doubtful("area"))],
        starts=[0, min(start, start + film), min(end, end - difference), 0],
    )
    steps = [
        _("Counterflow, oil along the tubes"),
        _("Oil film: across the tubes"),
        _("Mean temperature difference"),
        _(ARRANGEMENTS[comparison.crossflow]),
    ]
    caption = _(
        "The thesis on MB-63-90 credits cross-flow with halving the area. The saving is the oil "
        "film's, not the arrangement's."
    )
    return BarChart(
        "two-causes",
        _("The difference, split into its two causes"),
        Axis.of(_OUTPUTS["area"]),
        steps,
        [bars],
        caption=caption,
    )


def _signed(area: float) -> str:
    return ("+" if area >= 0 else "−") + format_number(abs(area), 3)


def _answer(comparison: ArrangementComparison) -> str:
    cross, counter = comparison.own[comparison.crossflow], comparison.own["counterflow"]
    if cross.area < counter.area:
        template = _(
            "Cross-flow needs {own} less area than counterflow, but only because its oil film is "
            "better. With the same k, counterflow would need {equal} less."
        )
    else:
        template = _(
            "Cross-flow needs {own} more area than counterflow. With the same k, counterflow would "
            "need {equal} less."
        )
    answer = template.format(
        own=percent(cross.area / counter.area - 1),
        equal=percent(comparison.from_mean_difference / cross.area),
    )
    caveat = _("The first figure rests on a formula outside its range.")
    return f"{answer} {caveat}" if counter.doubtful("area") or cross.doubtful("area") else answer


def _figures(comparison: ArrangementComparison) -> list[Figure]:
    def area(label: str, result: Result) -> Figure:
        return figure(result, "area", f"k = {amount(result, 'k')}", label)

    thesis = comparison.thesis["counterflow"]
    by_thesis = area(_("Counterflow, by the thesis"), thesis)
    if any(flag.code == "oil-reynolds-low" for flag in thesis.flags):
        by_thesis = replace(by_thesis, remark=_("formula outside its range"))
    return [
        area(_("Cross-flow"), comparison.own[comparison.crossflow]),
        area(_("Counterflow, own oil film"), comparison.own["counterflow"]),
        by_thesis,
        area(_("Counterflow, equal k"), comparison.equal_k["counterflow"]),
    ]


def _notes(comparison: ArrangementComparison) -> list[Note]:
    """One note for each message, with the arrangements that it holds for."""
    holders: dict[Note, list[str]] = {}
    for name, result in comparison.own.items():
        for flag in result.flags:
            if flag.concerns("area"):
                holders.setdefault(Note(flag.severity, flag.message), []).append(
                    _(ARRANGEMENTS[name])
                )
    templates = {
        "error": _("No bar for: {names}. {reason}"),
        "warning": _("Hatched for: {names}. {reason}"),
    }
    return [
        replace(
            note, text=templates[note.severity].format(names="; ".join(names), reason=note.text)
        )
        for note, names in holders.items()
    ]


def _table(comparison: ArrangementComparison) -> Table:
    columns: dict[str, Sequence[Any]] = {
        _("Arrangement"): [_(label) for label in ARRANGEMENTS.values()]
    }
    for results, qualifier, outputs in (
        (comparison.equal_k, "", ("correction_factor", "mean_dt")),
        (comparison.equal_k, _("equal k"), ("k", "area")),
        (comparison.own, _("own oil film"), ("alpha_oil", "k", "area", "pump_power")),
    ):
        for output in outputs:
            columns |= column(
                _OUTPUTS[output], [getattr(r, output) for r in results.values()], qualifier
            )
    by_thesis = [comparison.thesis[n].area if n in comparison.thesis else nan for n in ARRANGEMENTS]
    columns |= column(_OUTPUTS["area"], by_thesis, _("by the thesis"))
    columns[_("Flags")] = [
        Coded.of(" ".join(flag.code for flag in r.flags), flags_in_words(r, r.flags))
        for r in comparison.own.values()
    ]
    return Table(_("Every arrangement"), columns)


STUDY = Study(
    route="flow_arrangement",
    group=OIL_COOLER,
    name=N_("Flow arrangement"),
    question=N_("Is cross-flow really better than counterflow?"),
    summary=N_(
        "Area for every arrangement, at equal k and with each one's own oil film, and the exact "
        "correction-factor chart."
    ),
    model="oil-cooler",
    primary=("arrangement", "cooling_ratio", "oil_in", "oil_out", "water_in"),
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**The study.** An arrangement changes two things: the mean temperature difference, "
            "and whether the oil runs across the tubes or along them. *At equal k* every "
            "arrangement has the film of cross-flow, so only the first acts. The split changes "
            "the film first and the mean difference second. A given correction factor is marked "
            "on the chart, but the comparison always uses the exact ones."
        ),
        N_(
            "**Along the tubes** the oil is usually laminar. Its film is that of a thermal entry, "
            "on the hydraulic diameter of the bundle. The cooler keeps its tube count, so a larger "
            "area means longer tubes, and longer tubes have a poorer film. Free convection is left "
            "out, so the area is on the safe side."
        ),
        N_(
            "**The thesis** uses a turbulent formula there, at a Reynolds number of a few hundred. "
            "That is far below its range: the figure shows the thesis's reasoning, and is not a "
            "design."
        ),
        methods.ARRANGEMENTS,
        *methods.OIL_COOLER,
    ),
)
