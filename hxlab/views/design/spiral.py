"""A spiral exchanger, and how its gap and velocity trade size against pressure drop."""

from hxlab.cases import Case
from hxlab.charts import colours
from hxlab.charts.spec import LineChart
from hxlab.drawings import spiral as drawings
from hxlab.links import Link
from hxlab.tables import Table
from hxlab.views.base import DESIGN, Note, Study, Trial, View, amount, figure
from hxlab.views.designs import failed_rules, rules_listing
from hxlab.views.sweeps import Sweep, range_options, sweep_values
from thermo.i18n import N_, _
from thermo.models.spiral import Inputs, Result
from thermo.quantities import quantities

_INPUTS = quantities(Inputs)


def build(link: Link) -> View:
    spiral: Result = link.case.solve()
    case = spiral.inputs
    if case.rating:
        outputs = ("duty", "outer_diameter", "hot_pressure_drop")
        second = ("sheet_length", (5.0, 50.0), _("Against the sheet length"))
    else:
        outputs = ("area", "outer_diameter", "hot_pressure_drop")
        second = ("velocity", (0.2, 2.0), _("Against the velocity"))
    charts, tables, notes = [], [], list[Note]()
    for name, usual, title in (("gap", (0.004, 0.02), _("Against the gap")), second):
        quantity, working = _INPUTS[name], float(getattr(case, name))
        x = sweep_values(
            quantity, Trial(link if name == "gap" else Link(link.case)), usual, working
        )
        if name == "gap":
            # Wider than this, the gap would not fit into the core.
            x = x[x < _room_in_core(link) / 2]
        sweep = Sweep(quantity, x, link.case.solve(**{name: x}))
        if x.size < 2 or not sweep.feasible:
            continue
        pinned = [Sweep(quantity, x, link.baseline.solve(**{name: x}))] if link.baseline else []
        panels = [
            sweep.panel(output, colour, spiral, working, pinned, 140)
            for output, colour in zip(
                outputs, (colours.MAIN, colours.SECOND, colours.HOT), strict=True
            )
        ]
        band = sweep.band(_("Usual"), 0.006, 0.015) if name == "gap" else []
        charts.append(
            LineChart(f"spiral-{name}", title, sweep.x_axis(), panels, band + sweep.gaps())
        )
        tables.append(
            Table(
                title,
                sweep.x_column() | sweep.columns((*outputs, "k", "width", "turns", "pump_power")),
            )
        )
        notes += sweep.notes(outputs)
    if not spiral.valid:
        return View(spiral, charts=charts, notes=notes, tables=tables)

    sheets = [drawings.coil(spiral)] if spiral.turns <= drawings.MOST_TURNS else []
    if not sheets:
        notes.append(
            Note(
                "error",
                _("It is not drawn: the drawing takes up to {turns} turns.").format(
                    turns=drawings.MOST_TURNS
                ),
            )
        )
    figures = [
        figure(spiral, "area", f"k = {amount(spiral, 'k')}"),
        figure(spiral, "duty", _("log-mean {lmtd}").format(lmtd=amount(spiral, "lmtd", 3))),
        figure(
            spiral, "outer_diameter", _("{turns} turns").format(turns=amount(spiral, "turns", 3))
        ),
        figure(
            spiral,
            "hot_pressure_drop",
            _("cold side {drop}").format(drop=amount(spiral, "cold_pressure_drop", 3)),
        ),
    ]
    return View(
        spiral,
        _answer(spiral),
        figures,
        charts,
        notes,
        tables,
        sheets,
        [rules_listing(spiral, _("Checks"))],
    )


def _room_in_core(link: Link) -> float:
    def room(case: Case) -> float:
        return float(case.value("core_diameter") - 2 * case.value("sheet_thickness"))

    return min(map(room, filter(None, (link.case, link.baseline))))


def _answer(spiral: Result) -> str:
    names = ("duty", "sheet_length", "width", "outer_diameter", "hot_out", "cold_out")
    figures = {name: amount(spiral, name, 3) for name in names}
    if spiral.inputs.rating:
        answer = _(
            "This spiral passes {duty}. The hot stream leaves at {hot_out} and the cold one at "
            "{cold_out}."
        )
    else:
        answer = _(
            "To pass {duty} it takes two sheets of {sheet_length} by {width}, wound to a diameter "
            "of {outer_diameter}."
        )
    failing = (
        _("It fails on: {rules}.").format(rules=failed_rules(spiral)) if spiral.rules_failed else ""
    )
    return f"{answer.format(**figures)} {failing}".strip()


STUDY = Study(
    route="spiral",
    group=DESIGN,
    name=N_("Spiral exchanger"),
    question=N_("How do the gap and the velocity size a spiral exchanger?"),
    summary=N_(
        "Sizing and rating with the coil drawn to scale; area, diameter and pressure drop against "
        "gap and velocity."
    ),
    model="spiral",
    primary=("find", "gap", "velocity", "width", "sheet_length", "core_diameter"),
    options=range_options(_INPUTS["gap"]),
    build=build,
    method=(
        N_(
            "**The method** is a bachelor's thesis's. The streams are in pure counterflow, and "
            "both faces of every turn count, so a coil of few turns is overrated. The film is a "
            "straight channel's times a gain for the curvature at the coil's mean diameter. "
            "Friction takes Schmidt's gain for coiled tubes, without spacer studs or nozzles."
        ),
        N_(
            "**There is no published preset**, because the thesis's results do not survive "
            "checking. It takes the streams' temperature changes for the end differences, and so "
            "gets a mean difference of 40 K for 9.1. Its two flows do not balance, its k does not "
            "follow from its own films, and it multiplies by the width where it should divide."
        ),
        N_(
            "**Strength is a teaching estimate, not a pressure-vessel code.** The design pressure "
            "is assumed."
        ),
    ),
)
