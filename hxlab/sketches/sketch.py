"""The layout that all sketches share, and the numbers written on it.

The shell's stream enters at the top left and leaves at the bottom right. The tubes' stream enters
and leaves at the sides.
"""

from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from hxlab.sketches.shapes import INK, PEN, arrows, circle, head, line, solid
from thermo import units
from thermo.i18n import _
from thermo.messages import format_amount
from thermo.numerics import Array

WIDTH, HEIGHT = 250, 112
AXIS = 56
_TEXT_SIZE = 12


class Place(NamedTuple):
    """Where a text stands. One of more than `letters` is fitted to `room`, whatever the font."""

    x: float
    y: float
    anchor: str
    room: float
    letters: int


class Port(NamedTuple):
    """Where the tubes' stream crosses the side of the picture."""

    on_left: bool
    y: float
    text_y: float

    def arrow(self, inward: bool) -> tuple[float, float, float]:
        outer, inner = (6, 38) if self.on_left else (WIDTH - 6, WIDTH - 38)
        return (outer, inner, self.y) if inward else (inner, outer, self.y)

    @property
    def place(self) -> Place:
        return Place(23 if self.on_left else WIDTH - 23, self.text_y, "middle", 44, 7)


_SHELL_INLET = Place(67, 13, "end", 46, 8)
_SHELL_OUTLET = Place(183, 107, "start", 46, 8)
_SHELL_FLOW = Place(108, 13, "start", 140, 20)
_TUBE_FLOW = Place(14, 107, "start", 140, 20)


@dataclass(frozen=True)
class Art:
    """An apparatus without its numbers, as SVG elements."""

    elements: str
    inlet: Port
    outlet: Port


def connected(body: str, inlet: Port, outlet: Port, shell_colour: str, tube_colour: str) -> Art:
    """Add the arrows of both streams to an apparatus, and the dots that key their flows."""
    shell = line("M75 2v12M175 94v10", shell_colour, 2.2) + solid(
        head(75, 20, "down") + head(175, 111, "down") + circle(100, 9, 3.5), shell_colour
    )
    tubes = arrows(tube_colour, inlet.arrow(True), outlet.arrow(False), width=2.2)
    return Art(body + shell + tubes + solid(circle(6, 103, 3.5), tube_colour), inlet, outlet)


def shell_outline(left: float, right: float) -> str:
    """The path of the shell's wall between two ends, with its flanged nozzles."""
    return f"M{left} 28H69v-7h-3M84 21h-3v7H{right}M{right} 84H181v7h3M166 91h3v-7H{left}"


NOZZLES = "M69 21h12v7H69zM169 84h12v7h-12z"


class Stream(NamedTuple):
    """What is written about one stream."""

    name: str
    flow: str
    inlet: str
    outlet: str

    @classmethod
    def of(cls, name: str, flow: Array, unit: units.Unit, inlet: Array, outlet: Array) -> "Stream":
        return cls(name, format_amount(flow, unit, 3), _degrees(inlet), _degrees(outlet))

    @property
    def sentence(self) -> str:
        return _("{name}: {flow}, from {inlet} to {outlet}.").format(**self._asdict())


def _degrees(temperature: Array) -> str:
    return format_amount(round(float(temperature), 1), units.CELSIUS)


@dataclass(frozen=True)
class Sketch:
    """`title` says in words what the picture shows."""

    title: str
    art: Art
    shell: Stream
    tubes: Stream

    @classmethod
    def of(cls, apparatus: str, art: Art, shell: Stream, tubes: Stream) -> "Sketch":
        return cls(f"{apparatus}. {shell.sentence} {tubes.sentence}", art, shell, tubes)

    def svg(self) -> str:
        """For use inside a page, whose font and text colour it takes."""
        shell, tubes = self.shell, self.tubes
        return (
            f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{escape(self.title)}">'
            f"<g {PEN}>{self.art.elements}</g>"
            f'<g fill="{INK}" font-size="{_TEXT_SIZE}">'
            f"{_text(f'{shell.name} {shell.flow}', _SHELL_FLOW)}"
            f"{_text(f'{tubes.name} {tubes.flow}', _TUBE_FLOW)}"
            '<g font-weight="600">'
            f"{_text(shell.inlet, _SHELL_INLET)}{_text(shell.outlet, _SHELL_OUTLET)}"
            f"{_text(tubes.inlet, self.art.inlet.place)}"
            f"{_text(tubes.outlet, self.art.outlet.place)}"
            "</g></g></svg>"
        )


def _text(words: str, place: Place) -> str:
    fitted = ""
    if len(words) > place.letters:
        # A little over the page font's own width, so that a text is never visibly stretched.
        width = min(place.room, round(0.48 * _TEXT_SIZE * len(words)))
        fitted = f' textLength="{width}" lengthAdjust="spacingAndGlyphs"'
    where = f'x="{place.x}" y="{place.y}" text-anchor="{place.anchor}"'
    return f"<text {where}{fitted}>{escape(words)}</text>"
