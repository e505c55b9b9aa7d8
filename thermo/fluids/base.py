"""What a model asks of a fluid: its properties, and whether they can be trusted there."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.numerics import Array
from thermo.units import ATMOSPHERE, CELSIUS, KILOPASCAL
from thermo.worksheet import Draft, Side

# Beyond its data a fluid is extrapolated by this share of their span, but no more than 50 K.
_NEARBY_SHARE = 0.25
_NEARBY_MOST = 50.0


@dataclass(frozen=True)
class Properties:
    """SI properties; `viscosity` is dynamic and `expansion` is the volumetric coefficient."""

    density: Array
    cp: Array
    conductivity: Array
    viscosity: Array
    expansion: Array

    @property
    def kinematic_viscosity(self) -> Array:
        return self.viscosity / self.density

    @property
    def prandtl(self) -> Array:
        return self.viscosity * self.cp / self.conductivity


class Medium:
    """What flows on one side: a single-phase `Fluid`, or one that condenses or boils."""

    @property
    def spec(self) -> str | dict[str, Any]:
        """The name or the mapping that describes it in a case file."""
        raise NotImplementedError


class Fluid(Medium):
    """A single-phase fluid. `span` is the temperature range of its data, in °C."""

    span: tuple[float, float] = (-np.inf, np.inf)
    gas = False
    freezing_point = -np.inf

    def at(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        """Properties, extrapolated near the data and NaN far from them."""
        low, high = self.reach
        inside = (temperature >= low) & (temperature <= high)
        return self._properties(np.where(inside, temperature, np.nan)[()], pressure)

    def while_iterating(self, temperature: Array, pressure: Array = ATMOSPHERE) -> Properties:
        """Properties at a guess, which may stray. `check_range` must follow on the final value."""
        return self._properties(np.clip(temperature, *self.reach), pressure)

    @property
    def reach(self) -> tuple[float, float]:
        """The temperatures up to which the data are extrapolated."""
        low, high = self.span
        margin = min(_NEARBY_SHARE * (high - low), _NEARBY_MOST)
        return max(low - margin, -270.0), high + margin

    def saturation_temperature(self, pressure: Array) -> Array:
        """Where a liquid boils or a gas condenses; NaN if that is unknown."""
        return np.nan

    def check_range(self, work: Draft, side: Side, temperature: Array, wall: bool = False) -> None:
        """Flag a temperature at which properties were taken outside the data."""
        (low, high), (lowest, highest) = self.span, self.reach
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
            "Choose another fluid or give its properties."
        )
        near = N_(
            "{side}: {place}, {t}, is outside the property data ({low} to {high}), which are "
            "extrapolated."
        )
        work.fail(
            f"{code}-no-properties",
            (temperature < lowest) | (temperature > highest),
            Message(far, **figures),
        )
        work.warn(
            f"{code}-extrapolated",
            (temperature < low) | (temperature > high),
            Message(near, **figures),
        )

    def check_phase(
        self, work: Draft, side: Side, coldest: Array, hottest: Array, pressure: Array
    ) -> None:
        """Flag a stream that does not stay in its phase between its ends."""
        template = N_("{side} freezes: {t} is below {limit}. Raise its temperature.")
        freezing = {"t": Amount(coldest, CELSIUS), "limit": Amount(self.freezing_point, CELSIUS)}
        work.fail(
            f"{side.name}-freezing",
            coldest < self.freezing_point,
            Message(template, side=side.label, **freezing),
        )
        self._check_saturation(work, side, coldest if self.gas else hottest, pressure, wall=False)

    def check_wall(self, work: Draft, side: Side, wall: Array, pressure: Array) -> None:
        """Flag a wall at which the stream may change phase, or that is outside the data."""
        self._check_saturation(work, side, wall, pressure, wall=True)
        self.check_range(work, side, wall, wall=True)

    def _check_saturation(
        self, work: Draft, side: Side, temperature: Array, pressure: Array, wall: bool
    ) -> None:
        limit = self.saturation_temperature(pressure)
        beyond = temperature < limit if self.gas else temperature > limit
        code, template = _PHASE_CHANGES[self.gas, wall]
        message = Message(
            template,
            side=side.label,
            t=Amount(temperature, CELSIUS),
            limit=Amount(limit, CELSIUS),
            pressure=Amount(pressure, KILOPASCAL),
        )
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
