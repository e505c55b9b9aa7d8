"""An output over two inputs."""

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Axis, MapChart, Point
from hxlab.tables import Table, column
from hxlab.views import general
from hxlab.views.base import View
from hxlab.views.explore.explorer.settings import Settings
from thermo.i18n import _
from thermo.studies.grids import Grid


def map_view(settings: Settings) -> View:
    subject, x, by, output = settings.subject, settings["x"], settings["by"], settings["output"]
    sides = {settings[axis]: settings.span(axis, settings["map_points"]) for axis in ("by", "x")}
    grid = Grid(subject, sides)
    found, quantity = grid.evaluate([output]), subject.output(output)
    values = settings.shown(found)
    across, up = (grid.axis(name) / subject.quantity(name).unit.scale for name in (x, by))
    axes = [
        Axis.of(subject.quantity(name), grid.spans[name].log, (v[0], v[-1]))
        for name, v in ((x, across), (by, up))
    ]
    title = _("Map of {output}").format(output=general.in_sentence(quantity))
    chart = MapChart(
        "map",
        title,
        axes[0],
        axes[1],
        Axis.of(quantity, settings["y_scale"] == "log"),
        across,
        up,
        values,
        found.doubtful[output],
        _working_point(grid),
        _("Grey is infeasible. Dotted is outside a formula's range."),
    )
    mesh = np.meshgrid(grid.axis(x), grid.axis(by))
    columns = (
        column(subject.quantity(x), mesh[0])
        | column(subject.quantity(by), mesh[1])
        | column(quantity, found.outputs[output])
    )
    drawable = min(values.shape) > 1 and np.isfinite(values).any()
    return View(
        subject.working,
        charts=[chart] if drawable else [],
        notes=general.tally_notes(found),
        tables=[Table(title, columns, on_screen=False)],
    )


def _working_point(grid: Grid) -> list[Point]:
    subject = grid.subject
    if any(not s.start <= subject.variables[name] <= s.stop for name, s in grid.spans.items()):
        return []
    y, x = (subject.variables[name] / subject.quantity(name).unit.scale for name in grid.spans)
    return [Point(_("Working point"), x, y, colours.AMBER)]
