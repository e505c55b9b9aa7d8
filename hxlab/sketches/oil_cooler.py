"""An oil cooler cut along its axis: water in the tubes, and oil around them."""

from functools import cache

from hxlab.charts.colours import COLD, HOT
from hxlab.sketches.shapes import INK, arrows, head, line, solid, tint
from hxlab.sketches.sketch import (
    AXIS,
    NOZZLES,
    Art,
    Port,
    Sketch,
    Stream,
    connected,
    shell_outline,
)
from thermo import units
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.i18n import _
from thermo.models import oil_cooler, oil_cooler_design

# From the bottom up, as the water goes.
_TUBES = (73, 64, 48, 39)
_THREE_TUBES = (73, 64, 39)
_HEADS = "M62 28q-15 0-15 14v28q0 14 15 14zM188 28q15 0 15 14v28q0 14-15 14z"
# The partitions in the water boxes, by the number of passes.
_PARTITIONS = {
    1: "",
    2: "M47 56h15",
    3: "M47 68.5h15M188 52h15",
    4: "M47 68.5h15M47 43.5h15M188 56h15",
}


def oil_cooler_sketch(result: oil_cooler.Result) -> Sketch:
    case = result.inputs
    along = case.along_the_tubes
    fins = "loops" if case.oil_side == "wire-loop" else "plates" if case.finning_ratio > 1 else ""
    passes = 2 if case.arrangement == "shell-1-2n" else 1
    by_volume = units.VOLUME_FLOW
    return Sketch.of(
        f"{_('Oil cooler')}. {_(ARRANGEMENTS[case.arrangement])}",
        cooler_art(not along, passes, case.arrangement == "parallel", fins),
        Stream.of(_("Oil"), case.oil_flow, by_volume, case.oil_in, result.oil_out),
        Stream.of(_("Water"), result.water_flow, by_volume, case.water_in, result.water_out),
    )


def designed_cooler_sketch(result: oil_cooler_design.Result) -> Sketch:
    case, by_mass = result.inputs, units.TONNES_PER_HOUR
    passes = int(case.water_passes)
    # Of more passes than tubes drawn, the picture keeps the end at which the water leaves.
    drawn = passes if passes <= len(_TUBES) else len(_TUBES) - passes % 2
    return Sketch.of(
        _("Oil cooler"),
        cooler_art(True, drawn, False, ""),
        Stream.of(_("Oil"), result.oil_mass_flow, by_mass, case.oil_in, result.oil_out),
        Stream.of(_("Water"), result.water_mass_flow, by_mass, case.water_in, result.water_out),
    )


@cache
def cooler_art(baffled: bool, passes: int, parallel: bool, fins: str) -> Art:
    """`passes` are the water's, 1 to 4. `fins` is "loops", "plates" or empty."""
    tubes = _THREE_TUBES if passes == 3 else _TUBES
    from_left = parallel or passes > 1
    if passes == 1:
        inlet, outlet = Port(from_left, AXIS, 47), Port(not from_left, AXIS, 47)
    else:
        inlet, outlet = Port(True, 73, 89), Port(passes % 2 == 0, 39, 32)
    stubs = "".join(f"M{40 if p.on_left else 203} {p.y - 3}h7v6h-7z" for p in (inlet, outlet))
    body = (
        tint("M62 28h126v56H62z" + NOZZLES, HOT)
        + tint(_HEADS + stubs, COLD, 0.35)
        + _fins(tubes, fins)
        + _bundle(tubes, passes, from_left)
        + (_oil_across() if baffled else _oil_along())
        + line(shell_outline(62, 188) + _HEADS + stubs + _PARTITIONS[passes])
        + line("M62 25v62M188 25v62", INK, 2.2)
    )
    return connected(body, inlet, outlet, HOT, COLD)


def _bundle(tubes: tuple[int, ...], passes: int, from_left: bool) -> str:
    heads = ""
    for row, y in enumerate(tubes):
        turned = row * passes // len(tubes) % 2 == 1
        # Each arrowhead is in the water box that its tube leads to.
        heads += head(198, y, "right") if from_left != turned else head(52, y, "left")
    return line("".join(f"M58 {y}h134" for y in tubes), COLD, 3) + solid(heads, COLD)


def _fins(tubes: tuple[int, ...], fins: str) -> str:
    if not fins:
        return ""
    fin = "m9 0a2 4 0 1 0 .1 0" if fins == "loops" else "m9 0v8m0-8"
    return line("".join(f"M61 {y - 4}{fin * 13}" for y in tubes), INK, 0.7)


def _oil_across() -> str:
    """A ring, a disc and a ring: the oil goes through the middle, then round the edge."""
    baffles = "M97 28v23m0 10v23M125 37v38M153 28v23m0 10v23"
    path = (
        "M75 24v16q0 16 16 16h6c17 0 9-23.5 28-23.5s11 23.5 28 23.5h6q16 0 16 16v8"
        "M97 56c17 0 9 23.5 28 23.5s11-23.5 28-23.5"
    )
    heads = head(94, 56, "right") + head(130, 32.5, "right") + head(130, 79.5, "right")
    return (
        line(baffles, INK, 1.8) + line(path, HOT, 1.5) + solid(heads + head(175, 86, "down"), HOT)
    )


def _oil_along() -> str:
    return arrows(HOT, *((x, x + 32, y) for x in (86, 132) for y in (32.5, AXIS, 79.5)))
