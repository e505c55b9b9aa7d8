"""What fins gain and cost beside the plain pipe, as a chart and as a table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hxlab.charts import colours
from hxlab.charts.spec import Axis, Curve, Panel, Point
from hxlab.tables import Table, column
from hxlab.views.sweeps import Sweep
from thermo.i18n import N_, _
from thermo.messages import format_number
from thermo.models.double_pipe import Result
from thermo.quantities import quantities
from thermo.results import Output

_OUTPUTS = quantities(Result)
PLACES = {
    "outside": (N_("Outside only"), colours.AMBER),
    "inside": (N_("Inside only"), colours.SKY),
    "both": (N_("Both sides"), colours.MAIN),
}


def gain_panels(
    sweeps: dict[str, Sweep], plain: Result, points: Sequence[Point], pinned: Sequence[Curve] = ()
) -> list[Panel]:
    """`sweeps` are by place. `points` and `pinned` go into the panel of the gain."""
    gains, efficiencies, drops = [], [], []
    for where, sweep in sweeps.items():
        label, colour = _(PLACES[where][0]), PLACES[where][1]
        gains.append(replace(sweep.curve("k", label, colour), y=gain(sweep, plain)))
        if where != "both":
            efficiency, drop = _finned_side(where, plain)
            efficiencies.append(sweep.curve(efficiency, label, colour))
            drops.append(replace(sweep.curve(drop, label, colour), y=_gradient(sweep, drop, plain)))
    return [
        Panel(Axis(_("k over the plain pipe's")), [*gains, *pinned], points, height=200),
        Panel(Axis(_("Fin efficiency"), "eta"), efficiencies, height=130),
        Panel(Axis(_("Pressure drop per metre, times")), drops, height=150),
    ]


def gain_point(where: str, x: float, finned: Result, plain: Result) -> Point:
    """The pipe as it is, or, hollow, with the fins of one side alone."""
    times, colour = float(finned.k / plain.k), PLACES[where][1]
    if where == "both":
        label = f"× {format_number(times, 3)}"
        return Point(_("Working point"), x, times, colour, label, label_left=x > 0)
    return Point("", x, times, colour, hollow=True)


def gain(sweep: Sweep, plain: Result) -> Output:
    return sweep.result.outputs["k"] / plain.k


def _finned_side(where: str, plain: Result) -> tuple[str, str]:
    """The names of the fin efficiency and the pressure drop there."""
    tube = plain.inputs.tube_stream
    if where == "inside":
        return "inner_fin_efficiency", f"{tube}_pressure_drop"
    return "outer_fin_efficiency", f"{'hot' if tube == 'cold' else 'cold'}_pressure_drop"


def _gradient(sweep: Sweep, name: str, plain: Result) -> Output:
    """The pressure drop per metre, over the plain pipe's."""
    return (
        sweep.result.outputs[name]
        / sweep.result.outputs["length"]
        / (plain.outputs[name] / plain.length)
    )


def gain_table(title: str, sweeps: dict[str, Sweep], plain: Result) -> Table:
    columns: dict[str, list[Any]] = {}
    for where, sweep in sweeps.items():
        rows = slice(None, None, 1 if sweep.x.size < 30 else 4)
        efficiency, drop = _finned_side(where, plain)
        block: dict[str, Sequence[Any]] = {_("Fins"): [_(PLACES[where][0])] * sweep.x[rows].size}
        block |= column(sweep.quantity, sweep.x[rows])
        block[_("k over the plain pipe's")] = gain(sweep, plain)[rows].tolist()
        block[_("Fin efficiency")] = sweep.result.outputs[efficiency][rows].tolist()
        block[_("Pressure drop per metre, times")] = _gradient(sweep, drop, plain)[rows].tolist()
        block |= column(_OUTPUTS["length"], sweep.result.outputs["length"][rows])
        block |= column(_OUTPUTS["pump_power"], sweep.result.outputs["pump_power"][rows])
        for heading, cells in block.items():
            columns.setdefault(heading, []).extend(cells)
    return Table(title, columns)
