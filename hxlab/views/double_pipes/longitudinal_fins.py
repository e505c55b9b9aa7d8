"""Longitudinal fins on a double pipe, and three small aids."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

import thermo
from hxlab.charts import colours
from hxlab.charts.spec import Axis, LineChart, Point
from hxlab.drawings.finned_pipe import cross_section
from hxlab.links import Link
from hxlab.views.base import (
    DOUBLE_PIPE,
    Figure,
    Live,
    Note,
    Study,
    Trial,
    View,
    amount,
    figure,
)
from hxlab.views.double_pipes.fin_charts import PLACES, gain, gain_panels, gain_point, gain_table
from hxlab.views.double_pipes.small_aids import AID_OPTIONS, aids_listing
from hxlab.views.sweeps import Sweep
from thermo import InputError
from thermo.i18n import N_, _
from thermo.messages import format_number
from thermo.models.double_pipe import Inputs, Result
from thermo.quantities import quantities
from thermo.studies.double_pipe import sizing
from thermo.studies.fins import SURFACES, FinnedPipe, balance_among, weaker_side

_INPUTS = quantities(Inputs)
_COUNT = replace(_INPUTS["outer_fins"], label=N_("Fins on a side"), symbol="n")
_HEIGHT = replace(_INPUTS["outer_fin_height"], label=N_("Fin height"), symbol="h")
_MOST_POINTS = 61
# What the answer suggests for a pipe that has no fins.
_SUGGESTED_COUNT = 6


@dataclass(frozen=True)
class _Solved:
    """By place: the pipe with its `own` fins there alone, and with every count of them.

    For both sides, it is the count outside that changes.
    """

    working: Result
    pipe: FinnedPipe
    plain: Result
    own: dict[str, Result]
    by_count: dict[str, Sweep]
    pinned: list[tuple[Sweep, Result]]


def _pipe_of(working: Result) -> FinnedPipe:
    return FinnedPipe(replace(sizing(working), insert="plain"))


def _against_count(pipe: FinnedPipe, where: str, points: int) -> Sweep:
    surface, most = SURFACES[where][0], pipe.most_count("outside" if where == "both" else where)
    assert _COUNT.usual
    reach = max(_COUNT.usual[1], *(np.max(pipe.count(side)) for side in SURFACES["both"]))
    counts = np.unique(np.linspace(0, min(reach, np.max(most)), min(points, _MOST_POINTS)).round())
    # A frame in which fewer fit repeats its last count.
    x = np.minimum(counts, most)
    return Sweep(_COUNT, x, pipe.solve(where, **{f"{surface}_fins": x}))


def _solve(trial: Trial) -> _Solved | Result:
    """Only the working point, if that has no solution."""
    working: Result = trial.case.solve()
    if not working.valid.any():
        return working
    pipe, baseline, pinned = _pipe_of(working), trial.link.baseline, []
    if baseline and (before := baseline.solve()).valid:
        other = _pipe_of(before)
        pinned.append((_against_count(other, "both", trial.points), other.solve(None)))
    own = {where: pipe.solve(where) for where in PLACES}
    by_count = {where: _against_count(pipe, where, trial.points) for where in PLACES}
    return _Solved(working, pipe, pipe.solve(None), own, by_count, pinned)


def _scene(solved: _Solved | Result) -> View:
    if isinstance(solved, Result):
        return View(solved)
    plain, pipe = solved.plain, solved.pipe
    if not plain.valid:
        return View(plain)
    sweeps = {
        where: sweep
        for where, sweep in solved.by_count.items()
        if np.size(sweep.x) > 1 and (where != "both" or pipe.count("inner") > 0)
    }
    points = [
        gain_point(where, float(pipe.count(SURFACES[where][0])), result, plain)
        for where, result in solved.own.items()
    ]
    pinned = [replace(sweep.baseline("k"), y=gain(sweep, other)) for sweep, other in solved.pinned]
    weaker, shades = sweeps.get(weaker_side(plain)), []
    if weaker and (balance := balance_among(weaker.x, cast(Result, weaker.result))) is not None:
        shades = weaker.band(_("Past α₁F₁ = α₂F₂"), balance, weaker.x[-1], colours.SECOND)
    chart = LineChart(
        "fins-against-count",
        _("Against the number of fins"),
        Axis.of(_COUNT, limits=(0, max((float(s.x[-1]) for s in sweeps.values()), default=1))),
        gain_panels(sweeps, plain, points, pinned),
        shades,
        _("On the curve for both sides, the fins inside stay as they are.")
        if "both" in sweeps
        else "",
    )
    return View(solved.working, figures=_figures(solved), charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view = _scene(solved)
    if isinstance(solved, Result) or not view.charts:
        return view
    working, charts = solved.working, list(view.charts)
    tables = [gain_table(charts[0].title, solved.by_count, solved.plain)]
    if by_height := _against_height(solved.pipe):
        charts.append(_height_chart(solved, by_height))
        tables.append(gain_table(charts[1].title, by_height, solved.plain))
    notes = [
        note
        for where, sweep in solved.by_count.items()
        for note in sweep.notes(("k",), _(PLACES[where][0]))
    ]
    listings = []
    try:
        aids = thermo.solve(
            "small-aids",
            section_length=working.inputs.section_length,
            **{k: v for k, v in link.options.items() if k in AID_OPTIONS},
        )
        listings.append(aids_listing(aids))
        working = replace(working, steps=working.steps + aids.steps)
    except InputError as error:
        notes.append(Note("error", str(error)))
    answer = f"{_gain_sentence(solved)} {_balance_sentence(solved)}"
    drawings = [cross_section(working.inputs)]
    return View(working, answer, view.figures, charts, notes, tables, drawings, listings)


def _against_height(pipe: FinnedPipe) -> dict[str, Sweep]:
    """Of the places that have fins."""
    heights = {
        where: np.linspace(1e-4, pipe.tallest(where), _MOST_POINTS)
        for where in PLACES
        if all(map(pipe.count, SURFACES[where])) and pipe.tallest(where) > 1e-4
    }
    return {where: Sweep(_HEIGHT, x, pipe.against_height(where, x)) for where, x in heights.items()}


def _height_chart(solved: _Solved, sweeps: dict[str, Sweep]) -> LineChart:
    def point(where: str) -> Point:
        height = _HEIGHT.unit.show(solved.pipe.case.fins(SURFACES[where][0]).height)
        return gain_point(where, float(height), solved.own[where], solved.plain)

    panels = gain_panels(sweeps, solved.plain, [point(w) for w in sweeps if w != "both"])
    return LineChart("fins-against-height", _("Against their height"), Axis.of(_HEIGHT), panels)


def _figures(solved: _Solved) -> list[Figure]:
    def remark(where: str) -> str:
        outer, inner = (solved.pipe.count(surface) > 0 for surface in SURFACES["both"])
        if not {"outside": outer, "inside": inner, "both": outer or inner}[where]:
            return _("no fins")
        return _("k × {gain}").format(gain=format_number(solved.own[where].k / plain.k, 3))

    plain = solved.plain
    labels = {
        "outside": _("Outer fins only"),
        "inside": _("Inner fins only"),
        "both": _("This pipe"),
    }
    return [
        figure(plain, "length", f"k = {amount(plain, 'k')}", _("Plain pipe")),
        *(figure(own, "length", remark(where), labels[where]) for where, own in solved.own.items()),
    ]


def _gain_sentence(solved: _Solved) -> str:
    pipe, plain = solved.pipe, solved.plain
    outer, inner = (pipe.count(surface) > 0 for surface in SURFACES["both"])
    if not (outer or inner):
        return _suggestion(pipe, plain)
    if outer and inner:
        template = _(
            "These fins multiply k by {both}. The outer ones alone give {outside}, and the inner "
            "ones alone {inside}."
        )
    elif outer:
        template = _("The fins outside multiply k by {outside}. This pipe has no fins inside.")
    else:
        template = _("The fins inside multiply k by {inside}. This pipe has no fins outside.")
    return template.format(
        **{where: format_number(own.k / plain.k, 3) for where, own in solved.own.items()}
    )


def _suggestion(pipe: FinnedPipe, plain: Result) -> str:
    """For a pipe with no fins: what a few would do on its weaker side."""
    where = weaker_side(plain)
    count = min(_SUGGESTED_COUNT, float(pipe.most_count(where)))
    tried = pipe.against_count(where, count)
    if not (count and tried.valid):
        return _("This pipe has no fins.")
    template = (
        _("This pipe has no fins. Adding {count} outside would multiply k by {gain}.")
        if where == "outside"
        else _("This pipe has no fins. Adding {count} inside would multiply k by {gain}.")
    )
    return template.format(count=format_number(count), gain=format_number(tried.k / plain.k, 3))


def _balance_sentence(solved: _Solved) -> str:
    count, outside = solved.pipe.balancing_count(), weaker_side(solved.plain) == "outside"
    if count is None:
        return (
            _("The outside is the weaker side with any number of fins.")
            if outside
            else _("The inside is the weaker side with any number of fins.")
        )
    template = (
        _("The outside is the weaker side until its fin count reaches {count}.")
        if outside
        else _("The inside is the weaker side until its fin count reaches {count}.")
    )
    return template.format(count=count)


STUDY = Study(
    route="longitudinal_fins",
    group=DOUBLE_PIPE,
    name=N_("Longitudinal fins"),
    question=N_("Where do longitudinal fins pay, and how many?"),
    summary=N_(
        "Fins outside, inside or both: gain, efficiency and pressure drop against count and "
        "height. With jacketed bends, a resonant wire and cleaning granules."
    ),
    model="double-pipe",
    preset="diesel-flue-gas",
    primary=(
        "outer_fins",
        "inner_fins",
        "outer_fin_height",
        "inner_fin_height",
        "fin_conductivity",
        "contact_resistance",
    ),
    options=AID_OPTIONS,
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**Fins.** Their efficiency is tanh(mh)/mh, with no heat through the tip. They narrow "
            "the passage and shrink its hydraulic diameter, and the plain correlations are "
            "applied to that. Laminar flow avoids the gaps between fins, so its film and friction "
            "are corrected by a numerical solution. A given film coefficient stays as given. "
            "Fouling is taken on the plain surface, which is cautious. The key figures are for "
            "the fins that your pipe has; the curves show what other numbers would give."
        ),
        N_(
            "**Against the thesis.** It prints gains of 2.6, 1.9 and 1.23 but no fin sizes. The "
            "preset's sizes are *fitted* to an effective surface of 2.6 on each side, which gives "
            "2.6, 1.78 and 1.22. The fin model itself is checked against Kern's example 16.1."
        ),
        N_(
            "**The small aids** are estimates from the thesis's formulas, with example sizes. "
            "They do not enter the pipe's calculation."
        ),
    ),
)
