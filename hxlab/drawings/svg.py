"""A drawing as SVG, on white. Written directly: it is redrawn on every change of an input."""

import math
from html import escape

from hxlab.drawings.spec import INK, PENS, XY, Arc, Circle, Dimension, Drawing, Label, Path

_DASHES = {"CONTINUOUS": (), "DASHED": (8, 5), "CENTER": (22, 5, 3, 5)}
_LONGER_SIDE_MM = 160


def drawing_svg(drawing: Drawing) -> str:
    (left, bottom), (right, top) = drawing.corners
    thousandth, paper = drawing.size / 1000, _LONGER_SIDE_MM / drawing.size
    width, height = right - left, top - bottom
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:g} {-top:g} {width:g} {height:g}" '
        f'width="{width * paper:.1f}mm" height="{height * paper:.1f}mm" font-family="sans-serif" '
        f'font-size="{drawing.text_height:g}" text-anchor="middle" fill="{INK}">',
        f"<title>{escape(drawing.title)}</title>",
        f'<rect x="{left:g}" y="{-top:g}" width="{width:g}" height="{height:g}" fill="white"/>',
    ]
    for layer, pen in PENS.items():
        dashes = " ".join(f"{length * thousandth:g}" for length in _DASHES[pen.line]) or "none"
        lines.append(
            f'<g id="{layer.lower()}" fill="none" stroke="{pen.colour}" '
            f'stroke-width="{pen.width * thousandth:g}" stroke-dasharray="{dashes}">'
        )
        lines += [
            _outline(s)
            for s in drawing.shapes
            if isinstance(s, Circle | Arc | Path) and s.layer == layer
        ]
        lines.append("</g>")
    for shape in drawing.shapes:
        if isinstance(shape, Dimension):
            lines.append(_dimension(shape, drawing.text_height, thousandth))
        elif isinstance(shape, Label):
            lines.append(
                _text(shape.text, (shape.centre[0], shape.centre[1] - drawing.text_height / 3))
            )
    return "\n".join([*lines, "</svg>"])


def _at(point: XY) -> str:
    return f"{point[0]:.2f},{-point[1]:.2f}"


def _outline(shape: Circle | Arc | Path) -> str:
    if isinstance(shape, Path):
        return f'<path d="M{" ".join(map(_at, shape.points))}{"Z" if shape.closed else ""}"/>'
    (x, y), radius = shape.centre, shape.radius
    if isinstance(shape, Circle):
        return f'<circle cx="{x:.2f}" cy="{-y:.2f}" r="{radius:g}"/>'
    start, end = (
        _at((x + radius * math.cos(a), y + radius * math.sin(a))) for a in (shape.start, shape.end)
    )
    return f'<path d="M{start}A{radius:g},{radius:g} 0 0 0 {end}"/>'


def _text(text: str, point: XY, turned: bool = False) -> str:
    turn = " rotate(-90)" if turned else ""
    return f'<text transform="translate({_at(point)}){turn}">{escape(text)}</text>'


def _dimension(dimension: Dimension, text_height: float, thickness: float) -> str:
    path = "".join(f"M{_at(start)} {_at(end)}" for start, end in dimension.strokes(text_height))
    label = _text(dimension.text, dimension.text_place(text_height), dimension.vertical)
    return f'<path d="{path}" stroke="{INK}" stroke-width="{thickness:g}"/>{label}'
