"""The march along an apparatus: F = ∫ dQ/(k·Δt), with the local k and the local Δt.

The duty is cut into panels, and everything is found at once at their edges and middles: the nodes,
which lie along the first axis of every array. Between two nodes Colburn's mean is exact when k and
Δt both change linearly with the heat. Each panel is summed whole and in halves, and the difference
both corrects the sum (Richardson) and tells how far it can be trusted.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from thermo.correlations.arrangements import log_mean
from thermo.exchange.walls import CrossSection, Transfer
from thermo.exchange.zones import Zone
from thermo.numerics import Array, anywhere
from thermo.results import Output

PlaceT = TypeVar("PlaceT", bound=CrossSection, covariant=True)


def panel_edges(panels: int, dimensions: int, crowding: float = 0.5) -> Output:
    """Shares of the duty. With `crowding` up to 1, the panels narrow towards both ends."""
    even = np.linspace(0, 1, panels + 1)
    edges = np.clip(even - crowding * np.sin(2 * np.pi * even) / (2 * np.pi), 0, 1)
    return edges.reshape(-1, *(1,) * dimensions)


def with_crossings(edges: Output, excesses: list[Output]) -> Output:
    """The edges, and one more wherever each of these, known at the edges, changes its sign.

    A film's formula has a corner at each change of regime, which no panel should straddle.
    """
    crossings = []
    for excess in excesses:
        if anywhere(excess[0] * excess[-1] < 0):
            higher = np.maximum(excess[:-1], excess[1:])
            above = np.clip(higher / np.abs(np.diff(excess, axis=0)), 0, 1)
            share = np.nan_to_num(above * np.diff(edges, axis=0)).sum(axis=0)
            share = np.where(excess[0] > 0, share, 1 - share)
            crossings.append(np.where(excess[0] * excess[-1] < 0, share, 0.0))
    if not crossings:
        return edges
    # Few points cross every limit, and each edge that none needs would cost two nodes at all.
    found = np.sort(np.broadcast_arrays(*crossings), axis=0)
    needed = (edge for edge in found if anywhere(edge))
    return np.sort(np.stack(np.broadcast_arrays(*edges, *needed)), axis=0)


def nodes_of(edges: Output) -> Output:
    nodes = np.empty((2 * len(edges) - 1, *edges.shape[1:]))
    nodes[::2], nodes[1::2] = edges, (edges[:-1] + edges[1:]) / 2
    return nodes


@dataclass(frozen=True)
class March(Generic[PlaceT]):
    """A zone at its nodes, from its hot inlet. `place` holds the streams at those `shares`."""

    zone: Zone
    shares: Output
    place: PlaceT
    transfer: Transfer

    def at_nodes(self, value: Array) -> Output:
        """A value that may be the same at all nodes, or at all points, in the nodes' full shape."""
        return np.broadcast_to(value, np.broadcast_shapes(np.shape(value), self.shares.shape))

    @cached_property
    def difference(self) -> Output:
        hot, cold = self.place.streams
        return self.at_nodes(hot.mean - cold.mean)

    @cached_property
    def walls(self) -> tuple[Output, ...]:
        return tuple(map(self.at_nodes, self.transfer.walls(self.place.streams)))

    @cached_property
    def pinch(self) -> Array:
        """The least difference, which a parabola finds between the nodes. Negative at a cross."""
        first, middle, last = self.difference[:-1:2], self.difference[1::2], self.difference[2::2]
        bend, tilt = first - 2 * middle + last, first - last
        dip = np.where(np.abs(tilt) < 2 * bend, middle - tilt**2 / (8 * bend), middle)
        return np.minimum(dip.min(axis=0), self.difference.min(axis=0))

    @property
    def pinch_temperature(self) -> Array:
        """The hot stream's, at the node nearest to the pinch."""
        hot, difference = np.broadcast_arrays(self.place.streams[0].mean, self.difference)
        return np.take_along_axis(hot, difference.argmin(axis=0)[np.newaxis], axis=0)[0]

    @property
    def areas(self) -> Output:
        """Between each node and the next."""
        return self._pieces_of_area[0]

    @property
    def area(self) -> Array:
        return self.areas.sum(axis=0)

    @property
    def area_doubt(self) -> Array:
        """By how much the halves had to be corrected; what error remains is several times less."""
        return self._pieces_of_area[1]

    def mean(self, value: Array) -> Array:
        """Of a positive local value, over the area."""
        return self.pieces(self.transfer.k / value)[0].sum(axis=0) / self.area

    def pieces(self, k: Array) -> tuple[Output, Array]:
        """∫ dQ/(k·Δt) between the nodes, and the size of its correction."""
        k, difference = np.broadcast_arrays(k, self.difference)

        def colburn(stride: int) -> Output:
            k_at, dt_at = k[::stride], difference[::stride]
            heat = np.diff(self.shares[::stride], axis=0) * self.zone.duty
            return heat / log_mean(k_at[:-1] * dt_at[1:], k_at[1:] * dt_at[:-1])

        halves = colburn(1)
        panels = halves[::2] + halves[1::2]
        gain = np.where(panels > 0, np.clip((1 - colburn(2) / panels) / 3, -0.5, 0.5), 0.0)
        return halves * np.repeat(1 + gain, 2, axis=0), np.abs(gain * panels).sum(axis=0)

    @cached_property
    def _pieces_of_area(self) -> tuple[Output, Array]:
        return self.pieces(self.transfer.k)
