"""Fluids interpolated from a table of properties against temperature."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermo.fluids.base import Fluid, Properties
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.numerics import Array
from thermo.units import ATMOSPHERE, KILOPASCAL, ZERO_CELSIUS
from thermo.worksheet import Draft, Side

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
        reciprocal = 1 / (self.temperature + ZERO_CELSIUS)
        return 1 / np.interp(np.log(pressure), np.log(self.pressure), reciprocal) - ZERO_CELSIUS


class TableFluid(Fluid):
    """A liquid, or a gas tabulated at one atmosphere whose density follows the pressure.

    Viscosity is interpolated in its logarithm and density as specific volume, which is exact
    for an ideal gas. Above `ideal_up_to` (Pa) a gas is flagged as no longer ideal.
    """

    def __init__(
        self,
        spec: str | dict[str, Any],
        table: Mapping[str, NDArray[np.float64]],
        *,
        gas: bool = False,
        freezing_point: float = -np.inf,
        saturation: SaturationLine | None = None,
        ideal_up_to: float = np.inf,
    ) -> None:
        temperature, density, cp, conductivity, viscosity = (table[name] for name in COLUMNS)
        volume = 1 / density
        self._interpolate = Interpolator(
            temperature,
            volume,
            cp,
            conductivity,
            np.log(viscosity),
            np.gradient(volume, temperature),
        )
        self._spec = spec
        self._saturation = saturation
        self._ideal_up_to = ideal_up_to
        self.span = (float(temperature[0]), float(temperature[-1]))
        self.gas = gas
        self.freezing_point = freezing_point

    @property
    def spec(self) -> str | dict[str, Any]:
        return self._spec

    def saturation_temperature(self, pressure: Array) -> Array:
        return self._saturation.temperature_at(pressure) if self._saturation else np.nan

    def check_phase(
        self, work: Draft, side: Side, coldest: Array, hottest: Array, pressure: Array
    ) -> None:
        super().check_phase(work, side, coldest, hottest, pressure)
        template = N_(
            "{side} is taken as an ideal gas, which is rough above {limit}; it is at {pressure}."
        )
        figures = {
            "limit": Amount(self._ideal_up_to, KILOPASCAL),
            "pressure": Amount(pressure, KILOPASCAL),
        }
        work.warn(
            f"{side.name}-dense-gas",
            pressure > self._ideal_up_to,
            Message(template, side=side.label, **figures),
        )

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        volume, cp, conductivity, log_viscosity, swelling = self._interpolate(temperature)
        density = (pressure / ATMOSPHERE if self.gas else 1.0) / volume
        return Properties(density, cp, conductivity, np.exp(log_viscosity), swelling / volume)
