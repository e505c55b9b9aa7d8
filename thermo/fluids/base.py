"""What a model asks of a fluid: its properties, and whether they can be trusted there."""

from typing import Any

import numpy as np

from thermo.fluids.properties import Properties
from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.numerics import Array, Mask, anywhere, clip
from thermo.quantities import Limits
from thermo.units import ATMOSPHERE, CELSIUS, KILOPASCAL
from thermo.worksheet import Draft, Side

FLUID_PRESSURE = Limits(1e3, 5e7)

# Beyond its data a fluid is extrapolated by this share of their span, but no more than 50 K.
_NEARBY_SHARE = 0.25
_NEARBY_MOST = 50.0
_COLDEST = -270.0
# A stream exactly at saturation is still in its phase, whatever the rounding (K).
_SATURATION_SLACK = 1e-6


class Medium:
    """What flows on one side: a single-phase `Fluid`, or one that condenses or boils."""

    @property
    def spec(self) -> str | dict[str, Any]:
        """The name or the mapping that describes it in a case file."""
        raise NotImplementedError


class Fluid(Medium):
    """A single-phase fluid. `span` is the temperature range of its data at 1 atm, in °C."""

    span: tuple[float, float] = (-np.inf, np.inf)
    gas = False
    freezing_point = -np.inf

    def at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        """Properties, extrapolated near the data and NaN far from them."""
        low, high = self.reach_at(pressure)
        inside = (temperature >= low) & (temperature <= high)
        return self._properties(np.where(inside, temperature, np.nan)[()], pressure)

    def while_iterating(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        """Properties at a guess, which may stray. `check_range` must follow on the final value."""
        return self._properties(self._within_reach(temperature), pressure)

    def density_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        """That of `while_iterating`, which a fluid may find quicker alone."""
        return self.while_iterating(temperature, pressure).density

    def viscosity_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        """Likewise."""
        return self.while_iterating(temperature, pressure).viscosity

    def prandtl_at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        """Likewise."""
        return self.while_iterating(temperature, pressure).prandtl

    def enthalpy(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Array:
        """J/kg. It rises with the temperature everywhere, even where the fluid has no data."""
        raise NotImplementedError

    def temperature(self, enthalpy: Array, pressure: Array = ATMOSPHERE) -> Array:
        """The inverse of `enthalpy`."""
        raise NotImplementedError

    def is_gas(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Mask:
        """Where it is compressible; above the critical pressure, lighter than at that point."""
        return np.full(np.broadcast(temperature, pressure).shape, self.gas)[()]

    @property
    def reach(self) -> tuple[float, float]:
        """The temperatures up to which `span` is extrapolated."""
        low, high = self.span
        margin = min(_NEARBY_SHARE * (high - low), _NEARBY_MOST)
        return max(low - margin, _COLDEST), high + margin

    def span_at(self, pressure: Array) -> tuple[Array, Array]:
        """The temperature range of the data at a pressure."""
        return self.span

    def reach_at(self, pressure: Array) -> tuple[Array, Array]:
        """The temperatures up to which `span_at` is extrapolated."""
        low, high = self.span_at(pressure)
        margin = np.minimum(_NEARBY_SHARE * (high - low), _NEARBY_MOST)
        return np.maximum(low - margin, _COLDEST), high + margin

    def saturation_temperature(self, pressure: Array) -> Array:
        """Where a liquid boils or a gas condenses; NaN if it does not, or that is unknown."""
        return np.nan

    def freezing_temperature(self, pressure: Array) -> Array:
        """Where it freezes; -∞ if it does not, or that is unknown."""
        return self.freezing_point

    def check_range(
        self,
        work: Draft,
        side: Side,
        temperature: Array,
        wall: bool = False,
        pressure: Array = ATMOSPHERE,
    ) -> None:
        """Flag a temperature at which properties were taken outside the data."""
        (low, high), (lowest, highest) = self.span_at(pressure), self.reach_at(pressure)
        unreached = (temperature < lowest) | (temperature > highest)
        extrapolated = (temperature < low) | (temperature > high)
        if not (anywhere(unreached) or anywhere(extrapolated)):
            return
        figures = {
            "side": side.label,
            "place": N_("the wall temperature") if wall else N_("the temperature"),
            "t": Amount(temperature, CELSIUS),
            "low": low,
            "high": Amount(high, CELSIUS),
        }
        code = f"{side.name}-wall" if wall else side.name
        far = N_(
            "{side}: {place}, {t}, is far outside the property data ({low} to {high}). "
            "Choose another fluid, or give a table of its properties that reaches {t}."
        )
        if np.isinf(self.span[0]):
            far = N_(
                "{side}: {place} would be {t}, which is too cold for any fluid. Check the flows, "
                "and the unit of the specific heat."
            )
        near = N_(
            "{side}: {place}, {t}, is outside the property data ({low} to {high}), which are "
            "extrapolated."
        )
        work.fail(f"{code}-no-properties", unreached, Message(far, **figures))
        work.warn(f"{code}-extrapolated", extrapolated, Message(near, **figures))

    def check_phase(
        self, work: Draft, side: Side, coldest: Array, hottest: Array, pressure: Array
    ) -> None:
        """Flag a stream that does not stay in its phase between its ends."""
        limit = self.freezing_temperature(pressure)
        if anywhere(frozen := coldest < limit):
            template = N_(
                "{side} freezes: {t} is below {limit}. Raise its inlet temperature, or cool it "
                "less: with more of its flow, a warmer coolant or a smaller apparatus."
            )
            figures = {"t": Amount(coldest, CELSIUS), "limit": Amount(limit, CELSIUS)}
            work.fail(
                f"{side.name}-freezing", frozen, Message(template, side=side.label, **figures)
            )
        self._check_saturation(work, side, coldest if self.gas else hottest, pressure, wall=False)

    def check_wall(self, work: Draft, side: Side, wall: Array, pressure: Array) -> None:
        """Flag a wall at which the stream may change phase, or that is outside the data."""
        self.check_wall_phase(work, side, wall, pressure)
        self.check_range(work, side, wall, wall=True, pressure=pressure)

    def check_wall_phase(self, work: Draft, side: Side, wall: Array, pressure: Array) -> None:
        limit = self.freezing_temperature(pressure)
        if anywhere(frozen := wall < limit):
            template = N_(
                "{side} may freeze on the wall, which is at {t}; it freezes at {limit}. Ice would "
                "lower the duty and may block the flow."
            )
            figures = {"t": Amount(wall, CELSIUS), "limit": Amount(limit, CELSIUS)}
            message = Message(template, side=side.label, **figures)
            work.warn(f"{side.name}-wall-freezing", frozen, message)
        self._check_saturation(work, side, wall, pressure, wall=True)

    def _within_reach(self, temperature: Array) -> Array:
        low, high = self.reach
        return clip(temperature, low, high)

    def _phase_cure(self, side: Side) -> Message | None:
        """What else to do about a stream in the wrong phase."""
        return None

    def _check_saturation(
        self, work: Draft, side: Side, temperature: Array, pressure: Array, wall: bool
    ) -> None:
        limit = self.saturation_temperature(pressure)
        beyond = (limit - temperature if self.gas else temperature - limit) > _SATURATION_SLACK
        if not anywhere(beyond):
            return
        code, template = _PHASE_CHANGES[self.gas, wall]
        message = Message(
            template,
            side=side.label,
            t=Amount(temperature, CELSIUS),
            limit=Amount(limit, CELSIUS),
            pressure=Amount(pressure, KILOPASCAL),
        )
        if not wall and (cure := self._phase_cure(side)):
            message = Message("{finding} {cure}", finding=message, cure=cure)
        (work.warn if wall else work.fail)(f"{side.name}-{code}", beyond, message)

    def _properties(self, temperature: Array, pressure: Array) -> Properties:
        raise NotImplementedError


# By (gas, at the wall).
_PHASE_CHANGES: dict[tuple[bool, bool], tuple[str, Text]] = {
    (False, False): (
        "boiling",
        N_(
            "{side} is boiling: {t} is above {limit}, its boiling point at {pressure}. Raise its "
            "pressure or keep it cooler."
        ),
    ),
    (False, True): (
        "wall-boiling",
        N_("{side} may boil at the wall, which is at {t}; it boils at {limit} under {pressure}."),
    ),
    (True, False): (
        "condensing",
        N_(
            "{side} is condensing: {t} is below {limit}, its dew point at {pressure}. Lower its "
            "pressure or keep it warmer."
        ),
    ),
    (True, True): (
        "wall-condensing",
        N_(
            "{side} may condense on the wall, which is at {t}; its dew point is {limit} under "
            "{pressure}."
        ),
    ),
}
