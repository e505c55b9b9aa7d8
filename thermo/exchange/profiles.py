"""Temperatures along an apparatus. They come on request, so that a sweep does not carry them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from thermo.i18n import N_
from thermo.messages import InputError, Message
from thermo.numerics import everywhere
from thermo.results import Output


@dataclass(frozen=True)
class Profiles:
    """Temperatures in °C, with the positions along the last axis."""

    position: Output
    hot: Output
    cold: Output


def positions(position: ArrayLike | None) -> Output:
    """Shares of the way from the hot inlet; 101 even ones by default."""
    x = np.linspace(0, 1, 101) if position is None else np.atleast_1d(np.asarray(position, float))
    if not everywhere((x >= 0) & (x <= 1)):
        raise InputError(
            Message(N_("A position is a share of the length, from 0 to 1.")), "position"
        )
    return x


def column(value: ArrayLike) -> Output:
    """A value with a last axis for the positions."""
    return np.asarray(value, dtype=float)[..., np.newaxis]


def resampled(position: Output, nodes: Output, values: Output) -> Output:
    """Values at rising shares `nodes`, on the last axis, at other shares. NaN ones are skipped."""
    # Laid end to end, the rows of all points make one rising axis for a single interpolation.
    starts = 2.0 * np.arange(np.prod(nodes.shape[:-1])).reshape(*nodes.shape[:-1], 1)
    known = np.isfinite(nodes + values)
    if not known.any():
        return starts + position * np.nan
    found = np.interp(starts + position, (starts + nodes)[known], values[known])
    return np.where(known.any(axis=-1, keepdims=True), found, np.nan)
