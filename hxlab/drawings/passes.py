"""How the two streams run through one standard unit."""

from hxlab.drawings.spec import XY, Dimension, Drawing, Label, Layer, Path, Shape, arrow, box
from thermo.i18n import _
from thermo.messages import format_number
from thermo.models.shell_and_tube import Result, catalogue
from thermo.models.shell_and_tube.sides import shell_passes


def sketch_of_passes(rated: Result) -> Drawing:
    case, unit = rated.inputs, catalogue.look_up(rated.inputs.unit)
    length, shell, passes = 1000 * float(unit.length), 1000 * float(unit.shell), int(unit.passes)
    step = (length + shell) / 22
    chamber, crossings = shell / 3, int(shell_passes(unit))
    inside: Layer = "HOT" if case.hot_side == "tube" else "COLD"
    outside: Layer = "COLD" if case.hot_side == "tube" else "HOT"
    shapes: list[Shape] = [
        box("BODY", -chamber, 0, length + chamber, shell),
        box("BODY", 0, 0, length, shell),
    ]

    tubes: list[XY] = []
    for number in range(passes):
        y, ends = shell * (1 - (number + 0.5) / passes), (-chamber / 2, length + chamber / 2)
        tubes += [(x, y) for x in (reversed(ends) if number % 2 else ends)]
        if number:
            level = shell * (1 - number / passes)
            shapes.append(
                Path(
                    "BAFFLES",
                    [(-chamber, level), (0, level)]
                    if number % 2
                    else [(length, level), (length + chamber, level)],
                )
            )
    way_out = length + chamber + step if passes % 2 else -chamber - step
    shapes += arrow(
        inside, [(-chamber - step, tubes[0][1]), *tubes, (way_out, tubes[-1][1])], step / 4
    )

    across: list[XY] = []
    for number in range(crossings):
        x, ends = length * (1 - (number + 0.5) / crossings), (0.94 * shell, 0.06 * shell)
        across += [(x, y) for y in (reversed(ends) if number % 2 else ends)]
        if number:
            x = length * (1 - number / crossings)
            shapes.append(
                Path(
                    "BAFFLES",
                    [(x, shell), (x, shell / 4)] if number % 2 else [(x, 0), (x, 0.75 * shell)],
                )
            )
    leaving = -step if crossings % 2 else shell + step
    shapes += arrow(
        outside, [(across[0][0], shell + step), *across, (across[-1][0], leaving)], step / 4
    )
    counts = {
        "series": case.units_in_series,
        "parallel": case.units_in_parallel,
        "tubes": unit.tubes,
    }
    legend = _("{tubes} tubes; {series} in series, {parallel} in parallel").format(
        **{k: format_number(v) for k, v in counts.items()}
    )
    shapes += [
        Dimension((0, 0), (length, 0), -1.6 * step),
        Dimension(
            (length + chamber, 0),
            (length + chamber, shell),
            length + chamber + 2 * step,
            "Ø",
            vertical=True,
        ),
        Label(legend, (length / 2, shell + 1.7 * step)),
    ]
    corners = (
        (-chamber - 1.5 * step, -2.1 * step),
        (length + chamber + 2.6 * step, shell + 2.4 * step),
    )
    caption = _(
        "In mm. The hot stream is orange and the cold one blue. The number of baffles is estimated."
    )
    return Drawing("passes", _("Sketch of the passes"), corners, shapes, caption)
