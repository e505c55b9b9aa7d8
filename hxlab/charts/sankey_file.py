"""A Sankey diagram for Matplotlib, whose own has no ribbons that cross or merge."""

import textwrap
from typing import TYPE_CHECKING

import numpy as np

from hxlab.charts.spec import Sankey

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NODE_WIDTH = 0.05


def draw_sankey(axes: "Axes", chart: Sankey) -> None:
    places = chart.layout()
    along = np.linspace(0, 1, 40)
    bend = along**2 * (3 - 2 * along)
    leaving = {name: top for name, (_column, top) in places.items()}
    entering = dict(leaving)
    for flow in sorted(chart.flows, key=lambda f: (places[f.target][1], places[f.source][1])):
        start, end = places[flow.source][0] + _NODE_WIDTH, places[flow.target][0]
        edge = leaving[flow.source] + (entering[flow.target] - leaving[flow.source]) * bend
        axes.fill_between(
            start + (end - start) * along,
            edge,
            edge + flow.value,
            color=flow.colour,
            alpha=0.45,
            linewidth=0.3,
        )
        leaving[flow.source] += flow.value
        entering[flow.target] += flow.value
    for name, (column, top) in places.items():
        size, last = chart.through(name), column == len(chart.columns) - 1
        axes.fill_between(
            [column, column + _NODE_WIDTH], top, top + size, color="0.55", linewidth=0
        )
        x, side = (column - 0.03, "right") if last else (column + _NODE_WIDTH + 0.03, "left")
        axes.text(
            x,
            top + size / 2,
            textwrap.fill(chart.label(name), 26),
            ha=side,
            va="center",
            fontsize=8,
        )
    axes.invert_yaxis()
    axes.set_axis_off()
