"""Nonsense is refused by field; what is only infeasible is flagged point by point."""

import numpy as np
import pytest

import thermo


@pytest.mark.parametrize(
    ("model", "inputs", "field", "told"),
    [
        ("oil-cooler", {"oil_flow": 0}, "oil_flow", "above 0"),
        ("oil-cooler", {"oil_flow": [0.02, -1]}, "oil_flow", "above 0"),
        ("oil-cooler", {"oil_flow": 1e-300}, "oil_flow", "at least"),
        ("oil-cooler", {"oil_in": float("nan")}, "oil_in", "not a number"),
        ("oil-cooler", {"oil_in": "warm"}, "oil_in", "not a number"),
        ("oil-cooler", {"oil_in": True}, "oil_in", "not a number"),
        ("oil-cooler", {"oil_in": np.inf}, "oil_in", "at most"),
        ("oil-cooler", {"oil_in": None}, "oil_in", "is empty"),
        ("oil-cooler", {"tube_id": 0.02}, "tube_id", "20 mm, wider than the tube"),
        ("oil-cooler", {"tube_od": 0.025}, "row_pitch", "overlap"),
        ("oil-cooler", {"tube_count": 10.5}, "tube_count", "whole number"),
        ("oil-cooler", {"arrangement": "zigzag"}, "arrangement", "counterflow, parallel"),
        ("oil-cooler", {"oil": "steam"}, "oil", "cannot condense"),
        ("oil-cooler", {"cooling_ration": 2}, "cooling_ration", "Did you mean cooling_ratio"),
        ("oil-cooler", {"preset": "mb"}, "preset", "mb-63-90"),
        ("oil-cooler", {"oil_in": [50, 55], "water_in": [1, 2, 3]}, "oil_in", "broadcast"),
        ("double-pipe", {"shell_id": 0.076}, "shell_id", "no annulus"),
        ("double-pipe", {"hot_mass_flow": 0.03}, "hot_mass_flow", "Clear that one"),
        ("double-pipe", {"hot_out": None}, "hot_out", "Give all but one"),
        ("double-pipe", {"find": "outlets"}, "hot_mass_flow", "both flows"),
        ("double-pipe", {"cold_fluid": "steam"}, "alpha_cold", "no correlation"),
        ("exchanger", {"cold_out": 70}, "cold_out", "Clear it"),
        ("exchanger", {"hot_out": None}, "hot_out", "set the duty"),
        ("exchanger", {"hot_capacity_rate": np.inf}, "cold_out", "keeps its temperature"),
        ("kettle", {}, "model", "oil-cooler"),
    ],
)
def test_nonsense_is_refused_naming_the_field(model, inputs, field, told):
    with pytest.raises(thermo.InputError, match=told) as refusal:
        thermo.solve(model, **inputs)
    assert field in refusal.value.fields
    assert field in str(refusal.value)


@pytest.mark.parametrize(
    ("model", "fixed", "name", "good", "bad", "code"),
    [
        ("oil-cooler", {}, "water_in", 33, 60, "no-driving-force"),
        ("oil-cooler", {"find": "outlets"}, "water_in", 33, 55, "no-driving-force"),
        ("oil-cooler", {}, "water_in", 33, 45, "temperature-cross"),
        ("oil-cooler", {}, "water_in", 33, -5, "water-freezing"),
        ("oil-cooler", {}, "oil_out", 45, 56, "hot-not-cooled"),
        ("oil-cooler", {}, "cooling_ratio", 1.6, 0.1, "temperature-cross"),
        ("oil-cooler", {}, "cooling_ratio", 1.6, 0.23, "unreachable-duty"),
        ("oil-cooler", {}, "casing_area", 5, 5000, "casing-takes-all"),
        ("oil-cooler", {}, "oil_in", 55, 200, "oil-no-properties"),
        (
            "oil-cooler",
            {"oil": "engine-oil", "oil_in": 150, "oil_out": 120, "water_pressure": 1e5},
            "water_in",
            50,
            95,
            "water-boiling",
        ),
        ("double-pipe", {}, "cold_out", 70, 110, "cold-boiling"),
        ("double-pipe", {}, "cold_out", 70, 10, "cold-not-heated"),
        ("double-pipe", {"arrangement": "parallel"}, "cold_out", 40, 70, "unreachable-duty"),
        ("double-pipe", {"preset": "fuel-oil-steam"}, "hot_in", 150, 110, "temperature-cross"),
        ("exchanger", {"preset": "steam-heater"}, "cold_out", 80, 130, "temperature-cross"),
        ("exchanger", {"preset": "steam-heater"}, "cold_out", 80, 10, "cold-not-heated"),
    ],
)
def test_an_error_gives_nan_at_its_point_only(model, fixed, name, good, bad, code):
    result = thermo.solve(model, **fixed, **{name: [good, bad]})
    assert [(flag.code, flag.mask.tolist()) for flag in result.errors] == [(code, [False, True])]
    assert result.valid.tolist() == [True, False]
    assert all(np.isnan(value[1]) for value in result.outputs.values())
    assert not any(flag.mask[1] for flag in result.warnings)
    assert result.area[0] == pytest.approx(thermo.solve(model, **fixed, **{name: good}).area)
    assert thermo.solve(model, **fixed, **{name: bad}).errors[0].message == result.errors[0].message


@pytest.mark.parametrize(
    ("model", "inputs", "code"),
    [
        ("oil-cooler", {"water_velocity": 0.45}, "water-not-turbulent"),
        ("oil-cooler", {"water_velocity": 0.2}, "water-under-one-pass"),
        (
            "oil-cooler",
            {"correction_factor": 0.863, "cooling_ratio": 0.23},
            "given-factor-too-high",
        ),
        ("oil-cooler", {"correction_factor": 1, "find": "outlets"}, "given-factor-too-high"),
        ("oil-cooler", {"water_in": 2}, "oil-wall-extrapolated"),
        ("double-pipe", {"cold_mass_flow": 0.1}, "hot-compressible"),
        ("double-pipe", {"preset": "fuel-oil-steam", "hot_side": "tube"}, "condensing-in-tube"),
        (
            "double-pipe",
            {"preset": "fuel-oil-steam", "cold_fluid": "water", "cold_out": 90},
            "cold-wall-boiling",
        ),
        (
            "double-pipe",
            {"preset": "fuel-oil-steam", "flow_model": "dispersion", "peclet_method": "taylor"},
            "taylor-undeveloped",
        ),
    ],
)
def test_a_warning_keeps_the_number(model, inputs, code):
    result = thermo.solve(model, **inputs)
    assert code in [flag.code for flag in result.warnings]
    assert result.area > 0


def test_a_range_warning_gives_the_figures():
    (flag,) = thermo.solve("oil-cooler", oil_side="channel").flags
    assert "Re = 489 is below this correlation's 10 000" in flag.message
