"""Isobars at fixed pressures, each computed on first use, and the isobars between them.

Every isobar has the same number of nodes, laid out from its boiling point. Between two pressures
each node is blended with its counterpart, temperature included, so no blend mixes the phases.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from thermo.fluids.isobar import (
    CP,
    ENTHALPY,
    SWELLING,
    TEMPERATURE,
    VOLUME,
    Floats,
    Indices,
    Isobar,
    parabola,
    properties_of,
    warming,
)
from thermo.numerics import Array

# A little wider than a pressure input. Outside there are no values.
PRESSURES = (500.0, 5.5e7)
# A further row of the nodes: how many nodes up to this one are doubtful.
DOUBTS = ENTHALPY + 1

# Steps in ln p. They shrink towards the critical pressure, in proportion to the distance from it.
_WIDEST_STEP = 0.08
_FINEST_STEP = 5e-4
_STEP_SHARE = 0.07
_KEPT_ISOBARS = 16
# Large arrays go in pieces that stay in the processor's cache.
_PIECE = 8192


def _log_pressures(critical_pressure: float) -> Floats:
    """ln(p / critical) of the isobars; one is the critical isobar itself."""
    low, high = (math.log(p / critical_pressure) for p in PRESSURES)
    away = [0.0]
    while away[-1] < max(-low, high):
        away.append(away[-1] + min(_FINEST_STEP + _STEP_SHARE * away[-1], _WIDEST_STEP))
    both = np.concatenate([-np.array(away[:0:-1]), away])
    return both[both.searchsorted(low, "right") - 1 : both.searchsorted(high) + 1]


class PressureTable:
    """`compute` gives the `count` nodes of the isobar at a pressure, `DOUBTS` included."""

    def __init__(
        self, compute: Callable[[float], Floats], count: int, critical_pressure: float
    ) -> None:
        self._compute = compute
        self._critical_pressure = critical_pressure
        self._levels = _log_pressures(critical_pressure)
        self._nodes = np.zeros((DOUBTS + 1, self._levels.size, count))
        self._ready = np.zeros(self._levels.size, dtype=bool)
        self._lock = Lock()
        self._isobar = lru_cache(maxsize=_KEPT_ISOBARS)(self._blend)

    def at(self, pressure: Array) -> "Isobar | Isobars":
        if isinstance(pressure, np.ndarray) and pressure.ndim:
            return self._isobars(pressure)
        if PRESSURES[0] <= pressure <= PRESSURES[1]:
            return self._isobar(float(pressure))
        return self._isobars(np.asarray(pressure))

    def doubtful(self, coldest: Array, hottest: Array, pressure: Array) -> NDArray[np.bool_]:
        """Whether a doubtful node bears on any temperature between these."""
        if not isinstance(isobar := self.at(pressure), Isobar):
            return isobar.doubts(hottest, 1) > isobar.doubts(coldest, -1)
        edges, doubts = isobar.nodes[TEMPERATURE, 1:-1], isobar.nodes[DOUBTS]
        if doubts[-1] == doubts[0]:
            return np.zeros(np.broadcast(coldest, hottest).shape, bool)
        before = np.maximum(edges.searchsorted(coldest) - 1, 0)
        return (doubts[edges.searchsorted(hottest) + 1] > doubts[before]) & (hottest >= coldest)

    def _blend(self, pressure: float) -> Isobar:
        level, weight = self._place(np.asarray(pressure))
        lower, upper = self._nodes[:, level], self._nodes[:, level + 1]
        return Isobar(_unpacked(lower + weight * (upper - lower)))

    def _isobars(self, pressure: Floats) -> "Isobars":
        return Isobars(self._nodes, *self._place(pressure))

    def _place(self, pressure: Floats) -> tuple[Indices, Floats]:
        """The isobar below each pressure, and the weight of the one above. Computes them."""
        known = (pressure >= PRESSURES[0]) & (pressure <= PRESSURES[1])
        place = np.log(np.where(known, pressure, np.nan) / self._critical_pressure)
        level = np.asarray(self._levels[1:-1].searchsorted(place, "right"))
        missing = known & ~(self._ready[level] & self._ready[level + 1])
        if missing.any():
            with self._lock:
                for needed in np.union1d(level[missing], level[missing] + 1):
                    self._fill(needed)
        lower, upper = self._levels[level], self._levels[level + 1]
        return level, (place - lower) / (upper - lower)

    def _fill(self, level: int) -> None:
        if not self._ready[level]:
            nodes = self._compute(self._critical_pressure * math.exp(self._levels[level]))
            # These forms are the ones that are linear in ln p for a gas and a liquid alike.
            nodes[SWELLING] /= nodes[VOLUME]
            nodes[VOLUME] = np.log(nodes[VOLUME])
            self._nodes[:, level] = nodes
            self._ready[level] = True


def _unpacked(nodes: Floats) -> Floats:
    nodes[VOLUME] = np.exp(nodes[VOLUME])
    nodes[SWELLING] *= nodes[VOLUME]
    return nodes


class Isobars:
    """What `Isobar` does, for an array of pressures: only the nodes in use are blended."""

    def __init__(self, nodes: Floats, level: Indices, weight: Floats) -> None:
        self._count = nodes.shape[-1]
        self._nodes = nodes.reshape(len(nodes), -1)
        self._first = level * self._count
        self._weight = weight

    def values(self, temperature: Array) -> Floats:
        def interpolate(t: Floats, node: Indices, weight: Floats) -> Floats:
            rows = slice(TEMPERATURE, ENTHALPY)
            start, end = (_unpacked(self._blend(rows, node + n, weight)) for n in (0, 1))
            share = (t - start[TEMPERATURE]) / (end[TEMPERATURE] - start[TEMPERATURE])
            return start[VOLUME:] + np.clip(share, 0, 1) * (end[VOLUME:] - start[VOLUME:])

        return self._in_cells(TEMPERATURE, temperature, interpolate)

    def value(self, row: int, temperature: Array) -> Array:
        return self.values(temperature)[row - VOLUME]

    def prandtl(self, temperature: Array) -> Array:
        return properties_of(self.values(temperature)).prandtl

    def enthalpy(self, temperature: Array) -> Array:
        def interpolate(t: Floats, node: Indices, weight: Floats) -> Array:
            start, enthalpy, slope, bend = self._parabola(node, weight)
            return enthalpy + (t - start) * (slope + bend * (t - start))

        return self._in_cells(TEMPERATURE, temperature, interpolate)[()]

    def temperature(self, enthalpy: Array) -> Array:
        def interpolate(h: Floats, node: Indices, weight: Floats) -> Array:
            start, first, slope, bend = self._parabola(node, weight)
            return start + warming(h - first, slope, bend)

        return self._in_cells(ENTHALPY, enthalpy, interpolate)[()]

    def doubts(self, temperature: Array, shift: int) -> Floats:
        """`DOUBTS` at the node `shift` places from the start of the cell."""

        def count(t: Floats, node: Indices, weight: Floats) -> Floats:
            shifted = node + np.maximum(shift, -(node % self._count))
            return np.where(np.isnan(t), np.nan, self._blend(DOUBTS, shifted, weight))

        return self._in_cells(TEMPERATURE, temperature, count)

    def _in_cells(
        self, row: int, given: Array, evaluate: Callable[[Floats, Indices, Floats], Array]
    ) -> Floats:
        """Evaluate each point in the cell where `row` has the given value."""
        arrays = np.broadcast_arrays(given, self._first, self._weight)
        values, first, weight = (array.ravel() for array in arrays)
        results = []
        for start in range(0, max(values.size, 1), _PIECE):
            piece = slice(start, start + _PIECE)
            node = self._bisect(row, values[piece], first[piece], weight[piece])
            results.append(evaluate(values[piece], node, weight[piece]))
        joined = np.concatenate(results, axis=-1)
        return joined.reshape(joined.shape[:-1] + arrays[0].shape)

    def _bisect(self, row: int, values: Floats, node: Indices, weight: Floats) -> Indices:
        cells = self._count - 1
        while cells > 1:
            half = cells // 2
            node = node + half * (self._blend(row, node + half, weight) < values)
            cells -= half
        return node

    def _blend(self, rows: int | slice, node: Indices, weight: Floats) -> Floats:
        table = self._nodes[rows]
        lower = table.take(node, axis=-1)
        return lower + weight * (table.take(node + self._count, axis=-1) - lower)

    def _parabola(self, node: Indices, weight: Floats) -> tuple[Array, Array, Array, Array]:
        (start, end), (first, last), cp = (
            [self._blend(row, node + n, weight) for n in (0, 1)]
            for row in (TEMPERATURE, ENTHALPY, CP)
        )
        return start, first, *parabola(end - start, last - first, *cp)
