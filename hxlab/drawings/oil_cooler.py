"""The tube sheet and the lengthwise section of a designed oil cooler."""

import numpy as np

from hxlab.drawings.spec import Circle, Dimension, Drawing, Label, Path, Shape, arrow, box
from thermo.i18n import _
from thermo.messages import format_number
from thermo.models.oil_cooler_design import Result, lattice

MOST_TUBES = 20_000
MOST_PASSES = 400


def can_draw(design: Result) -> bool:
    return bool(design.tube_count <= MOST_TUBES and design.oil_passes <= MOST_PASSES)


def _mm(*metres: object) -> list[float]:
    return [1000 * float(np.asarray(value)) for value in metres]


def tube_sheet(design: Result) -> Drawing:
    case, passes = design.inputs, int(design.inputs.water_passes)
    shell, wall, disc, opening, tube, pitch = _mm(
        design.shell_diameter,
        design.shell_thickness,
        design.disc_diameter,
        design.ring_opening,
        case.tube_od,
        case.pitch,
    )
    centres = pitch * lattice.tube_centres(
        int(design.inner_ring), int(design.outer_ring), int(design.tube_count), passes
    )
    radius, step = shell / 2, shell / 13
    shapes: list[Shape] = [Circle("TUBES", (x, y), tube / 2) for x, y in centres.tolist()]
    shapes += [Circle("BODY", (0, 0), r) for r in (radius, radius + wall)]
    shapes += [Circle("HIDDEN", (0, 0), diameter / 2) for diameter in (disc, opening)]
    shapes += [
        Path("BAFFLES", [(0, 0), (radius * np.cos(a), radius * np.sin(a))])
        for a in lattice.partition_angles(passes).tolist()
    ]
    shapes += [
        Dimension((-diameter / 2, 0), (diameter / 2, 0), level, "Ø")
        for diameter, level in ((disc, -radius - step), (shell, -radius - 2 * step))
    ]
    shapes.append(
        Dimension((0, -opening / 2), (0, opening / 2), -radius - step, "Ø", vertical=True)
    )
    figures = {"count": float(design.tube_count), "tube": tube, "pitch": pitch}
    legend = _("{count} tubes Ø{tube}, pitch {pitch}").format(
        **{name: format_number(value) for name, value in figures.items()}
    )
    shapes.append(Label(legend, (0, radius + step)))
    caption = _(
        "In mm. Dashed: the disc and the ring opening. The straight lines divide the water passes; "
        "{spare} spare places under them and at the rim are left undrilled."
    ).format(spare=format_number(design.tube_places - design.tube_count))
    edge = radius + 2.4 * step
    return Drawing(
        "tube-sheet",
        _("Tube sheet"),
        ((-edge, -edge), (edge - step, edge - step / 2)),
        shapes,
        caption,
    )


def section(design: Result) -> Drawing:
    case, passes = design.inputs, int(design.oil_passes)
    shell, wall, disc, opening, sheet, head, spacing, baffle, length, pitch = _mm(
        design.shell_diameter,
        design.shell_thickness,
        design.disc_diameter,
        design.ring_opening,
        design.tube_sheet_thickness,
        design.head_thickness,
        design.baffle_spacing,
        case.baffle_thickness,
        design.final_length,
        case.pitch,
    )
    radius, outer, chamber = shell / 2, shell / 2 + wall, shell / 5
    bottom, top = -sheet - chamber, length + sheet + chamber
    step = max(top - bottom, 1.6 * shell) / 15
    shapes: list[Shape] = [
        box("BODY", -outer, bottom - head, outer, bottom),
        box("BODY", -outer, top, outer, top + head),
        box("BODY", -radius, -sheet, radius, 0),
        box("BODY", -radius, length, radius, length + sheet),
        Path("AXES", [(0, bottom - head), (0, top + head)]),
    ]
    rows = range(int(design.inner_ring), int(design.outer_ring) + 1)
    for side in (-1, 1):
        shapes.append(box("BODY", side * radius, bottom, side * outer, top))
        shapes += [
            Path("TUBES", [(side * row * pitch, -sheet), (side * row * pitch, length + sheet)])
            for row in rows
        ]
    for number in range(1, passes):
        y = number * (spacing + baffle) - baffle
        spans = (
            [(-radius, -opening / 2), (opening / 2, radius)]
            if number % 2
            else [(-disc / 2, disc / 2)]
        )
        shapes += [box("BAFFLES", left, y, right, y + baffle) for left, right in spans]

    rim, eye, nozzle = (radius + disc / 2) / 2, opening / 4, outer + step
    oil = []
    for number in range(passes):
        y = length - number * (spacing + baffle) - spacing / 2
        oil += [(x, y) for x in ((eye, rim) if number % 2 else (rim, eye))]
    shapes += arrow("HOT", [(nozzle, oil[0][1]), *oil, (nozzle, oil[-1][1])], step / 4)
    shapes += [
        Label(_("Oil"), (nozzle, oil[0][1] + step / 3)),
        Label(_("Water"), (-radius / 2, bottom + chamber / 2)),
        Dimension((-radius, 0), (-radius, length), -outer - step, vertical=True),
        Dimension((-radius, -sheet), (-radius, length + sheet), -outer - 2 * step, vertical=True),
        Dimension(
            (radius, oil[passes][1] - spacing / 2),
            (radius, oil[passes][1] + spacing / 2),
            nozzle,
            vertical=True,
        ),
        Dimension((-radius, bottom), (radius, bottom), bottom - head - step, "Ø"),
    ]
    caption = _(
        "In mm, with {rings} rings and {discs} discs. The overall tube length is {overall}, and "
        "the length between the tube sheets is {between}. The water chambers are schematic: their "
        "height is not designed."
    ).format(
        rings=format_number(design.rings),
        discs=format_number(design.discs),
        overall=format_number(length + 2 * sheet),
        between=format_number(length),
    )
    corners = (
        (-outer - 2.8 * step, bottom - head - 1.4 * step),
        (outer + 2 * step, top + head + step / 2),
    )
    return Drawing("section", _("Lengthwise section"), corners, shapes, caption)
