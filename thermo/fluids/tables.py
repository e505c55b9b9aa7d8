"""Fluids interpolated from a table of properties against temperature."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermo.fluids.base import Fluid
from thermo.fluids.isobar import (
    ENTHALPY,
    LOG_VISCOSITY,
    Isobar,
    extrapolated,
    nodes_of,
    properties_of,
    with_level_ends,
)
from thermo.fluids.properties import Properties
from thermo.numerics import Array
from thermo.units import ATMOSPHERE, ZERO_CELSIUS

COLUMNS = ("temperature", "density", "cp", "conductivity", "viscosity")


class Interpolator:
    """Linear interpolation of several columns at once; the end segments extend outwards."""

    def __init__(self, x: NDArray[np.float64], *columns: NDArray[np.float64]) -> None:
        self._x = x
        self._columns = [(column, np.diff(column) / np.diff(x)) for column in columns]

    def __call__(self, x: Array) -> list[Array]:
        row = np.searchsorted(self._x[1:-1], x)
        offset = x - self._x[row]
        return [column[row] + slope[row] * offset for column, slope in self._columns]


@dataclass(frozen=True, eq=False)
class SaturationLine:
    """Vapour pressure against temperature; ln p is nearly linear in 1/T."""

    temperature: NDArray[np.float64]
    pressure: NDArray[np.float64]

    def temperature_at(self, pressure: Array) -> Array:
        """°C; held at the ends of the line, where the liquid's data end too."""
        return 1 / np.interp(np.log(pressure), *self._straightened) - ZERO_CELSIUS

    def extended_to(self, pressure: Array) -> Array:
        """The same, but continued straight beyond the ends."""
        x, y = self._straightened
        place = np.log(pressure)
        below = np.minimum(place - x[0], 0) * (y[1] - y[0]) / (x[1] - x[0])
        above = np.maximum(place - x[-1], 0) * (y[-1] - y[-2]) / (x[-1] - x[-2])
        # An oil with hardly any vapour pressure never reaches a high one.
        return 1 / np.maximum(np.interp(place, x, y) + below + above, 1e-4) - ZERO_CELSIUS

    @cached_property
    def _straightened(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        return np.log(self.pressure), 1 / (self.temperature + ZERO_CELSIUS)


class TableFluid(Fluid):
    """A liquid, or a gas tabulated at one atmosphere whose density follows the pressure.

    Viscosity is interpolated in its logarithm and density as specific volume, which is exact
    for an ideal gas.
    """

    def __init__(
        self,
        spec: str | dict[str, Any],
        table: Mapping[str, NDArray[np.float64]],
        *,
        gas: bool = False,
        freezing_point: float = -np.inf,
    ) -> None:
        temperature = table["temperature"]
        self._spec = spec
        self.span = (float(temperature[0]), float(temperature[-1]))
        self.gas = gas
        self.freezing_point = freezing_point
        self._isobar = self._extended(nodes_of(*(table[name] for name in COLUMNS)))

    def _extended(self, nodes: NDArray[np.float64]) -> Isobar:
        """Out to the reach, with the enthalpy zero at 0 °C."""
        low, high = self.reach
        above = extrapolated(nodes[:, -1], nodes[:, -2], high)
        below = [extrapolated(nodes[:, 0], nodes[:, 1], low)] if low < self.span[0] else []
        nodes = with_level_ends(np.column_stack([*below, nodes, above]))
        nodes[ENTHALPY] -= Isobar(nodes).enthalpy(0.0)
        return Isobar(nodes)

    @property
    def spec(self) -> str | dict[str, Any]:
        return self._spec

    def while_iterating(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        # The isobar holds its own ends.
        return self._properties(temperature, pressure)

    def viscosity_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return np.exp(self._isobar.value(LOG_VISCOSITY, temperature))

    def prandtl_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._isobar.prandtl(temperature)

    def enthalpy(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._isobar.enthalpy(temperature)

    def temperature(self, enthalpy: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._isobar.temperature(enthalpy)

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        properties = properties_of(self._isobar.values(temperature))
        if self.gas:
            return replace(properties, density=properties.density * (pressure / ATMOSPHERE))
        return properties
