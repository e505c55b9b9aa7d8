"""The performance criteria, for any apparatus whose velocities can be scaled.

Almost any measure buys area with pump power. To compare them fairly, both streams of the changed
apparatus are slowed or sped up together, at the same flows, until its pump power is the original's.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from thermo.i18n import N_, Text
from thermo.messages import Message
from thermo.numerics import Array
from thermo.results import BaseResult

INSERTS = {"twisted-tape": N_("Twisted tape"), "corrugated": N_("Corrugated tube")}
_SPEEDS = (1 / 40, 8.0)
_EQUAL_WITHIN = 1e-3


@dataclass(frozen=True)
class Steps:
    """How far the measures go."""

    faster: float = 1.25
    smaller: float = 0.75


@dataclass(frozen=True)
class Measure:
    """A changed apparatus; or, with no `design`, a measure that `remark` says does not apply."""

    name: str
    title: Text
    remark: Message
    design: Any = None
    has_friction_data: bool = True


@dataclass(frozen=True)
class Outcome:
    """Totals of a whole apparatus. `area` is that of the plain tubes, without any fins."""

    area: Array
    pump_power: Array
    duty: Array
    result: BaseResult[Any]


class Apparatus(Protocol):
    original: Any

    def measures(self, steps: Steps) -> Iterator[Measure]: ...

    def size(self, design: Any, speed: Array = 1.0) -> Outcome:
        """For the original duty, with both velocities times `speed`."""

    def rate(self, design: Any, speed: Array, area: Array) -> Outcome: ...

    def tube_side(self, outcome: Outcome) -> tuple[Array, Array]:
        """The film coefficient and the friction factor inside the tube."""


@dataclass(frozen=True)
class Verdict:
    """An outcome is None where the measure does not apply, or no velocity gives equal power."""

    measure: Measure
    applied: Outcome | None = None
    at_equal_power: Outcome | None = None
    at_equal_power_and_area: Outcome | None = None
    performance_factor: float = np.nan


@dataclass(frozen=True)
class Comparison:
    """`verdicts` run from the most area saved to the least."""

    original: Outcome
    verdicts: list[Verdict]

    def saved(self, outcome: Outcome | None) -> float:
        return float(1 - outcome.area / self.original.area) if outcome else np.nan

    def gained(self, outcome: Outcome | None, total: str) -> float:
        return (
            float(getattr(outcome, total) / getattr(self.original, total) - 1)
            if outcome
            else np.nan
        )


def compare(apparatus: Apparatus, steps: Steps) -> Comparison:
    original = apparatus.size(apparatus.original)
    if not original.result.valid:
        return Comparison(original, [])
    verdicts = [_judge(apparatus, original, measure) for measure in apparatus.measures(steps)]
    return Comparison(
        original, sorted(verdicts, key=lambda v: float(v.applied.area) if v.applied else np.inf)
    )


def _judge(apparatus: Apparatus, original: Outcome, measure: Measure) -> Verdict:
    if measure.design is None:
        return Verdict(measure)
    applied = apparatus.size(measure.design)
    if not applied.result.valid:
        return Verdict(Measure(measure.name, measure.title, applied.result.errors[0].wording))
    if not measure.has_friction_data:
        return Verdict(measure, applied)
    factor = np.nan
    if measure.name in INSERTS:
        (alpha, friction), (plain_alpha, plain_friction) = map(
            apparatus.tube_side, (applied, original)
        )
        factor = float(alpha / plain_alpha / (friction / plain_friction) ** (1 / 3))
    return Verdict(
        measure,
        applied,
        _at_power(lambda speed: apparatus.size(measure.design, speed), original.pump_power),
        _at_power(
            lambda speed: apparatus.rate(measure.design, speed, original.area), original.pump_power
        ),
        factor,
    )


def _at_power(solve: Callable[[Array], Outcome], power: Array) -> Outcome | None:
    """At the speed nearest to 1 that takes this pump power. Two grids cost less than a search."""
    low, high = np.log(_SPEEDS)
    for _refinement in range(2):
        speeds = np.linspace(low, high, 41)
        with np.errstate(all="ignore"):
            excess = np.asarray(np.log(solve(np.exp(speeds)).pump_power / power))
        crossings = np.flatnonzero(excess[:-1] * excess[1:] <= 0)
        if not crossings.size:
            return None
        i = crossings[np.argmin(np.abs(speeds[crossings]))]
        (low, high), (below, above) = speeds[i : i + 2], excess[i : i + 2]
    outcome = solve(np.exp(low + (high - low) * below / (below - above)))
    return outcome if np.abs(outcome.pump_power / power - 1) < _EQUAL_WITHIN else None
