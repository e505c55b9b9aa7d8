"""Properties and enthalpy against temperature at one pressure, interpolated between nodes.

Nodes are a matrix with one row for each name below. Between two nodes the properties are linear,
so the enthalpy is a parabola, and its inverse is exact.
"""

from collections.abc import Callable
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from thermo.fluids.properties import Properties
from thermo.numerics import Array, clip

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

# Volume is linear for an ideal gas, and the logarithm of viscosity nearly so for a liquid.
# SWELLING is dv/dt.
TEMPERATURE, VOLUME, CP, CONDUCTIVITY, LOG_VISCOSITY, SWELLING, ENTHALPY = range(7)
PROPERTY_ROWS = slice(VOLUME, ENTHALPY)
_PRANDTL_ROWS = slice(CP, SWELLING)

_BUCKETS = 8192
_FEW_POINTS = 600
# Extrapolation leaves at least this share of a property, so that none turns negative.
_LEAST_SHARE = 0.1


def nodes_of(
    temperature: Floats, density: Floats, cp: Floats, conductivity: Floats, viscosity: Floats
) -> Floats:
    """Nodes from a table of properties, with the enthalpy zero at the first."""
    volume = 1 / density
    swelling = np.gradient(volume, temperature)
    enthalpy = heat_from_first(temperature, cp)
    return np.array([temperature, volume, cp, conductivity, np.log(viscosity), swelling, enthalpy])


def heat_from_first(temperature: Floats, cp: Floats) -> Floats:
    """The integral of cp from the first temperature to each."""
    return np.append(0.0, np.cumsum(np.diff(temperature) * (cp[1:] + cp[:-1]) / 2))


def extrapolated(end: Floats, inner: Floats, temperature: float) -> Floats:
    """A node beyond `end`, on the line from its neighbour."""
    rise = temperature - end[TEMPERATURE]
    node = end + (end - inner) * rise / (end[TEMPERATURE] - inner[TEMPERATURE])
    positive = [VOLUME, CP, CONDUCTIVITY]
    node[positive] = np.maximum(node[positive], _LEAST_SHARE * end[positive])
    node[ENTHALPY] = end[ENTHALPY] + rise * (node[CP] + end[CP]) / 2
    return node


def with_level_ends(nodes: Floats) -> Floats:
    """With a last cell at each end in which nothing changes, so that enthalpy goes on linearly."""
    first, last = nodes[:, 0].copy(), nodes[:, -1].copy()
    for node, step in ((first, -1.0), (last, 1.0)):
        node[TEMPERATURE] += step
        node[ENTHALPY] += step * node[CP]
    return np.column_stack([first, nodes, last])


def properties_of(values: Floats) -> Properties:
    """From the interpolated `PROPERTY_ROWS`."""
    volume, cp, conductivity, log_viscosity, swelling = values
    density = 1 / volume
    return Properties(density, cp, conductivity, np.exp(log_viscosity), swelling * density)


def parabola(width: Array, rise: Array, first_cp: Array, last_cp: Array) -> tuple[Array, Array]:
    """Slope and bend of the enthalpy in a cell: it gains `rise`, with a slope like cp."""
    scale = rise / (width * (first_cp + last_cp))
    return 2 * scale * first_cp, scale * (last_cp - first_cp) / width


def warming(heat: Array, slope: Array, bend: Array) -> Array:
    """The x at which x·(slope + bend·x) is `heat`, in the form that loses no digits."""
    return 2 * heat / (slope + np.sqrt(slope * slope + 4 * bend * heat))


class CellFinder:
    """Which cell between rising edges holds a value; the end cells extend outwards."""

    def __init__(self, edges: Floats) -> None:
        self._inner = edges[1:-1]
        self._start = edges[0]
        self._scale = _BUCKETS / (edges[-1] - edges[0])

    def __call__(self, values: Array) -> Indices:
        if not isinstance(values, np.ndarray) or values.size < _FEW_POINTS:
            return self._inner.searchsorted(values)
        # Evenly spaced buckets spare most of a large array the search.
        cells = self._cell_of_bucket.take(self._bucket(values))
        unsure = cells < 0
        cells[unsure] = self._inner.searchsorted(values[unsure])
        return cells

    def _bucket(self, values: Floats) -> Indices:
        place = (values - self._start) * self._scale
        # Unlike clip, these turn NaN into a valid index.
        return np.fmin(np.fmax(place, 0, out=place), _BUCKETS, out=place).astype(np.intp)

    @cached_property
    def _cell_of_bucket(self) -> Indices:
        """-1 where a bucket holds an edge."""
        with_edge = self._bucket(self._inner)
        cells = with_edge.searchsorted(np.arange(_BUCKETS + 1))
        cells[with_edge] = -1
        return cells


class Isobar:
    """Interpolates nodes that have level ends."""

    def __init__(self, nodes: Floats) -> None:
        self.nodes = nodes = np.ascontiguousarray(nodes)
        temperature, cp, enthalpy = nodes[TEMPERATURE], nodes[CP], nodes[ENTHALPY]
        width = np.diff(temperature)
        self._ends = temperature[0], temperature[-1]
        self._by_temperature: Callable[[Array], Indices] = CellFinder(temperature)
        self._by_enthalpy: Callable[[Array], Indices] = CellFinder(enthalpy)
        self._temperatures = temperature
        self._slopes = np.diff(nodes) / width
        curve = parabola(width, np.diff(enthalpy), cp[:-1], cp[1:])
        self._parabolas = np.array([temperature[:-1], enthalpy[:-1], *curve])

    def values(self, temperature: Array) -> Floats:
        """The `PROPERTY_ROWS`, along a new first axis."""
        return self._rows(temperature, PROPERTY_ROWS)

    def value(self, row: int, temperature: Array) -> Array:
        """One of the `PROPERTY_ROWS`."""
        return np.interp(temperature, self._temperatures, self.nodes[row])

    def prandtl(self, temperature: Array) -> Array:
        cp, conductivity, log_viscosity = self._rows(temperature, _PRANDTL_ROWS)
        return np.exp(log_viscosity) * cp / conductivity

    def enthalpy(self, temperature: Array) -> Array:
        start, enthalpy, slope, bend = self._parabolas.take(self._by_temperature(temperature), 1)
        offset = temperature - start
        return enthalpy + offset * (slope + bend * offset)

    def temperature(self, enthalpy: Array) -> Array:
        start, first, slope, bend = self._parabolas.take(self._by_enthalpy(enthalpy), 1)
        return start + warming(enthalpy - first, slope, bend)

    def _rows(self, temperature: Array, rows: slice) -> Floats:
        temperature = clip(temperature, *self._ends)
        cell = self._by_temperature(temperature)
        values = self._slopes[rows].take(cell, axis=1)
        values *= temperature - self._temperatures.take(cell)
        values += self.nodes[rows].take(cell, axis=1)
        return values
