"""Find a design: the oil cooler over the manual's allowed ranges, in one solve."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermo.datasets import read_rows
from thermo.models.oil_cooler_design import Inputs, Result, rules, solve

# Outer diameter and pitch. No pitch for 14 mm is both under 1.35 d and over d + 5 mm.
_TUBES = np.array(
    [(0.016, 0.021), (0.016, 0.0215), (0.019, 0.024), (0.019, 0.025), (0.019, 0.0255)]
)


@dataclass(frozen=True)
class Search:
    """Every candidate, along one axis. `varied` holds the inputs that tell them apart."""

    varied: dict[str, NDArray[np.float64]]
    result: Result

    @property
    def passing(self) -> NDArray[np.bool_]:
        return self.result.rules_failed == 0

    def best(self, by: str, count: int, most_slenderness: float = np.inf) -> NDArray[np.intp]:
        """The passing candidates with the least of an output; failing that, the nearest ones.

        The manual sets no upper limit to the length, so those over `most_slenderness` come last.
        """
        if self.passing.any():
            too_long = self.result.slenderness > most_slenderness
            order = np.lexsort((self.result.outputs[by], too_long, ~self.passing))
            return order[: min(count, self.passing.sum())]
        lacking = np.maximum(rules.LEAST_SLENDERNESS - self.result.slenderness, 0)
        order = np.lexsort((self.result.outputs[by], lacking, self.result.rules_failed))
        return order[: min(count, self.result.valid.sum())]

    def inputs_of(self, candidate: int) -> dict[str, Any]:
        return {name: round(float(values[candidate]), 9) for name, values in self.varied.items()}


def find_designs(case: Inputs) -> Search:
    """Vary the velocities, the cooling ratio, the passes and the tubes of a single case.

    The tubes keep the case's wall thickness, up to what leaves a bore in the smallest.
    """

    def steps(ends: tuple[float, float], step: float) -> NDArray[np.float64]:
        return np.linspace(*ends, round((ends[1] - ends[0]) / step) + 1)

    axes = (
        steps(rules.WATER_VELOCITY, 0.1),
        steps(rules.OIL_VELOCITY, 0.05),
        steps(rules.COOLING_RATIO, 0.1),
        np.array(rules.WATER_PASSES, float),
        np.arange(len(_TUBES)),
    )
    water, oil, ratio, passes, tube = (axis.ravel() for axis in np.meshgrid(*axes, indexing="ij"))
    outer, pitch = _TUBES[tube].T
    varied = {
        "water_velocity": water,
        "oil_velocity": oil,
        "cooling_ratio": ratio,
        "water_passes": passes,
        "tube_od": outer,
        "tube_id": outer - min(float(case.tube_od - case.tube_id), _TUBES.min() / 2),
        "pitch": pitch,
    }
    return Search(varied, solve(replace(case, **varied)))


def nearest_built(design: Result, count: int = 3) -> list[dict[str, str]]:
    """Nameplates of the built coolers that are closest in area and oil flow."""
    case = design.inputs
    flow = 3600 * design.oil_mass_flow / case.oil.at((case.oil_in + case.oil_out) / 2).density

    def distance(row: dict[str, str]) -> float:
        ratios = float(row["area_m2"]) / design.area, float(row["oil_flow_m3_h"]) / flow
        return float(np.hypot(*np.log(ratios)))

    return sorted(read_rows("oil_cooler_catalogue.csv"), key=distance)[:count]
