"""Key figures as the stage shows them, each with its change from the baseline."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from hxlab.links import Link
from hxlab.numbers import unbroken
from hxlab.views.base import Figure, View, signed_percent
from thermo import InputError, units
from thermo.i18n import _
from thermo.messages import format_amount, format_number

# Less than the four digits of a figure can show.
_SAME = 5e-5


def pinned_figures(link: Link, view_of: Callable[[Link], View]) -> Sequence[Figure]:
    """Those of the baseline's own page."""
    if link.baseline:
        # The view's notes say so, if the pinned inputs are nonsense.
        with suppress(InputError):
            return view_of(replace(link, case=link.baseline, baseline=None)).figures
    return ()


def figure_texts(figures: Sequence[Figure], pinned: Sequence[Figure]) -> list[list[str]]:
    """The label, value, remark and change of each."""
    before = {figure.label: figure for figure in pinned}
    return [
        [now.label, now.value, unbroken(now.remark), change(now, before.get(now.label))]
        for now in figures
    ]


def change(now: Figure, before: Figure | None) -> str:
    """A difference for temperatures and shares, else per cent; failing that, the old value.

    >>> change(Figure.of("t", 44, units.CELSIUS), Figure.of("t", 45.5, units.CELSIUS))
    '−1.5 K'
    >>> change(Figure.of("F", 60, units.AREA), Figure.of("F", 50, units.AREA))
    '+20 %'
    """
    if before is None:
        return ""
    difference = now.number - before.number
    if now.value == before.value or abs(difference) <= _SAME * abs(before.number):
        return _("same")
    if math.isfinite(difference):
        sign = "+" if difference > 0 else "−"
        if now.unit == units.CELSIUS:
            return sign + format_amount(abs(difference), units.KELVIN, 2)
        if now.unit == units.PERCENT:
            points = format_number(units.PERCENT.show(abs(difference)), 2)
            return sign + _("{count} points").format(count=points)
        if before.number > 0 and now.number >= 0:
            return signed_percent(difference / before.number)
    return _("was {value}").format(value=before.value)
