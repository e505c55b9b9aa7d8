"""The coil of a spiral exchanger."""

import math

from hxlab.drawings.spec import Arc, Circle, Dimension, Drawing, Label, Layer, Path, Shape
from thermo.i18n import _
from thermo.messages import format_number
from thermo.models.spiral import Result
from thermo.models.spiral.geometry import sheet_arcs

MOST_TURNS = 400


def coil(spiral: Result) -> Drawing:
    case = spiral.inputs
    core, gap, outer = (
        1000 * float(value) for value in (case.core_diameter, case.gap, spiral.outer_diameter)
    )
    pitch = gap + 1000 * float(case.sheet_thickness)
    arcs = sheet_arcs(core, pitch, float(spiral.turns)).tolist()
    sheets: tuple[tuple[Layer, int, float], ...] = (("HOT", 1, 0.0), ("COLD", -1, math.pi))
    shapes: list[Shape] = [
        Arc(layer, (side * x, 0), radius, start + turn, end + turn)
        for layer, side, turn in sheets
        for x, radius, start, end in arcs
    ]
    plate, radius, step = (core - pitch) / 2, outer / 2, outer / 13
    figures = {"turns": float(spiral.turns), "gap": gap, "width": 1000 * float(spiral.width)}
    legend = _("{turns} turns, gap {gap}, width {width}").format(
        **{name: format_number(value, 3) for name, value in figures.items()}
    )
    shapes += [
        Path("BODY", [(-plate, 0), (plate, 0)]),
        Circle("HIDDEN", (0, 0), radius),
        Dimension((-radius, 0), (radius, 0), -radius - step, "Ø"),
        Dimension((-plate, 0), (plate, 0), -core / 5),
        Label(legend, (0, radius + step / 1.5)),
    ]
    edge = radius + 1.4 * step
    caption = _(
        "In mm. Each line is the middle of a sheet, coloured as the stream on its inner side."
    )
    return Drawing("spiral", _("The coil"), ((-edge, -edge), (edge, edge)), shapes, caption)
