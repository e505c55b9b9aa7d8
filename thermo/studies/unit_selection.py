"""Every standard unit for one duty: alone, in series and in parallel, in one solve."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermo.fluids.registry import changes_phase
from thermo.i18n import N_, Text
from thermo.models.shell_and_tube import Inputs, Result, catalogue, solve
from thermo.numerics import Array

MOST_IN_SERIES = 4
MOST_IN_PARALLEL = 4
_COMBINATIONS = MOST_IN_SERIES * MOST_IN_PARALLEL


@dataclass(frozen=True)
class Selection:
    """All candidates along one axis, unit by unit."""

    result: Result

    @property
    def fits(self) -> NDArray[np.bool_]:
        return self.result.rules_failed == 0

    def ranking(self, by: str = "cost") -> NDArray[np.intp]:
        """All candidates: those that fit by least "cost" or output, then the nearest misses.

        The cost of a unit is taken to grow as its area to the power 0.6.
        """
        result, case = self.result, self.result.inputs
        miss = np.abs(np.log((1 + result.area_margin) / (1.01 + case.least_margin)))
        count = np.asarray(case.units_in_series * case.units_in_parallel)
        score = count * (result.area / count) ** 0.6 if by == "cost" else result.outputs[by]
        return np.lexsort((count, np.where(self.fits, score, miss), result.rules_failed))

    def best_of_each_unit(self, by: str = "cost") -> NDArray[np.intp]:
        """Each unit's best combination, in the order of the ranking."""
        order = self.ranking(by)
        _units, first = np.unique(order // _COMBINATIONS, return_index=True)
        return order[np.sort(first)]

    def inputs_of(self, candidate: int) -> dict[str, Any]:
        names = ("unit", "units_in_series", "units_in_parallel")
        return {name: getattr(self.result.inputs, name)[candidate].item() for name in names}

    def reasons(self) -> dict[Text, NDArray[np.bool_]]:
        """For each reason of rejection, the candidates that it holds for."""
        result, case = self.result, self.result.inputs
        failed = {
            rule.code.removeprefix("rule-"): ~rule.passed & result.valid for rule in result.rules
        }
        none = np.zeros_like(result.valid)
        unreachable = np.any(
            [none, *(f.mask for f in result.errors if f.code == "unreachable-duty")], axis=0
        )
        return {
            N_("unreachable at any area"): unreachable,
            N_("no solution"): ~result.valid & ~unreachable,
            N_("too small"): failed["area-margin"],
            N_("tubes too slow"): failed.get("tube-velocity", none)
            & (result.tube_velocity < case.least_tube_velocity),
            N_("tubes too fast"): failed.get("tube-velocity", none)
            & (result.tube_velocity > case.most_tube_velocity),
            N_("shell too slow"): failed.get("shell-velocity", none)
            & (result.shell_velocity < case.least_shell_velocity),
            N_("shell too fast"): failed.get("shell-velocity", none)
            & (result.shell_velocity > case.most_shell_velocity),
            N_("tube pressure drop"): failed.get("tube-pressure-drop", none),
            N_("shell pressure drop"): failed.get("shell-pressure-drop", none),
        }


def rate_catalogue(case: Inputs) -> Selection:
    """A single case's duty on every unit, each with its own films and its true arrangement.

    A given film coefficient belongs to one unit, so it is dropped, except for a stream that
    changes phase, whose film does not depend on its velocity.
    """
    axes = catalogue.NAMES, np.arange(MOST_IN_SERIES) + 1, np.arange(MOST_IN_PARALLEL) + 1
    unit, series, parallel = (axis.ravel() for axis in np.meshgrid(*axes, indexing="ij"))
    films = (
        ("alpha_tube", "alpha_shell") if case.hot_side == "tube" else ("alpha_shell", "alpha_tube")
    )
    dropped: dict[str, Any] = {
        film: None
        for film, medium in zip(films, (case.hot_fluid, case.cold_fluid), strict=True)
        if not changes_phase(medium)
    }
    every = replace(
        case,
        unit=unit,
        units_in_series=series,
        units_in_parallel=parallel,
        arrangement="by-passes",
        **dropped,
    )
    return Selection(solve(every))


def heat_balance(rated: Result) -> Result:
    """A result with the duty's flows and outlets, even where the unit's passes cannot reach it."""
    return rated if rated.valid.all() else solve(replace(rated.inputs, arrangement="counterflow"))


def at_other_loads(case: Inputs, balance: Result, cold_mass_flow: Array) -> Result:
    """The unit with both flows scaled together, at the four temperatures of `balance`."""
    return solve(
        replace(
            case,
            hot_mass_flow=None,
            hot_volume_flow=None,
            cold_volume_flow=None,
            cold_mass_flow=cold_mass_flow,
            hot_out=balance.hot_out,
            cold_out=balance.cold_out,
        )
    )
