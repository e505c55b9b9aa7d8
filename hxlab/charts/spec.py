"""What a chart shows, in the units people read and in their language."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from thermo.i18n import _
from thermo.messages import format_number
from thermo.quantities import Quantity
from thermo.results import Output


@dataclass(frozen=True)
class Axis:
    label: str
    symbol: str = ""
    unit: str = ""
    log: bool = False
    limits: tuple[float, float] | None = None

    @classmethod
    def of(
        cls, quantity: Quantity, log: bool = False, limits: tuple[float, float] | None = None
    ) -> "Axis":
        return cls(_(quantity.label), quantity.symbol, _(quantity.unit.shown), log, limits)


@dataclass(frozen=True)
class Curve:
    """A line, dashed where `doubtful` and broken at NaN.

    A "reference" is dotted, a "family" member is thin and named at its end instead of in the
    legend, and "stacked" curves are filled on top of each other. "dots" and the fainter "specks"
    are not joined. A "band" is filled down to its `floor`.
    """

    name: str
    x: Output
    y: Output
    colour: str
    doubtful: NDArray[np.bool_] | None = None
    style: Literal["main", "reference", "family", "stacked", "dots", "specks", "band"] = "main"
    floor: Output | None = None
    # Set only by the print style, as Matplotlib names it.
    marker: str = ""

    def pieces(self) -> Iterator[tuple[Output, bool]]:
        """The y of the trusted part and of the doubtful one, each with whether it is doubtful."""
        if self.doubtful is None or not self.doubtful.any() or self.style != "main":
            yield self.y, False
            return
        if not self.doubtful[np.isfinite(self.y)].all():
            yield np.where(self.doubtful, np.nan, self.y), False
        # One point further on each side, so that the two parts meet.
        reach = self.doubtful | np.r_[self.doubtful[1:], False] | np.r_[False, self.doubtful[:-1]]
        yield np.where(reach, self.y, np.nan), True


def log_ticks(curves: Sequence[Output]) -> dict[float, str]:
    """Round values across these on a log axis: fewer to a decade, the more decades there are."""
    values = np.concatenate(curves)
    values = values[np.isfinite(values) & (values > 0)]
    if not values.size:
        return {}
    low, high = np.log10(values.min()), np.log10(values.max())
    steps = (1,) if high - low > 3 else (1, 2, 5) if high - low > 0.8 else (1, 1.5, 2, 3, 4, 5, 7)
    powers = range(int(np.floor(low)), int(np.ceil(high)) + 1, 1 + int(high - low) // 8)
    return {step * 10.0**p: format_number(step * 10.0**p) for p in powers for step in steps}


@dataclass(frozen=True)
class Point:
    name: str
    x: float
    y: float
    colour: str
    label: str = ""
    hollow: bool = False
    label_left: bool = False


@dataclass(frozen=True)
class Level:
    """A labelled horizontal line."""

    label: str
    y: float


@dataclass(frozen=True)
class Shade:
    """A labelled stretch of the x-axis: a recommended band, or a gap with no solution."""

    label: str
    start: float
    end: float
    colour: str


@dataclass(frozen=True)
class Panel:
    axis: Axis
    curves: Sequence[Curve]
    points: Sequence[Point] = ()
    levels: Sequence[Level] = ()
    height: int = 220


@dataclass(frozen=True)
class LineChart:
    """Panels stacked on one x-axis. `name` goes into file names."""

    name: str
    title: str
    axis: Axis
    panels: Sequence[Panel]
    shades: Sequence[Shade] = ()
    caption: str = ""


@dataclass(frozen=True)
class Bars:
    """One bar for each category, hatched where `doubtful`; with `starts`, floating bars."""

    name: str
    values: Sequence[float]
    labels: Sequence[str]
    colours: Sequence[str]
    doubtful: Sequence[bool] = field(default_factory=list)
    starts: Sequence[float] | None = None


@dataclass(frozen=True)
class BarChart:
    """Horizontal bars, grouped by category."""

    name: str
    title: str
    axis: Axis
    categories: Sequence[str]
    series: Sequence[Bars]
    caption: str = ""

    @property
    def height(self) -> int:
        return 110 + len(self.categories) * (24 + 17 * len(self.series))

    @property
    def limits(self) -> tuple[float, float]:
        """The ends of the value axis, with room for the labels."""
        starts = [
            np.zeros(len(b.values)) if b.starts is None else np.array(b.starts) for b in self.series
        ]
        ends = np.concatenate(
            [
                *starts,
                *(
                    start + np.nan_to_num(b.values)
                    for start, b in zip(starts, self.series, strict=True)
                ),
            ]
        )
        low, high = float(ends.min()), float(ends.max())
        room = (high - low or 1) * (
            0.08 + 0.016 * max(len(label) for bars in self.series for label in bars.labels)
        )
        return low - room if low < 0 else 0, high + room


@dataclass(frozen=True)
class Flow:
    source: str
    target: str
    value: float
    colour: str


@dataclass(frozen=True)
class Sankey:
    """Nodes are named in `columns`, from left to right and top to bottom."""

    name: str
    title: str
    unit: str
    columns: Sequence[Sequence[str]]
    flows: Sequence[Flow]
    caption: str = ""

    def through(self, node: str) -> float:
        into = sum(flow.value for flow in self.flows if flow.target == node)
        return max(into, sum(flow.value for flow in self.flows if flow.source == node))

    def label(self, node: str) -> str:
        return f"{node}, {format_number(self.through(node), 3)} {self.unit}"

    def layout(self) -> dict[str, tuple[int, float]]:
        """The column and the top of each node that has a flow."""
        stacks = [[node for node in column if self.through(node)] for column in self.columns]
        gap = max(sum(map(self.through, stack)) for stack in stacks) / 9
        heights = [sum(map(self.through, stack)) + gap * (len(stack) - 1) for stack in stacks]
        places = {}
        for column, (stack, height) in enumerate(zip(stacks, heights, strict=True)):
            top = (max(heights) - height) / 2
            for node in stack:
                places[node] = (column, top)
                top += self.through(node) + gap
        return places


@dataclass(frozen=True)
class MapChart:
    """Filled contours of `values`, whose rows run along x. NaN is grey, and `doubtful` dotted."""

    name: str
    title: str
    x_axis: Axis
    y_axis: Axis
    z_axis: Axis
    x: Output
    y: Output
    values: Output
    doubtful: NDArray[np.bool_]
    points: Sequence[Point] = ()
    caption: str = ""

    def dots(self) -> tuple[Output, Output]:
        """An even pattern over the doubtful region, however fine the grid."""
        rows, columns = (
            np.unique(np.linspace(0, size - 1, dots).round().astype(int))
            for size, dots in zip(self.values.shape, (27, 41), strict=True)
        )
        row, column = np.nonzero(self.doubtful[np.ix_(rows, columns)])
        return self.x[columns[column]], self.y[rows[row]]

    def levels(self) -> Output:
        """Round values, in even steps or ratios. A pole at the feasible edge is passed over."""
        low, high = np.nanpercentile(self.values, [0.5, 98])
        if self.z_axis.log:
            ticks = np.array(list(log_ticks([np.array([low, high])])))
            if (inside := ticks[(ticks > low) & (ticks < high)]).size > 3:
                return inside
        rough = max(high - low, 1e-6 * abs(high), 1e-30) / 12
        decade = 10 ** np.floor(np.log10(rough))
        step = min(size * decade for size in (1, 2, 5, 10, 20) if size * decade >= rough)
        return step * np.arange(np.floor(low / step), np.ceil(high / step) + 1 + (low == high))

    def bands(self) -> Output:
        """The values as places among the levels, so that every band takes one step of colour."""
        levels = self.levels()
        beyond = np.r_[2 * levels[0] - levels[1], levels, 2 * levels[-1] - levels[-2]]
        return np.interp(self.values, beyond, np.arange(-1.0, levels.size + 1))


Chart = LineChart | BarChart | Sankey | MapChart
