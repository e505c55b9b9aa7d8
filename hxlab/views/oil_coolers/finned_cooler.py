"""Wire-loop fins beside plain tubes, at the same duty."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hxlab.charts import colours
from hxlab.charts.spec import Axis, Level, LineChart, Panel
from hxlab.links import Link
from hxlab.tables import Table, heading
from hxlab.views import methods
from hxlab.views.base import OIL_COOLER, Figure, Listing, Study, Trial, View, amount, percent
from hxlab.views.sweeps import Sweep, range_options, sweep_values
from thermo import units
from thermo.i18n import N_, _
from thermo.messages import format_amount, format_number
from thermo.models.oil_cooler import Inputs, Result, solve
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


def build(link: Link) -> View:
    working: Result = link.case.solve()
    if not working.valid:
        return View(working)
    case = with_wire_loops(sizing(working))
    finned, plain = solve(case), solve(with_plain_tubes(case))
    if not (finned.valid and plain.valid):
        return View(plain if finned.valid else finned)
    ratio, turning = float(case.finning_ratio), float(balancing_ratio(finned))
    x = sweep_values(_RATIO, Trial(link), (1, 21), ratio)
    sweep = Sweep(_RATIO, x, solve(replace(case, finning_ratio=x)))
    pinned = []
    if link.baseline and (other := link.baseline.solve()).valid:
        pinned.append(
            Sweep(_RATIO, x, solve(replace(with_wire_loops(sizing(other)), finning_ratio=x)))
        )

    def panel(output: str, colour: str) -> Panel:
        level = Level(_("Plain tubes"), float(plain.outputs[output]))
        return replace(sweep.panel(output, colour, finned, ratio, pinned, 160), levels=[level])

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
    chart = LineChart(
        "finning-ratio",
        _("Against the finning ratio"),
        sweep.x_axis(),
        [panel("tube_length", colours.MAIN), panel("area", colours.SECOND), split],
        sweep.band(_("The water side limits"), turning, x[-1], colours.COLD) + sweep.gaps(),
        caption,
    )
    if finned.tube_length < plain.tube_length:
        answer = _(
            "Wire loops do this duty with {share} less tube than plain ones. From a finning ratio "
            "of {turning}, the water side is the limit."
        )
    else:
        answer = _(
            "Wire loops need {share} more tube than plain ones here. From a finning ratio of "
            "{turning}, the water side is the limit."
        )
    figures = [
        Figure(
            _("Tube length with fins"),
            amount(finned, "tube_length"),
            _("plain {length}").format(length=amount(plain, "tube_length")),
        ),
        Figure(
            _("Finned area"),
            amount(finned, "area"),
            _("plain {area}").format(area=amount(plain, "area")),
        ),
        Figure(
            _("k on the tube surface"),
            format_amount(finned.k * ratio, units.COEFFICIENT),
            _("plain {k}").format(k=format_number(plain.k)),
        ),
        Figure(
            _("Water film"),
            percent(finned.water_share),
            _("of 1/k; plain {share}").format(share=percent(plain.water_share)),
        ),
    ]
    columns: dict[str, Sequence[Any]] = {
        _("Quantity"): [heading(_OUTPUTS[name]) for name in _COMPARED]
    }
    for title, result in ((_("Plain tubes"), plain), (_("Wire loops"), finned)):
        columns[title] = [
            float(_OUTPUTS[name].unit.show(result.outputs[name])) for name in _COMPARED
        ]
    outputs = ("tube_length", "area", "k", "oil_share", "water_share")
    return View(
        finned,
        answer.format(
            share=percent(finned.tube_length / plain.tube_length - 1),
            turning=format_number(turning, 2),
        ),
        figures,
        [chart],
        sweep.notes(outputs),
        [Table(chart.title, sweep.x_column() | sweep.columns(outputs))],
        listings=[Listing(Table(_("The same duty, tubes and velocities"), columns))],
    )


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
