"""The cross-section of a double pipe with its fins."""

import math

from hxlab.drawings.spec import Circle, Dimension, Drawing, Label, Path, Shape
from thermo.i18n import _
from thermo.messages import format_number
from thermo.models.double_pipe import Inputs


def cross_section(case: Inputs) -> Drawing:
    bore, tube, shell, thickness = (
        1000 * float(v) for v in (case.tube_id, case.tube_od, case.shell_id, case.fin_thickness)
    )
    shapes: list[Shape] = [Circle("BODY", (0, 0), diameter / 2) for diameter in (bore, tube, shell)]
    for surface, root, direction in (("outer", tube / 2, 1), ("inner", bore / 2, -1)):
        fins = case.fins(surface)
        tip = root + direction * 1000 * float(fins.height)
        stream = (
            case.tube_stream
            if surface == "inner"
            else "hot"
            if case.tube_stream == "cold"
            else "cold"
        )
        for number in range(int(fins.count)):
            angle = 2 * math.pi * (number + 0.5) / int(fins.count)
            corners = (
                (root, -thickness / 2),
                (tip, -thickness / 2),
                (tip, thickness / 2),
                (root, thickness / 2),
            )
            turned = [
                (
                    r * math.cos(angle) - t * math.sin(angle),
                    r * math.sin(angle) + t * math.cos(angle),
                )
                for r, t in corners
            ]
            shapes.append(Path("HOT" if stream == "hot" else "COLD", turned, closed=True))
    radius, step = shell / 2, shell / 12
    counts = {"outer": format_number(case.outer_fins), "inner": format_number(case.inner_fins)}
    shapes += [
        Dimension((-tube / 2, 0), (tube / 2, 0), -radius - step, "Ø"),
        Dimension((-radius, 0), (radius, 0), -radius - 2 * step, "Ø"),
        Label(_("{outer} fins outside, {inner} inside").format(**counts), (0, radius + step / 1.5)),
    ]
    corners_of_sheet = (
        (-radius - 2 * step, -radius - 2.4 * step),
        (radius + 2 * step, radius + 1.3 * step),
    )
    return Drawing(
        "cross-section",
        _("Cross-section"),
        corners_of_sheet,
        shapes,
        _("In mm. Fins are coloured as the stream that wets them."),
    )
