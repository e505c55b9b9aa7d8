"""Every figure in datasets/reference."""

import numpy as np
import pytest

import thermo
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.studies.validation import reference_cases

CASES = dict(reference_cases())


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_reference_case(case):
    variants = (
        [{"arrangement": name} for name in ARRANGEMENTS] if case.get("every_arrangement") else [{}]
    )
    declared = thermo.get_model(case["model"]).outputs
    for variant in variants:
        result = thermo.solve(case["model"], case.get("preset"), **case["inputs"], **variant)
        assert [flag.code for flag in result.flags] == case.get("flags", [])
        for name, expected in case["expected"].items():
            scale = declared[name].unit.scale if case.get("shown_units") else 1
            check_figure(case, name, getattr(result, name) / scale, expected)
        recorded = {step.symbol: step.value for step in result.steps}
        for symbol, printed in case.get("steps", {}).items():
            assert recorded[symbol] == pytest.approx(printed, rel=case["printed_tolerance"])


def check_figure(case, name, ours, expected):
    assert {"value", "printed"} & set(expected)
    if "value" in expected:
        relative = 0 if "absolute" in expected else expected.get("tolerance", case["tolerance"])
        np.testing.assert_allclose(
            ours, expected["value"], relative, expected.get("absolute", 0), err_msg=name
        )
    if "printed" in expected:
        agrees = ours == pytest.approx(expected["printed"], rel=case["printed_tolerance"])
        # A cause excuses a real difference only, so it cannot outlive one.
        assert agrees != ("cause" in expected), f"{name}: {ours} against {expected}"
