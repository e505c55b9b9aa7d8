"""The ends of a double pipe's temperature sliders."""

import math
from collections.abc import Sequence

from thermo.models.double_pipe import Result

# Of the difference between the inlets. Nearer than this, the length has its pole.
_MARGIN = 0.04
_LEAST_DIFFERENCE = 10


def slider_spans(working: Result, names: Sequence[str]) -> dict[str, tuple[float, float] | None]:
    """Stops are few, so none is spent on an outlet that lies beyond an inlet."""
    case = working.inputs
    if case.hot_in is None or case.hot_in - case.cold_in < _LEAST_DIFFERENCE:
        return dict.fromkeys(names)
    margin = _MARGIN * (case.hot_in - case.cold_in)
    between = math.ceil(case.cold_in + margin), math.floor(case.hot_in - margin)
    found: dict[str, tuple[float, float]] = {"hot_out": between, "cold_out": between}
    if outlets := [t for t in (case.hot_out, case.cold_out) if t is not None]:
        hottest = math.ceil(2 * case.hot_in - case.cold_in)
        found["hot_in"] = math.ceil(max(outlets) + margin), hottest
    return {name: found.get(name) for name in names}
