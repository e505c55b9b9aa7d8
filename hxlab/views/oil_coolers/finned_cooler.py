"""Wire-loop fins beside plain tubes, at the same duty."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from hxlab.charts import colours
from hxlab.charts.spec import Axis, Level, LineChart, Panel
from hxlab.links import Link
from hxlab.tables import Table, heading
from hxlab.views import methods
from hxlab.views.base import (
    OIL_COOLER,
    Figure,
    Listing,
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
from thermo.messages import format_number
from thermo.models.oil_cooler import Inputs, Result, solve
from thermo.numerics import Array, select
from thermo.quantities import quantities
from thermo.studies.fins import balancing_ratio, with_plain_tubes, with_wire_loops
from thermo.studies.oil_cooler import sizing

_RATIO, _OUTPUTS = quantities(Inputs)["finning_ratio"], quantities(Result)
_COMPARED = (
    "alpha_oil",
    "k",
    "area",
    "tube_length",
    "oil_share",
    "water_share",
    "water_pressure_drop",
)


@dataclass(frozen=True)
class _Compared:
    """`turning` is the finning ratio from which the water side limits."""

    finned: Result
    plain: Result
    turning: Array
    sweep: Sweep
    pinned: list[Sweep]


def _looped(working: Result) -> Inputs:
    """A plain cooler gets M-540's loops, but a finning ratio that was set for it is kept."""
    case, own = with_wire_loops(sizing(working)), working.inputs.finning_ratio
    return replace(case, finning_ratio=select(own > 1, own, case.finning_ratio))


def _solve(trial: Trial) -> _Compared | Result:
    """Only the working point, if that has no solution."""
    working: Result = trial.case.solve()
    if not working.valid.any():
        return working
    case, baseline = _looped(working), trial.link.baseline
    finned = solve(case)
    x = sweep_values(_RATIO, trial, (1, 21), case.finning_ratio)
    pinned = []
    if baseline and (other := baseline.solve()).valid:
        pinned.append(Sweep(_RATIO, x, solve(replace(_looped(other), finning_ratio=x))))
    sweep = Sweep(_RATIO, x, solve(replace(case, finning_ratio=x)))
    return _Compared(finned, solve(with_plain_tubes(case)), balancing_ratio(finned), sweep, pinned)


def _scene(solved: _Compared | Result) -> View:
    if isinstance(solved, Result):
        return View(solved)
    finned, plain, sweep = solved.finned, solved.plain, solved.sweep
    if not (finned.valid and plain.valid):
        return View(plain if finned.valid else finned)
    ratio = float(finned.inputs.finning_ratio)

    def panel(output: str, colour: str) -> Panel:
        level = Level(_("Plain tubes"), float(getattr(plain, output)))
        own = sweep.panel(output, colour, finned, ratio, solved.pinned, 160)
        return replace(own, levels=[level])

    shares = [
        sweep.curve(name, _(_OUTPUTS[name].label), colour)
        for name, colour in (("oil_share", colours.HOT), ("water_share", colours.COLD))
    ]
    split = Panel(
        Axis(_("Share of 1/k"), unit=units.PERCENT.shown, limits=(0, 100)), shares, height=150
    )
    caption = _(
        "The area is the finned surface, which grows; the tube under it is what shrinks. M-540's "
        "finning ratio of 9.7 is fitted, not measured."
    )
    limited = sweep.band(
        _("The water side limits"), float(solved.turning), sweep.x[-1], colours.COLD
    )
    chart = LineChart(
        "finning-ratio",
        _("Against the finning ratio"),
        sweep.x_axis(),
        [panel("tube_length", colours.MAIN), panel("area", colours.SECOND), split],
        limited + sweep.gaps(),
        caption,
    )
    return View(finned, figures=_figures(finned, plain), charts=[chart])


def build(link: Link) -> View:
    solved = _solve(Trial(link))
    view = _scene(solved)
    if isinstance(solved, Result) or not view.charts:
        return view
    columns: dict[str, Sequence[Any]] = {
        _("Quantity"): [heading(_OUTPUTS[name]) for name in _COMPARED]
    }
    for title, result in ((_("Plain tubes"), solved.plain), (_("Wire loops"), solved.finned)):
        columns[title] = [
            float(_OUTPUTS[name].unit.show(result.outputs[name])) for name in _COMPARED
        ]
    sweep, outputs = solved.sweep, ("tube_length", "area", "k", "oil_share", "water_share")
    return replace(
        view,
        answer=_answer(solved, has_loops=link.case.value("oil_side") == "wire-loop"),
        notes=sweep.notes(outputs),
        tables=[Table(view.charts[0].title, sweep.x_column() | sweep.columns(outputs))],
        listings=[Listing(Table(_("The same duty, tubes and velocities"), columns))],
    )


def _answer(solved: _Compared, has_loops: bool) -> str:
    change = solved.finned.tube_length / solved.plain.tube_length - 1
    if has_loops and change < 0:
        saving = _("With wire loops, the tubes are {share} shorter than plain tubes.")
    elif has_loops:
        saving = _("With wire loops, the tubes are {share} longer than plain tubes.")
    elif change < 0:
        saving = _("This cooler has no wire loops. They would make its tubes {share} shorter.")
    else:
        saving = _("This cooler has no wire loops. They would make its tubes {share} longer.")
    limit = (
        _("Above a finning ratio of {turning}, the water film resists more than the oil film.")
        if solved.turning > 1
        else _("The water film resists more than the oil film at any finning ratio.")
    )
    return f"{saving} {limit}".format(
        share=percent(change), turning=format_number(solved.turning, 2)
    )


def _figures(finned: Result, plain: Result) -> list[Figure]:
    return [
        figure(
            finned,
            "tube_length",
            _("plain {length}").format(length=amount(plain, "tube_length")),
            _("Tube length with fins"),
        ),
        figure(
            finned, "area", _("plain {area}").format(area=amount(plain, "area")), _("Finned area")
        ),
        Figure.of(
            _("k on the tube surface"),
            finned.k * finned.inputs.finning_ratio,
            units.COEFFICIENT,
            _("plain {k}").format(k=format_number(plain.k)),
        ),
        Figure.of(
            _("Water film"),
            finned.water_share,
            units.PERCENT,
            _("of 1/k; plain {share}").format(share=percent(plain.water_share)),
            digits=2,
        ),
    ]


STUDY = Study(
    route="finned_cooler",
    group=OIL_COOLER,
    name=N_("Finned oil cooler"),
    question=N_("What do wire-loop fins save against plain tubes?"),
    summary=N_(
        "M-540's wire loops beside plain tubes at the same duty, and the finning ratio from which "
        "the water side limits."
    ),
    model="oil-cooler",
    preset="m-540",
    primary=("oil_side", "finning_ratio", "water_velocity", "oil_velocity", "water_fouling"),
    options=range_options(_RATIO),
    build=build,
    live=Live(_solve, _scene),
    method=(
        N_(
            "**The study.** Both coolers have the same duty, tubes and velocities. If your case "
            "has plain tubes, it is given the loops of M-540. The oil film is taken as the same "
            "at any finning ratio, so every point but M-540's own is an extrapolation: real loops "
            "lose efficiency as they grow."
        ),
        N_(
            "**M-540's finning ratio is not published.** The 9.7 here is fitted to the thesis's "
            "k, so agreement with that k validates nothing."
        ),
        *methods.OIL_COOLER,
    ),
)
