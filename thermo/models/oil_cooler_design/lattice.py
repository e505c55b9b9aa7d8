"""Tubes on a triangular lattice, in pitches: the point (i, j) is at i + j/2, j·√3/2."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from thermo.numerics import Array, select

# About 900 000 places; the largest built coolers have under 3000 tubes.
MOST_RINGS = 500
_ROW = 3**0.5 / 2


@cache
def _points_within() -> NDArray[np.float64]:
    """How many points lie within each whole radius: i² + ij + j² ≤ a², counted row by row."""
    radius = np.arange(MOST_RINGS + 1.0)[:, None]
    row = np.arange(-np.ceil(MOST_RINGS / _ROW), np.ceil(MOST_RINGS / _ROW) + 1)
    square = 4 * radius**2 - 3 * row**2
    chord = np.sqrt(np.maximum(square, 0))
    return np.where(
        square >= 0, np.floor((chord - row) / 2) - np.ceil((-chord - row) / 2) + 1, 0
    ).sum(axis=1)


def outer_ring(inner: Array, places: Array) -> tuple[Array, Array]:
    """The least radius that has so many places from hexagon `inner` outwards, and how many it has.

    Both are NaN beyond `MOST_RINGS`.

    >>> [int(n) for n in outer_ring(1.0, 18.0)]
    [2, 18]
    """
    within, core = _points_within(), 1 + 3 * inner * (inner - 1)
    ring = np.maximum(np.searchsorted(within, places + core - 1e-9), inner)
    known = ring <= MOST_RINGS
    return select(known, ring, np.nan), select(
        known, within[np.where(known, ring, 0).astype(int)] - core, np.nan
    )


def partition_angles(passes: int) -> NDArray[np.float64]:
    """The radial plates that divide the water chambers into passes."""
    return np.arange(passes if passes > 1 else 0) * 2 * np.pi / passes


def tube_centres(inner: int, outer: int, count: int, passes: int) -> NDArray[np.float64]:
    """x and y of `count` of the places.

    The spare ones are those under a partition and then the outermost. Mirror images are taken
    together, so two or four passes get equal shares.
    """
    span = np.arange(-2 * outer, 2 * outer + 1)
    i, j = (grid.ravel() for grid in np.meshgrid(span, span))
    square = i * i + i * j + j * j
    place = (square <= outer**2) & (np.abs([i, j, i + j]).max(axis=0) >= inner)
    x, y, square = (i + j / 2)[place], (j * _ROW)[place], square[place]
    angles = partition_angles(passes)[:, None]
    along, across = x * np.cos(angles) + y * np.sin(angles), y * np.cos(angles) - x * np.sin(angles)
    covered = ((along > 0) & (np.abs(across) < 0.45)).any(axis=0)
    chosen = np.lexsort((x * y > 0, np.abs(y), square, covered))[:count]
    return np.column_stack([x[chosen], y[chosen]])
