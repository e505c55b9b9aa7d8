"""Every published figure beside ours."""

from typing import Any

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Axis, BarChart, Bars
from hxlab.links import Link
from hxlab.tables import Table, heading
from hxlab.views.base import TOOLS, Figure, Listing, Study, View, percent
from thermo import units
from thermo.i18n import N_, _
from thermo.messages import format_number
from thermo.studies.validation import BuiltCooler, Comparison, built_coolers, comparisons


def build(link: Link) -> View:
    found, built = list(comparisons()), list(built_coolers())
    agrees, differs, fitted = (
        [c for c in found if c.kind == kind] for kind in ("agrees", "differs", "fitted")
    )
    sources = list(dict.fromkeys(c.source for c in found))
    clean = [cooler.least / cooler.implied for cooler in built]
    fouled = [cooler.fouled_least / cooler.implied for cooler in built]
    gaps = np.abs([c.difference for c in agrees])
    answer = _(
        "We reproduce {agrees} of {total} published figures to within {worst}. Another {differs} "
        "differ, and a table below says why. The other {fitted} prove little, because they use "
        "values from their source."
    ).format(
        total=len(found),
        agrees=len(agrees),
        worst=percent(gaps.max()),
        differs=len(differs),
        fitted=len(fitted),
    )
    figures = [
        Figure.of(
            _("Independent agreement"),
            len(agrees),
            units.NONE,
            _("median {median}").format(median=percent(np.median(gaps))),
        ),
        Figure.of(_("Real differences"), len(differs), units.NONE, _("each with its cause")),
        Figure.of(_("Fitted or given"), len(fitted), units.NONE, _("these validate little")),
        Figure.of(
            _("Our least k over the nameplates'"),
            np.median(fouled),
            units.NONE,
            _("median; fouled {fouled}, clean {clean}").format(
                fouled=_span(min(fouled), max(fouled)), clean=_span(min(clean), max(clean))
            ),
            digits=3,
        ),
    ]
    listings = [
        Listing(
            _coolers(built),
            _(
                "A nameplate must still hold when the tubes are dirty, so compare it with the "
                "fouled design. Neither design has leakage past the baffles, and nothing is tuned "
                "to the nameplates."
            ),
        ),
        Listing(_table(_("Real differences"), differs, sources, _("Cause"))),
        Listing(
            _table(_("Independent agreement"), agrees, sources),
            _(
                "Nothing in these was adjusted to match. They show that the source's method is "
                "reproduced, not that a real apparatus obeys it."
            ),
        ),
        Listing(_table(_("Fitted or given"), fitted, sources, _("Why it validates little"))),
    ]
    listed = Table(
        _("Sources"),
        {"№": list(range(1, len(sources) + 1)), _("Source"): [_(source) for source in sources]},
    )
    return View(None, answer, figures, [_chart(built)], tables=[listed], listings=listings)


def _span(low: float, high: float) -> str:
    return f"{format_number(low, 3)} … {format_number(high, 3)}"


def _table(title: str, found: list[Comparison], sources: list[Any], remark: str = "") -> Table:
    columns: dict[str, list[Any]] = {
        _("Case"): [c.case.partition("/")[2] for c in found],
        _("Source"): [sources.index(c.source) + 1 for c in found],
        _("Quantity"): [heading(c.quantity) for c in found],
        _("Printed"): [c.quantity.unit.show(c.printed) for c in found],
        _("Ours"): [c.quantity.unit.show(c.ours) for c in found],
        _("Difference") + ", %": [round(100 * c.difference, 2) for c in found],
    }
    return Table(title, columns | ({remark: [_(c.remark) for c in found]} if remark else {}))


def _coolers(built: list[BuiltCooler]) -> Table:
    k = _(units.COEFFICIENT.shown)
    return Table(
        _("Built disc-and-ring coolers"),
        {
            _("Cooler"): [c.model for c in built],
            f"{_('Area')}, {_(units.AREA.shown)}": [c.area for c in built],
            f"{_('Duty')}, {_(units.KILOWATT.shown)}": [units.KILOWATT.show(c.duty) for c in built],
            f"{_('Implied by the nameplate')}, {k}": [c.implied for c in built],
            _("Fouled, slow") + f", {k}": [c.fouled_least for c in built],
            _("Fouled, fast") + f", {k}": [c.fouled_most for c in built],
            _("Clean, slow") + f", {k}": [c.least for c in built],
            _("Clean, fast") + f", {k}": [c.most for c in built],
            _("Water flow"): [_("assumed") if c.water_flow_assumed else _("given") for c in built],
        },
    )


def _ranges(name: str, spans: list[tuple[float, float]], colour: str) -> Bars:
    return Bars(
        name,
        [high - low for low, high in spans],
        [_span(*span) for span in spans],
        [colour] * len(spans),
        starts=[low for low, _high in spans],
    )


def _chart(built: list[BuiltCooler]) -> BarChart:
    implied = Bars(
        _("Implied by the nameplate"),
        [c.implied for c in built],
        [format_number(c.implied, 3) for c in built],
        [colours.AMBER] * len(built),
    )
    fouled = _ranges(
        _("Our design, fouled"), [(c.fouled_least, c.fouled_most) for c in built], colours.MAIN
    )
    clean = _ranges(_("Our design, clean"), [(c.least, c.most) for c in built], colours.NEUTRAL)
    axis = Axis(_("Overall coefficient"), "k", _(units.COEFFICIENT.shown))
    return BarChart(
        "built-coolers",
        _("Built coolers beside our design"),
        axis,
        [c.model for c in built],
        [implied, fouled, clean],
    )


STUDY = Study(
    route="validation",
    group=TOOLS,
    name=N_("Validation"),
    question=N_("How far can these numbers be trusted?"),
    summary=N_(
        "Every published figure beside ours, the cause of each difference, and built coolers."
    ),
    model="exchanger",
    primary=(),
    build=build,
    has_inputs=False,
    method=(
        N_(
            "**The figures** are computed now, from the same files as the tests. A figure agrees "
            "if it is within its source's rounding: 0.5 to 2.5 per cent. The textbook examples "
            "are second-hand."
        ),
        N_(
            "**A nameplate's k** is its duty over its area and the counterflow mean difference, "
            "on turbine oil 22. Where it gives no water flow, a cooling ratio of 1.6 is assumed. "
            "**Our range** is the course method, from oil at 0.7 and water at 1 m/s to oil at 1 "
            "and water at 2 m/s. The **fouled** design has the handbook's 0.000176 m²·K/W on each "
            "side, for lubricating oil and treated water. Nameplates are makers' claims, not "
            "measurements."
        ),
    ),
)
