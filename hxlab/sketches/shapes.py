"""SVG elements that pictures are made of. They expect the attributes of `PEN` on a parent."""

INK = "currentColor"
PEN = f'fill="none" stroke="{INK}" stroke-width="1.3" stroke-linejoin="round"'
_TINT = 0.24
_HEADS = {
    "right": "l-7-3.5v7z",
    "left": "l7-3.5v7z",
    "down": "l-3.5-7h7z",
    "up": "l-3.5 7h7z",
}


def line(path: str, colour: str = INK, width: float = 1.3) -> str:
    return f'<path d="{path}" stroke="{colour}" stroke-width="{width:g}"/>'


def tint(path: str, colour: str, opacity: float = _TINT) -> str:
    """A see-through area, which is pale on a light page and deep on a dark one."""
    return f'<path d="{path}" fill="{colour}" opacity="{opacity:g}" stroke="none"/>'


def solid(path: str, colour: str) -> str:
    return f'<path d="{path}" fill="{colour}" stroke="none"/>'


def head(x: float, y: float, towards: str) -> str:
    """The path of an arrowhead with its tip at this point."""
    return f"M{x:g} {y:g}{_HEADS[towards]}"


def circle(x: float, y: float, radius: float) -> str:
    """The path of a circle."""
    return f"M{x:g} {y - radius:g}a{radius:g} {radius:g} 0 1 0 .01 0z"


def arrows(colour: str, *spans: tuple[float, float, float], width: float = 1.5) -> str:
    """Level arrows, each given as the x of its tail, the x of its tip, and y."""
    shafts = "".join(
        f"M{tail:g} {y:g}H{tip - 6 if tip > tail else tip + 6:g}" for tail, tip, y in spans
    )
    heads = "".join(head(tip, y, "right" if tip > tail else "left") for tail, tip, y in spans)
    return line(shafts, colour, width) + solid(heads, colour)
