"""A student's own double pipe: its length or its outlets, and whether an insert pays."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hxlab.links import Link
from hxlab.tables import Table, column
from hxlab.views.base import (
    DOUBLE_PIPE,
    Figure,
    Listing,
    Note,
    Study,
    View,
    amount,
    figure,
    percent,
)
from hxlab.views.double_pipes import methods
from hxlab.views.double_pipes.along_the_pipe import along_the_pipe
from hxlab.views.double_pipes.inserts import judge_inserts
from hxlab.views.double_pipes.problem_form import form
from thermo import units
from thermo.exchange.zones import CONDENSER_ZONES
from thermo.i18n import N_, _
from thermo.messages import format_amount, format_number
from thermo.models.double_pipe import Result
from thermo.quantities import quantities

_OUTPUTS = quantities(Result)
# A textbook length that is nearer than this to ours is not worth a sentence.
_WORTH_TELLING = 0.03


def build(link: Link) -> View:
    working: Result = link.case.solve()
    if not working.valid:
        return View(working)
    chart, table = along_the_pipe(working)
    verdict, inserts, notes = judge_inserts(link, working)
    answer = " ".join(filter(None, [_answer(working), _found(working), verdict]))
    notes = [*_remarks(working), *notes]
    listings = [*([_zones(working)] if working.inputs.in_zones else []), *inserts]
    return View(working, answer, _figures(working), [chart], notes, [table], listings=listings)


def _answer(working: Result) -> str:
    figures = {name: amount(working, name, 3) for name in ("length", "duty", "hot_out", "cold_out")}
    if working.inputs.rating:
        template = _(
            "This pipe passes {duty}. The hot stream leaves at {hot_out}, and the cold one at "
            "{cold_out}."
        )
    else:
        template = _("It takes {length} of pipe to pass {duty}.")
    return template.format(**figures)


def _found(working: Result) -> str:
    """What the heat balance had to find."""
    case = working.inputs
    unknown = [name for name in case.balance_terms() if getattr(case, name) is None]
    if not unknown:
        return ""
    name, side = unknown[0], unknown[0].partition("_")[0]
    by_volume = case.hot_volume_flow is not None or case.cold_volume_flow is not None
    if name.endswith("flow") and by_volume and not case.changes_phase(side):
        name = f"{side}_volume_flow"
    templates = {
        "hot_out": _("The hot stream leaves at {value}."),
        "cold_out": _("The cold stream leaves at {value}."),
        "hot": _("The hot flow is {value}."),
        "cold": _("The cold flow is {value}."),
    }
    return templates.get(name, templates[side]).format(value=amount(working, name, 3))


def _remarks(working: Result) -> Iterator[Note]:
    if not working.inputs.rating and working.inputs.flow_model != "plug":
        template = _("Because of mixing, the pipe is {growth} longer than in plug flow.")
        yield Note("warning", template.format(growth=percent(working.length_growth)))
    if abs(working.length_mean_method / working.length - 1) > _WORTH_TELLING:
        template = _("The textbook method, with mean temperatures, gives {length} for this duty.")
        yield Note("warning", template.format(length=amount(working, "length_mean_method", 3)))


def _figures(working: Result) -> list[Figure]:
    if working.inputs.rating:
        first = figure(
            working, "duty", _("pinch {pinch}").format(pinch=amount(working, "pinch", 3))
        )
    else:
        size = _("{area}; sections: {count}").format(
            area=amount(working, "area", 3), count=format_number(working.sections)
        )
        first = figure(working, "length", size)
    deposit = working.inputs.fouling * working.k
    fouling = (
        _("fouling takes {share}").format(share=percent(deposit)) if deposit else _("no fouling")
    )
    unit = units.KILOWATT if working.pump_power >= 1000 else units.WATT
    return [
        first,
        figure(working, "k", fouling),
        _pressure_drop(working),
        Figure.of(_("Pump power"), working.pump_power, unit, _("electric"), digits=3),
    ]


def _pressure_drop(working: Result) -> Figure:
    drops = working.hot_pressure_drop, working.cold_pressure_drop
    hot, cold = (format_amount(x, units.KILOPASCAL, 3) if np.isfinite(x) else "…" for x in drops)
    label, larger = _("Larger pressure drop"), np.fmax(*drops)
    if np.isnan(larger):
        return Figure(label, "…")
    both = _("hot {hot}, cold {cold}").format(hot=hot, cold=cold)
    return Figure.of(label, larger, units.KILOPASCAL, both, digits=3)


def _zones(working: Result) -> Listing:
    zones = {name: title for name, (title, _mark) in CONDENSER_ZONES.items()}
    present = [name for name in zones if working.outputs[f"{name}_duty"] > 0]
    columns: dict[str, Sequence[Any]] = {_("Zone"): [_(zones[name]) for name in present]}
    for output in ("duty", "length"):
        columns |= column(_OUTPUTS[output], [working.outputs[f"{n}_{output}"] for n in present])
    lead = _("The fluid condenses at {t}.").format(t=amount(working, "saturation_temperature"))
    if working.hot_out_quality > 0:
        wet = _("It leaves with {share} of its mass still vapour.")
        lead += " " + wet.format(share=percent(working.hot_out_quality))
    return Listing(Table(_("The zones of the condenser"), columns), lead)


STUDY = Study(
    route="size_double_pipe",
    group=DOUBLE_PIPE,
    name=N_("Size a double pipe"),
    question=N_("How long must this double pipe be?"),
    summary=N_(
        "Your own liquids, gases or condensing vapour: the length or the outlets, the pressure "
        "drops, and whether an insert pays."
    ),
    model="double-pipe",
    preset="water-water",
    primary=("hot_fluid", "cold_fluid", "insert", "twist_ratio", "wall_conductivity"),
    form=form,
    pins=False,
    build=build,
    method=(methods.MARCH, methods.FILMS, methods.CONDENSING, methods.INSERTS, methods.MIXING),
)
