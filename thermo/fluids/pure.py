"""Fluids whose properties depend on the pressure: air, and the phases of a pure substance."""

from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np

from thermo.fluids.base import Fluid
from thermo.fluids.isobar import LOG_VISCOSITY, VOLUME, properties_of
from thermo.fluids.pressure_table import PressureTable
from thermo.fluids.properties import Properties
from thermo.fluids.substance import NODE_COUNT, Substance
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.numerics import Array, Mask, anywhere, select
from thermo.units import ATMOSPHERE, CELSIUS, KILOPASCAL, ZERO_CELSIUS
from thermo.worksheet import Draft, Side

# Shares of the critical pressure and temperature. Outside both, the tables hold to 1 %.
_NEAR_CRITICAL_PRESSURE = 0.02
_NEAR_CRITICAL_TEMPERATURE = 0.005
_SHARP_PEAK_WIDENING = 3.0
# A blend condenses like a pure fluid if its dew and bubble points are this close (K).
_GREATEST_GLIDE = 0.25


class RealFluid(Fluid):
    """A fluid tabulated against temperature and pressure."""

    def __init__(
        self,
        spec: str,
        table: PressureTable,
        span: tuple[float, float],
        critical_density: float,
        gas: bool,
    ) -> None:
        self._spec = spec
        self._table = table
        self._critical_density = critical_density
        self.span = span
        self.gas = gas

    @property
    def spec(self) -> str | dict[str, Any]:
        return self._spec

    def while_iterating(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        # The table holds its own ends.
        return self._properties(temperature, pressure)

    def density_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return 1 / self._table.at(pressure).value(VOLUME, temperature)

    def viscosity_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return np.exp(self._table.at(pressure).value(LOG_VISCOSITY, temperature))

    def prandtl_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._table.at(pressure).prandtl(temperature)

    def enthalpy(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._table.at(pressure).enthalpy(temperature)

    def temperature(self, enthalpy: Array, pressure: Array = ATMOSPHERE) -> Array:
        return self._table.at(pressure).temperature(enthalpy)

    def is_gas(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Mask:
        return self.density_at(temperature, pressure) < self._critical_density

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        return properties_of(self._table.at(pressure).values(temperature))


@lru_cache(maxsize=16)
def _table(substance: Substance, gas: bool) -> PressureTable:
    isobar = partial(substance.isobar, gas=gas)
    return PressureTable(isobar, NODE_COUNT, substance.critical_pressure)


def _has_glide(substance: Substance) -> bool:
    dew, bubble = (
        line.temperature_at(ATMOSPHERE) for line in (substance.dew_line, substance.bubble_line)
    )
    return bool(dew - bubble > _GREATEST_GLIDE)


class PureFluid(RealFluid):
    """The liquid or the vapour of a substance. Above the critical pressure the two are one."""

    def __init__(self, spec: str, substance: Substance, gas: bool) -> None:
        self.substance = substance
        self.freezing_point = substance.triple_temperature
        self._glides = _has_glide(substance)
        self._line = substance.bubble_line if self._glides and not gas else substance.dew_line
        if gas:
            span = float(self._line.temperature_at(ATMOSPHERE)), substance.highest_temperature
        else:
            span = substance.triple_temperature, substance.hottest_saturated_liquid
        super().__init__(spec, _table(substance, gas), span, substance.critical_density, gas)

    def span_at(self, pressure: Array) -> tuple[Array, Array]:
        substance = self.substance
        if self.gas:
            return substance.triple_temperature, substance.highest_temperature
        liquid = np.maximum(self.span[1], self._line.temperature_at(pressure))
        high = select(self._supercritical(pressure), substance.highest_temperature, liquid)
        return substance.triple_temperature, high

    def reach_at(self, pressure: Array) -> tuple[Array, Array]:
        low, high = super().reach_at(pressure)
        if self.gas:
            # Below the triple pressure no dew point stops the gas, but it does turn to frost.
            frost = np.maximum(low, self._line.extended_to(pressure))
            low = select(pressure < self.substance.triple_pressure, frost, low)
        return low, high

    def saturation_temperature(self, pressure: Array) -> Array:
        exists = (pressure >= self.substance.triple_pressure) & ~self._supercritical(pressure)
        return select(exists, self._line.temperature_at(pressure), np.nan)

    def freezing_temperature(self, pressure: Array) -> Array:
        melting = np.interp(pressure, *self.substance.melting_line)
        return select(self._supercritical(pressure), melting, -np.inf) if self.gas else melting

    def is_gas(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Mask:
        supercritical = self._supercritical(pressure)
        named = Fluid.is_gas(self, temperature, pressure)
        if not supercritical.any():
            return named
        return np.where(supercritical, super().is_gas(temperature, pressure), named)[()]

    def check_phase(
        self, work: Draft, side: Side, coldest: Array, hottest: Array, pressure: Array
    ) -> None:
        if not self.gas:
            self._check_liquid_exists(work, side, pressure)
        super().check_phase(work, side, coldest, hottest, pressure)
        self._check_accuracy(work, side, coldest, hottest, pressure)

    def _phase_cure(self, side: Side) -> Message:
        name = self._spec.partition(":")[0]
        is_water = self.substance.name == "Water"
        if is_water and not self.gas:
            return Message(N_("If you mean the vapour, write “superheated steam”."))
        if not self.gas:
            return Message(N_("If you mean the vapour, write {name}."), name=f"{name}:gas")
        template = N_("If you mean the liquid, write {name}.")
        if side.name == "hot" and not self._glides:
            template = N_(
                "If you mean the liquid, write {name}. A double pipe can also condense it: set "
                "“Hot stream's phase” (hot_phase) to condensing."
            )
        return Message(template, name="water" if is_water else f"{name}:liquid")

    def _supercritical(self, pressure: Array) -> np.ndarray:
        return np.greater_equal(pressure, self.substance.critical_pressure)

    def _check_liquid_exists(self, work: Draft, side: Side, pressure: Array) -> None:
        least = self.substance.triple_pressure
        if not anywhere(pressure < least):
            return
        template = N_(
            "{side} cannot be a liquid at {pressure}. Raise its pressure above {limit}. {cure}"
        )
        figures = {"pressure": Amount(pressure, KILOPASCAL), "limit": Amount(least, KILOPASCAL)}
        message = Message(template, side=side.label, cure=self._phase_cure(side), **figures)
        work.fail(f"{side.name}-boiling", pressure < least, message)

    def _check_accuracy(
        self, work: Draft, side: Side, coldest: Array, hottest: Array, pressure: Array
    ) -> None:
        substance = self.substance
        critical = substance.critical_temperature
        doubtful = self._table.doubtful(coldest, hottest, pressure)
        # Just above the critical pressure the peak of conductivity is too sharp for the nodes.
        widening = select(doubtful, _SHARP_PEAK_WIDENING, 1.0)
        margin = widening * max(_NEAR_CRITICAL_TEMPERATURE * (critical + ZERO_CELSIUS), 0.5)
        distance = np.abs(pressure / substance.critical_pressure - 1)
        near = distance < widening * _NEAR_CRITICAL_PRESSURE
        near = near & (coldest < critical + margin) & (hottest > critical - margin)
        overpressed = pressure > substance.highest_pressure
        if not any(map(anywhere, (near, doubtful, overpressed))):
            return
        template = N_(
            "{side} is close to its critical point, {t} and {pressure}. Its properties change "
            "steeply there and may be over 1 % off."
        )
        figures = {
            "t": Amount(critical, CELSIUS),
            "pressure": Amount(substance.critical_pressure, KILOPASCAL),
        }
        work.warn(f"{side.name}-near-critical", near, Message(template, side=side.label, **figures))

        template = N_(
            "{side}: CoolProp's viscosity or conductivity has a gap or a jump near this state, so "
            "the values here are estimates."
        )
        work.warn(
            f"{side.name}-uncertain-properties",
            doubtful & ~near,
            Message(template, side=side.label),
        )

        template = N_(
            "{side}: the pressure, {pressure}, is above the property data (up to {limit}), which "
            "are extrapolated."
        )
        figures = {
            "pressure": Amount(pressure, KILOPASCAL),
            "limit": Amount(substance.highest_pressure, KILOPASCAL),
        }
        work.warn(
            f"{side.name}-pressure-extrapolated",
            overpressed,
            Message(template, side=side.label, **figures),
        )


@dataclass(frozen=True, eq=False)
class Condensable:
    """Both phases of a pure substance, with one datum of enthalpy."""

    liquid: PureFluid
    vapour: PureFluid

    @property
    def critical_pressure(self) -> float:
        return self.vapour.substance.critical_pressure

    @property
    def triple_pressure(self) -> float:
        return self.vapour.substance.triple_pressure

    def saturation_temperature(self, pressure: Array) -> Array:
        """°C; NaN below the triple pressure and from the critical pressure up."""
        return self.vapour.saturation_temperature(pressure)


@lru_cache(maxsize=8)
def both_phases(substance: Substance) -> Condensable | None:
    """None for a blend that condenses over a range of temperatures."""
    if _has_glide(substance):
        return None
    return Condensable(
        liquid=PureFluid(f"{substance.name}:liquid", substance, gas=False),
        vapour=PureFluid(f"{substance.name}:gas", substance, gas=True),
    )
