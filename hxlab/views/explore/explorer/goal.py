"""Goal seek: the values of the input that give a wanted output."""

from collections.abc import Sequence
from dataclasses import replace

from hxlab.charts import colours
from hxlab.charts.spec import LineChart, Point
from hxlab.links import Link
from hxlab.tables import Table, column
from hxlab.views import general
from hxlab.views.base import Listing, View
from hxlab.views.designs import applying
from hxlab.views.explore.explorer.settings import Settings
from thermo.i18n import _
from thermo.messages import format_amount
from thermo.studies.grids import seek


def with_goal(link: Link, view: View, settings: Settings, target: float) -> View:
    subject, x, output = settings.subject, settings["x"], settings["output"]
    span = settings.span("x", settings["points"])
    goal, along, quantity = (
        seek(subject, x, replace(span, count=max(span.count, 400)), output, target),
        subject.quantity(x),
        subject.output(output),
    )
    found = (goal.roots or goal.steps)[:8]
    figures = {
        "target": format_amount(target, quantity.unit),
        "input": general.in_sentence(along),
        "count": len(goal.roots),
        "values": "; ".join(format_amount(value, along.unit) for value in found),
        "low": format_amount(goal.lowest, quantity.unit),
        "high": format_amount(goal.highest, quantity.unit),
    }
    if len(goal.roots) == 1:
        answer = _("{target} is reached at {input} = {values}.")
    elif goal.roots:
        answer = _("{target} is reached at {count} values of {input}: {values}.")
    elif goal.steps:
        answer = _(
            "No value gives exactly {target}: the output jumps across it at {input} = {values}."
        )
    else:
        answer = _(
            "No value in this range gives {target}: the output stays between {low} and {high}."
        )
    charts = list(view.charts)
    if (
        charts
        and isinstance(chart := charts[0], LineChart)
        and (target > 0 or not chart.panels[0].axis.log)
    ):
        panel, level = chart.panels[0], target / quantity.unit.scale
        marks = [
            Point(_("Goal"), value / along.unit.scale, level, colours.SECOND, hollow=True)
            for value in found
        ]
        charts[0] = replace(
            chart,
            panels=[replace(panel, points=[*panel.points, *marks])],
        )
    actions = [
        applying(
            _("Use {value}").format(value=format_amount(value, along.unit)),
            "explorer",
            link,
            {x: float(f"{value:.9g}")},
        )
        for value in found
    ]
    listings: Sequence[Listing] = (
        [Listing(Table(_("Goal seek"), column(along, found)), actions=actions)] if found else []
    )
    return replace(view, answer=answer.format(**figures), charts=charts, listings=listings)
