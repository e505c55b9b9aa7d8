"""A page's main sliders, and the values on which each can stop."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hxlab.links import Link
from hxlab.numbers import number_text
from hxlab.views.base import Study, View
from thermo import InputError, units
from thermo.numerics import Array
from thermo.quantities import Quantity
from thermo.results import BaseResult, Output

MOST_SLIDERS, DEMO_SLIDERS = 6, 3
_LOGARITHMIC_FROM = 40
# Round numbers within a decade, from fine steps to coarse ones.
_DECADES = (
    (1, 1.1, 1.25, 1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 3.6, 4, 4.5, 5, 5.6, 6.3, 7, 8, 9),
    (1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.3, 8),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 5),
    (1, 3),
    (1,),
)
# A value this many times beyond the usual span gets a span of its own, as wide on each side.
_FAR = 2.5


@dataclass(frozen=True)
class Slider:
    """`value` and `span` are in the unit that people read, and so are the stops."""

    name: str
    quantity: Quantity
    value: float
    span: tuple[float, float]

    def stops(self, most: int) -> list[float]:
        """About `most` round values from end to end, and the present one."""
        low, high = self.span
        whole = self.quantity.limits.whole
        if low > 0 and high / low > _LOGARITHMIC_FROM:
            grid = _in_even_ratios(low, high, most)
        else:
            grid = _in_even_steps(low, high, most, whole)
        inside = (round(stop) if whole else _rounded(stop) for stop in grid if low < stop < high)
        return sorted({low, high, self.value, *map(float, inside)})

    def in_si(self, stops: list[float]) -> Output:
        """Exactly as if each had been typed."""
        return np.array([float(number_text(stop * self.quantity.unit.scale)) for stop in stops])


def main_sliders(study: Study, link: Link, view: View | None) -> list[Slider]:
    spans = _spans(study, link, view).items()
    sliders = (slider_for(study, link, view, name, span) for name, span in spans)
    return list(filter(None, sliders))[:MOST_SLIDERS]


def slider_for(
    study: Study, link: Link, view: View | None, name: str, span: tuple[float, float] | None = None
) -> Slider | None:
    """An empty input has one only if the case works out its value, as with a velocity."""
    quantity, values = link.case.model.declaration(name), link.case.values
    if not (isinstance(quantity, Quantity) and study.uses(quantity, values)):
        return None
    value = quantity.picks[values[name]][1] if values[name] in quantity.picks else values[name]
    if value is None and view and view.result and _can_be_given(link, name, view.result):
        value = view.result.outputs[name]
    if value is None or not math.isfinite(value):
        return None
    ends = span or _span_around(quantity, float(value))
    shown = [_rounded(quantity.unit.show(number)) for number in (value, *ends)]
    return Slider(name, quantity, shown[0], (min(shown), max(shown))) if np.ptp(shown) else None


def _can_be_given(link: Link, name: str, result: BaseResult[Any]) -> bool:
    """Not the unknown of a heat balance, which would be one number too many."""
    model = link.case.model
    try:
        model.inputs_type(
            **model.merged(link.case.values, {name: result.outputs.get(name, np.nan)})
        )
    except InputError:
        return False
    return True


def _spans(study: Study, link: Link, view: View | None) -> Mapping[str, tuple[float, float] | None]:
    if study.live and study.live.spans:
        return study.live.spans(link) if view else {}
    return dict.fromkeys(name for name in study.primary if name in link.case.model.inputs)


def _span_around(quantity: Quantity, value: float) -> tuple[float, float]:
    assert quantity.usual
    low, high = quantity.usual
    near = low / _FAR <= value <= high * _FAR
    if near or value <= 0 or quantity.unit is units.CELSIUS or quantity.limits.whole:
        return low, high
    below, above = (float(number_text(end, 2)) for end in (value / _FAR, value * _FAR))
    return max(below, quantity.limits.low), min(above, quantity.limits.high)


def _in_even_steps(low: float, high: float, most: int, whole: bool) -> list[float]:
    finest = max((high - low) / (most - 1), 1 if whole else 0)
    decade = 10.0 ** math.floor(math.log10(finest))
    sizes = (1, 2, 5, 10) if whole else (1, 2, 2.5, 5, 10)
    step = min(size * decade for size in sizes if size * decade >= finest * (1 - 1e-9))
    return [_rounded(n * step) for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _in_even_ratios(low: float, high: float, most: int) -> list[float]:
    each = most / math.log10(high / low)
    steps = next((steps for steps in _DECADES if len(steps) <= each), _DECADES[-1])
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [float(f"{step}e{power}") for power in powers for step in steps]


def _rounded(number: Array) -> float:
    return float(number_text(float(number), 9))
