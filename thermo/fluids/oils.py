"""Oils described by formulas."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from thermo import units
from thermo.fluids.base import Fluid
from thermo.fluids.described import Described
from thermo.fluids.isobar import warming
from thermo.fluids.properties import Properties
from thermo.i18n import N_
from thermo.messages import Message
from thermo.numerics import Array
from thermo.quantities import Limits, number, refuse, temperature
from thermo.worksheet import Draft, Side

_WATER_AT_15 = 999.1
_CRAGOE_DENSITIES = (0.78, 0.95)
# Walther's lg lg(ν + 0.7) needs ν above 0.3 mm²/s.
_WALTHER_VISCOSITIES = Limits(0.31e-6, 1.0)


class _Oil(Fluid):
    """A liquid whose specific heat is linear in the temperature, and constant beyond its reach."""

    @property
    def _cp_line(self) -> tuple[Array, Array]:
        """The specific heat at 0 °C, and its rise per kelvin."""
        raise NotImplementedError

    def enthalpy(self, temperature: Array, pressure: Array = units.ATMOSPHERE) -> Array:
        at_zero, slope = self._cp_line
        held = self._within_reach(temperature)
        return at_zero * temperature + slope * held * (temperature - held / 2)

    def temperature(self, enthalpy: Array, pressure: Array = units.ATMOSPHERE) -> Array:
        at_zero, slope = self._cp_line
        low, high = (t * (at_zero + slope / 2 * t) for t in self.reach)
        within = np.minimum(np.maximum(enthalpy, low), high)
        held = warming(within, at_zero, slope / 2)
        return held + (enthalpy - within) / (at_zero + slope * held)

    def _cp(self, temperature: Array) -> Array:
        at_zero, slope = self._cp_line
        return at_zero + slope * temperature


class Turbine22Fit(_Oil):
    """Turbine oil 22 by the fit of the oil-cooler thesis, trusted over the span of its table.

    The thesis prints 890.7 and 1768 for the first two constants; its results need these.
    """

    span = (10.0, 90.0)

    @property
    def spec(self) -> str | dict[str, Any]:
        return "turbine-22-fit"

    @property
    def _cp_line(self) -> tuple[Array, Array]:
        return 1786.0, 3.5

    def viscosity_at(self, temperature: Array, pressure: Array = units.ATMOSPHERE) -> Array:
        return self._viscosity(self._within_reach(temperature))

    def _density(self, temperature: Array) -> Array:
        return 890.4 - 0.626 * temperature

    def _viscosity(self, temperature: Array) -> Array:
        kinematic = (np.exp(np.exp(26.21 - 4.339 * np.log(temperature + 273))) - 0.6) * 1e-6
        return kinematic * self._density(temperature)

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        density = self._density(temperature)
        return Properties(
            density=density,
            cp=self._cp(temperature),
            conductivity=0.132 - 0.912e-4 * temperature,
            viscosity=self._viscosity(temperature),
            expansion=0.626 / density,
        )


@dataclass(frozen=True, eq=False)
class Petroleum(Described, _Oil):
    """A petroleum liquid from its density and two viscosities.

    Heat capacity (±5 %) and conductivity (±10 %) are Cragoe's; viscosity is Walther's.
    """

    span = (0.0, 200.0)

    density_20: Array = number(
        N_("Density at 20 °C"),
        "rho_20",
        units.DENSITY,
        N_("Heat capacity and conductivity are estimated from it."),
        limits=Limits(600, 1100),
        usual=(780, 950),
    )
    temperature_1: Array = temperature(
        N_("First temperature"),
        "t_1",
        N_("Where the first viscosity was measured."),
        usual=(0, 100),
    )
    kinematic_viscosity_1: Array = number(
        N_("First kinematic viscosity"),
        "nu_1",
        units.KINEMATIC_VISCOSITY,
        N_("At the first temperature."),
        limits=_WALTHER_VISCOSITIES,
        usual=(1e-6, 1e-3),
    )
    temperature_2: Array = temperature(
        N_("Second temperature"),
        "t_2",
        N_("Where the second viscosity was measured."),
        usual=(20, 150),
    )
    kinematic_viscosity_2: Array = number(
        N_("Second kinematic viscosity"),
        "nu_2",
        units.KINEMATIC_VISCOSITY,
        N_("At the second temperature."),
        limits=_WALTHER_VISCOSITIES,
        usual=(1e-6, 1e-3),
    )

    def check(self) -> None:
        warming = self.temperature_2 - self.temperature_1
        thinning = self.kinematic_viscosity_1 - self.kinematic_viscosity_2
        template = N_(
            "The two viscosities need different temperatures, and the warmer one must be the "
            "lower. Check {a} and {b}."
        )
        names = ("kinematic_viscosity_1", "kinematic_viscosity_2")
        refuse(
            warming * thinning <= 0,
            Message(template, a=self.title(names[0]), b=self.title(names[1])),
            *names,
        )

    def check_range(
        self,
        work: Draft,
        side: Side,
        temperature: Array,
        wall: bool = False,
        pressure: Array = units.ATMOSPHERE,
    ) -> None:
        super().check_range(work, side, temperature, wall, pressure)
        if not wall:
            low, high = _CRAGOE_DENSITIES
            relative = self._relative_density
            template = N_(
                "{side}: relative density {d} is outside {low} to {high}, the range of Cragoe's "
                "formulas."
            )
            message = Message(template, side=side.label, d=relative, low=low, high=high)
            work.warn(f"{side.name}-density-range", (relative < low) | (relative > high), message)

    @property
    def _cp_line(self) -> tuple[Array, Array]:
        root = np.sqrt(self._relative_density)
        return 1684.8 / root, 3.391 / root

    @property
    def _thermal_slope(self) -> Array:
        return 1.825 - 0.001315 * self.density_20

    @property
    def _relative_density(self) -> Array:
        return (self.density_20 + 5 * self._thermal_slope) / _WATER_AT_15

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        def log_kelvin(celsius: Array) -> Array:
            return np.log(celsius + units.ZERO_CELSIUS)

        def walther(kinematic: Array) -> Array:
            return np.log(np.log(kinematic * 1e6 + 0.7))

        first, second = walther(self.kinematic_viscosity_1), walther(self.kinematic_viscosity_2)
        start = log_kelvin(self.temperature_1)
        share = (log_kelvin(temperature) - start) / (log_kelvin(self.temperature_2) - start)
        kinematic = (np.exp(np.exp(first + share * (second - first))) - 0.7) * 1e-6
        density = self.density_20 - self._thermal_slope * (temperature - 20)
        relative = self._relative_density
        return Properties(
            density=density,
            cp=self._cp(temperature),
            conductivity=0.11726 * (1 - 0.00054 * temperature) / relative,
            viscosity=kinematic * density,
            expansion=self._thermal_slope / density,
        )
