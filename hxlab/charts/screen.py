"""Charts for the browser. Text and grid colours come from the visitor's light or dark theme."""

import html
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import (
    Axis,
    BarChart,
    Chart,
    Curve,
    LineChart,
    MapChart,
    Panel,
    Point,
    Sankey,
    log_ticks,
)
from thermo.i18n import decimal_mark
from thermo.messages import format_number
from thermo.notation import symbol_text
from thermo.results import Output

Json = dict[str, Any]

_FONT = 14
_PANEL_GAP = 26
# The one template. It is merged into each layout, where the theme does not override it.
_LAYOUT: Json = {
    "font": {"size": _FONT},
    "margin": {"l": 8, "r": 16, "t": 8, "b": 8, "pad": 0},
    "legend": {
        "orientation": "h",
        "x": 0,
        "y": 1,
        "yanchor": "bottom",
        "font": {"size": _FONT},
        "traceorder": "normal",
        "bgcolor": "rgba(0,0,0,0)",
    },
    # A finger on a phone has to scroll the page, not zoom the chart.
    "dragmode": False,
}
_AXIS: Json = {
    "showgrid": True,
    "showline": True,
    "linecolor": colours.NEUTRAL,
    "ticks": "outside",
    "tickcolor": colours.NEUTRAL,
    "tickfont": {"size": _FONT - 1},
    "zeroline": False,
    "automargin": True,
    "exponentformat": "power",
    "minexponent": 5,
}
_WIDTHS = {"main": 3, "reference": 2, "family": 1.2}
_MARKERS: dict[str, Json] = {"dots": {"size": 8}, "specks": {"size": 4, "opacity": 0.5}}


def plotly_figure(chart: Chart) -> Json:
    """The figure as plain data, which is quicker to build than Plotly's objects."""
    draw: Any = {Sankey: _sankey, MapChart: _map, BarChart: _bars, LineChart: _lines}[type(chart)]
    figure = draw(chart)
    figure["layout"]["separators"] = decimal_mark() + " "
    return figure


def _sankey(chart: Sankey) -> Json:
    nodes = list(chart.layout())
    trace = {
        "type": "sankey",
        "valueformat": ".3~r",
        "valuesuffix": f" {chart.unit}",
        "textfont": {"size": _FONT, "shadow": "none"},
        "node": {
            "label": [html.escape(chart.label(n), quote=False) for n in nodes],
            "color": colours.NEUTRAL,
            "pad": 26,
            "thickness": 12,
            "line": {"width": 0},
            "hoverinfo": "skip",
        },
        "link": {
            "source": [nodes.index(flow.source) for flow in chart.flows],
            "target": [nodes.index(flow.target) for flow in chart.flows],
            "value": [flow.value for flow in chart.flows],
            "color": [_see_through(flow.colour, 0.4) for flow in chart.flows],
        },
    }
    return {
        "data": [trace],
        "layout": {**_LAYOUT, "height": 460, "margin": {"l": 4, "r": 4, "t": 12, "b": 20}},
    }


def _map(chart: MapChart) -> Json:
    levels = chart.levels()
    contours = {
        "type": "contour",
        "x": _numbers(chart.x),
        "y": _numbers(chart.y),
        "z": _numbers(chart.bands()),
        "customdata": _numbers(chart.values),
        "hovertemplate": "%{x:.4~r}; %{y:.4~r}: %{customdata:.4~r}"
        + f" {chart.z_axis.unit}<extra></extra>",
        "hoverongaps": False,
        "colorscale": "Viridis",
        "autocontour": False,
        "contours": {"start": 0, "end": levels.size - 1, "size": 1},
        "line": {"width": 0.6, "color": "white"},
        "colorbar": {
            "title": {
                "text": _axis(chart.z_axis)["title"]["text"],
                "side": "right",
                "font": {"size": _FONT},
            },
            "thickness": 16,
            "tickvals": list(range(levels.size)),
            "ticktext": [format_number(level, 7) for level in levels],
            "tickfont": _AXIS["tickfont"],
        },
    }
    x, y = chart.dots()
    marker = {"size": 4, "color": "white", "line": {"width": 0.8, "color": "black"}}
    dots = {
        "type": "scatter",
        "mode": "markers",
        "x": _numbers(x),
        "y": _numbers(y),
        "marker": marker,
        "hoverinfo": "skip",
        "showlegend": False,
    }
    layout = {
        **_LAYOUT,
        "height": 520,
        "showlegend": True,
        "plot_bgcolor": _see_through(colours.GAP, 0.4),
        "xaxis": {**_axis(chart.x_axis, [chart.x]), "showgrid": False},
        "yaxis": {**_axis(chart.y_axis, [chart.y]), "showgrid": False},
    }
    return {"data": [contours, dots, *map(_point, chart.points)], "layout": layout}


def _lines(chart: LineChart) -> Json:
    total = sum(panel.height for panel in chart.panels) + _PANEL_GAP * (len(chart.panels) - 1)
    layout: Json = {
        **_LAYOUT,
        "height": total + 110,
        "hovermode": "x unified",
        "shapes": [],
        "annotations": [],
    }
    traces: list[Json] = []
    top = total
    for number, panel in enumerate(chart.panels, start=1):
        suffix = str(number) if number > 1 else ""
        domain = [(top - panel.height) / total, top / total]
        layout[f"yaxis{suffix}"] = {
            **_axis(panel.axis, [c.y for c in panel.curves], panel.height // 8),
            "domain": domain,
        }
        top -= panel.height + _PANEL_GAP
        traces += _panel(panel, f"y{suffix}", layout, chart.axis)
        for shade in chart.shades:
            box = {
                "x0": shade.start,
                "x1": shade.end,
                "y0": 0,
                "y1": 1,
                "yref": f"y{suffix} domain",
            }
            look = {
                "fillcolor": shade.colour,
                "opacity": colours.SHADE_OPACITY,
                "line": {"width": 0},
            }
            layout["shapes"].append({"type": "rect", "layer": "below", **box, **look})
    for shade in chart.shades:
        middle = (_place(chart.axis, shade.start) + _place(chart.axis, shade.end)) / 2
        upright = {"textangle": -90} if shade.colour == colours.GAP else {}
        layout["annotations"].append(
            _note(shade.label, x=middle, y=1, yref="paper", yanchor="top", **upright)
        )
    layout["xaxis"] = {
        **_axis(chart.axis, [c.x for c in panel.curves]),
        "anchor": f"y{suffix}",
        "hoverformat": ".4~r",
    }

    named: set[str] = set()
    for trace in traces:
        trace.setdefault("showlegend", bool(trace["name"]) and trace["name"] not in named)
        trace["legendgroup"] = trace["name"]
        named.add(trace["name"])
    return {"data": traces, "layout": layout}


def _panel(panel: Panel, yref: str, layout: Json, x_axis: Axis) -> list[Json]:
    traces = [trace for curve in panel.curves for trace in _curve(curve, panel.axis)]
    traces += [_point(point) for point in panel.points]
    for level in panel.levels:
        line = {"color": colours.NEUTRAL, "width": 1.5}
        layout["shapes"].append(
            {
                "type": "line",
                "xref": "paper",
                "x0": 0,
                "x1": 1,
                "yref": yref,
                "y0": level.y,
                "y1": level.y,
                "line": line,
            }
        )
        place = {"xref": "paper", "x": 1, "xanchor": "right", "yanchor": "bottom"}
        layout["annotations"].append(
            _note(level.label, y=_place(panel.axis, level.y), yref=yref, **place)
        )
    for curve in panel.curves:
        if curve.style == "family":
            x, y = _place(x_axis, curve.x[-1]), _place(panel.axis, curve.y[-1])
            layout["annotations"].append(
                _note(curve.name, x=x, y=y, yref=yref, xanchor="right", yanchor="bottom")
            )
    return [{**trace, "yaxis": yref} for trace in traces]


def _curve(curve: Curve, axis: Axis) -> list[Json]:
    traces = []
    for y, doubtful in curve.pieces():
        dash = "dash" if doubtful else "dot" if curve.style == "reference" else "solid"
        trace: Json = {
            "type": "scatter",
            "mode": "lines",
            "name": html.escape(curve.name, quote=False),
            "x": _numbers(curve.x),
            "y": _numbers(y),
            "line": {"color": curve.colour, "width": _WIDTHS.get(curve.style, 0), "dash": dash},
            "hovertemplate": f"%{{y:.4~r}} {axis.unit}",
        }
        if curve.style == "stacked":
            trace |= {"stackgroup": "shares", "fillcolor": _see_through(curve.colour, 0.72)}
        if curve.floor is not None:
            outline = {
                "x": _numbers(np.r_[curve.x, curve.x[::-1]]),
                "y": _numbers(np.r_[y, curve.floor[::-1]]),
            }
            trace |= outline | {
                "fill": "toself",
                "fillcolor": _see_through(curve.colour, 0.22),
                "hoverinfo": "skip",
                "hovertemplate": None,
            }
        if curve.style in _MARKERS:
            trace |= {
                "mode": "markers",
                "marker": {"color": curve.colour, **_MARKERS[curve.style]},
                "hoverinfo": "skip",
                "hovertemplate": None,
            }
        if curve.style == "family":
            trace |= {"showlegend": False, "hoverinfo": "skip", "hovertemplate": None}
        traces.append(trace)
    return traces


def _point(point: Point) -> Json:
    marker = {"size": 12, "color": point.colour, "line": {"width": 2, "color": "white"}}
    return {
        "type": "scatter",
        "mode": "markers+text",
        "name": html.escape(point.name, quote=False),
        "x": [point.x],
        "y": [point.y],
        "text": [f" {html.escape(point.label, quote=False)} "],
        "textposition": "top left" if point.label_left else "top right",
        "marker": marker | {"symbol": "diamond-open"} if point.hollow else marker,
        "cliponaxis": False,
        "hoverinfo": "skip",
    }


def _bars(chart: BarChart) -> Json:
    categories = [_wrapped(category, 22) for category in chart.categories]
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": html.escape(bars.name, quote=False),
            "showlegend": bool(bars.name),
            "y": categories,
            # A bar of no length still carries the label that says why.
            "x": np.nan_to_num(bars.values).tolist(),
            "base": bars.starts,
            "text": [html.escape(label, quote=False) for label in bars.labels],
            "textposition": "outside",
            "constraintext": "none",
            "cliponaxis": False,
            "hoverinfo": "skip",
            "marker": {
                "color": list(bars.colours),
                "pattern": {
                    "shape": ["/" if d else "" for d in bars.doubtful] or "",
                    "fillmode": "overlay",
                    "fgcolor": "white",
                },
            },
        }
        for bars in chart.series
    ]
    layout = {
        **_LAYOUT,
        "height": chart.height,
        "xaxis": {
            **_axis(chart.axis),
            "range": chart.limits,
            "zeroline": True,
            "zerolinecolor": colours.NEUTRAL,
        },
        "yaxis": {
            **_AXIS,
            "showgrid": False,
            "ticks": "",
            "autorange": "reversed",
            "type": "category",
        },
    }
    return {"data": traces, "layout": layout}


def _axis(axis: Axis, values: Sequence[Output] = (), width: int = 60) -> Json:
    symbol = symbol_text(axis.symbol, "<sub>{}</sub>")
    ending = ", ".join(filter(None, (symbol, html.escape(axis.unit))))
    fits = len(f"{axis.label} {symbol_text(axis.symbol)}, {axis.unit}") <= width
    joint = (" " if symbol else ", ") if fits else "<br>"
    title = joint.join(filter(None, (_wrapped(axis.label, width), ending)))
    settings = {**_AXIS, "title": {"text": title, "font": {"size": _FONT}, "standoff": 16}}
    if axis.log and values:
        ticks = log_ticks(values)
        settings |= {"type": "log", "tickvals": list(ticks), "ticktext": list(ticks.values())}
    if axis.limits:
        settings["range"] = [_place(axis, limit) for limit in axis.limits]
    return settings


def _place(axis: Axis, value: float) -> float:
    """Plotly places notes and ranges on a log axis by their logarithm."""
    return math.log10(value) if axis.log else float(value)


def _note(text: str, **place: Any) -> Json:
    return {
        "text": html.escape(text, quote=False),
        "showarrow": False,
        "font": {"size": _FONT - 1},
        **place,
    }


def _see_through(colour: str, opacity: float) -> str:
    return "rgba({},{},{},{})".format(*bytes.fromhex(colour[1:]), opacity)


def _wrapped(text: str, width: int) -> str:
    return "<br>".join(html.escape(line, quote=False) for line in textwrap.wrap(text, width))


def _numbers(values: Any) -> Any:
    # Plotly sends arrays as binary, and single precision is finer than any screen.
    return np.asarray(values, dtype=np.float32)
