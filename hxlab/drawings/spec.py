"""Shapes in millimetres, with y upwards and angles in radians."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from hxlab.charts import colours
from thermo.messages import format_number

Layer = Literal["TUBES", "BODY", "BAFFLES", "HIDDEN", "AXES", "HOT", "COLD"]
XY = tuple[float, float]


@dataclass(frozen=True)
class Pen:
    """`width` is in thousandths of the drawing's size."""

    colour: str
    width: float
    line: Literal["CONTINUOUS", "DASHED", "CENTER"] = "CONTINUOUS"


INK = "#222222"
PENS: dict[Layer, Pen] = {
    "TUBES": Pen(colours.COLD, 1.1),
    "BODY": Pen(INK, 2.2),
    "BAFFLES": Pen(INK, 2.2),
    "HIDDEN": Pen(INK, 1.2, "DASHED"),
    "AXES": Pen(colours.NEUTRAL, 1.0, "CENTER"),
    "HOT": Pen(colours.HOT, 2.4),
    "COLD": Pen(colours.COLD, 2.4),
}


@dataclass(frozen=True)
class Circle:
    layer: Layer
    centre: XY
    radius: float


@dataclass(frozen=True)
class Arc:
    """Anticlockwise, and at most a half circle."""

    layer: Layer
    centre: XY
    radius: float
    start: float
    end: float


@dataclass(frozen=True)
class Path:
    layer: Layer
    points: Sequence[XY]
    closed: bool = False


@dataclass(frozen=True)
class Dimension:
    """Between two points, on a line at `level`: an x if it is `vertical`, else a y."""

    start: XY
    end: XY
    level: float
    prefix: str = ""
    vertical: bool = False

    @property
    def size(self) -> float:
        return abs(self.end[self.vertical] - self.start[self.vertical])

    @property
    def text(self) -> str:
        return self.prefix + format_number(self.size)

    def strokes(self, text_height: float) -> list[tuple[XY, XY]]:
        """Its line, and the extension line and tick at each end."""
        ends, tick = [point[self.vertical] for point in (self.start, self.end)], text_height / 4
        strokes = [(self._place(ends[0]), self._place(ends[1]))]
        for point, end in zip((self.start, self.end), ends, strict=True):
            strokes += [
                (point, self._place(end)),
                (self._place(end - tick, -tick), self._place(end + tick, tick)),
            ]
        return strokes

    def text_place(self, text_height: float) -> XY:
        return self._place(
            (self.start[self.vertical] + self.end[self.vertical]) / 2, text_height * 0.325
        )

    def _place(self, along: float, off: float = 0.0) -> XY:
        return (self.level - off, along) if self.vertical else (along, self.level + off)


@dataclass(frozen=True)
class Label:
    """Text centred on a point."""

    text: str
    centre: XY


Shape = Circle | Arc | Path | Dimension | Label


@dataclass(frozen=True)
class Drawing:
    """`corners` are the lower left and the upper right of the sheet."""

    name: str
    title: str
    corners: tuple[XY, XY]
    shapes: Sequence[Shape]
    caption: str = ""

    @property
    def size(self) -> float:
        (left, bottom), (right, top) = self.corners
        return max(right - left, top - bottom)

    @property
    def text_height(self) -> float:
        return self.size / 42


def box(layer: Layer, left: float, bottom: float, right: float, top: float) -> Path:
    return Path(layer, [(left, bottom), (right, bottom), (right, top), (left, top)], closed=True)


def arrow(layer: Layer, points: Sequence[XY], head: float) -> list[Shape]:
    """A path whose last segment, level or upright, ends in an arrowhead."""
    (x0, y0), (x, y) = points[-2:]
    dx, dy = head * ((x > x0) - (x < x0)), head * ((y > y0) - (y < y0))
    return [
        Path(layer, points),
        Path(
            layer, [(x - dx - dy / 2, y - dy - dx / 2), (x, y), (x - dx + dy / 2, y - dy + dx / 2)]
        ),
    ]
