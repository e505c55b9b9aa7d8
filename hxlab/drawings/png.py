"""A drawing as PNG, for a Word note."""

import io
import math

import numpy as np

from hxlab.charts.files import DRAWING
from hxlab.drawings.spec import INK, PENS, XY, Arc, Circle, Dimension, Drawing, Label, Path

_LONGER_SIDE_INCHES = 16 / 2.54
_DASHES = {"CONTINUOUS": "-", "DASHED": "--", "CENTER": "-."}


def drawing_png(drawing: Drawing, black_and_white: bool = False) -> bytes:
    from matplotlib.figure import Figure

    (left, bottom), (right, top) = drawing.corners
    inches = _LONGER_SIDE_INCHES / drawing.size
    with DRAWING:
        figure = Figure(((right - left) * inches, (top - bottom) * inches))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()

        def write(text: str, place: XY, turned: bool = False, anchor: str = "center") -> None:
            size = drawing.text_height * inches * 72 * 0.9
            axes.text(
                *place,
                text,
                size=size,
                ha="center",
                va=anchor,
                rotation=90 * turned,
                rotation_mode="anchor",
                parse_math=False,
            )

        for layer, pen in PENS.items():
            outlines = [
                _outline(s)
                for s in drawing.shapes
                if isinstance(s, Circle | Arc | Path) and s.layer == layer
            ]
            if outlines:
                # One line with breaks: a thousand tubes drawn one by one would take seconds.
                x, y = np.concatenate([np.r_[points, [[np.nan] * 2]] for points in outlines]).T
                width = pen.width * _LONGER_SIDE_INCHES * 72 / 1000
                axes.plot(
                    x,
                    y,
                    _DASHES[pen.line],
                    color=INK if black_and_white else pen.colour,
                    linewidth=width,
                )
        for shape in drawing.shapes:
            if isinstance(shape, Label):
                write(shape.text, shape.centre)
            elif isinstance(shape, Dimension):
                for stroke in shape.strokes(drawing.text_height):
                    axes.plot(*zip(*stroke, strict=True), color=INK, linewidth=0.45)
                write(shape.text, shape.text_place(drawing.text_height), shape.vertical, "baseline")
        file = io.BytesIO()
        figure.savefig(file, format="png", dpi=300)
    return file.getvalue()


def _outline(shape: Circle | Arc | Path) -> np.ndarray:
    if isinstance(shape, Path):
        return np.array([*shape.points, *shape.points[: shape.closed]])
    start, end = (shape.start, shape.end) if isinstance(shape, Arc) else (0, 2 * math.pi)
    angles = np.linspace(start, end + 2 * math.pi * (end < start), 73)
    return shape.centre + shape.radius * np.c_[np.cos(angles), np.sin(angles)]
