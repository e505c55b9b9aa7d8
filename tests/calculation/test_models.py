"""Conservation, round trips and broadcasting, on random cases of every model."""

import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import assume, given
from hypothesis import strategies as st

import thermo
from thermo.correlations.arrangements import ARRANGEMENTS
from thermo.correlations.ducts import METHODS
from thermo.fluids import get_fluid
from thermo.models import oil_cooler
from thermo.quantities import quantities

PRESETS = [(model.name, preset) for model in thermo.MODELS.values() for preset in model.presets]
arrangements = st.sampled_from(list(ARRANGEMENTS))


def cases(**strategies):
    return st.fixed_dictionaries(strategies)


def one_of(*options):
    return st.sampled_from(options)


def enthalpy_change(fluid, inlet, outlet):
    return abs(
        np.subtract(*(PropsSI("H", "T", t + 273.15, "P", 101325, fluid) for t in (inlet, outlet)))
    )


@given(
    cases(
        arrangement=arrangements,
        shells=st.integers(1, 4),
        hot_out=st.floats(40, 159),
        hot_capacity_rate=st.floats(500, 2e4),
        cold_capacity_rate=st.one_of(st.floats(5e3, 5e4)),
    )
)
def test_exchanger_balances_and_rates_back(inputs):
    sized = thermo.solve("exchanger", **inputs)
    assume(sized.valid)
    assert sized.duty == pytest.approx(inputs["cold_capacity_rate"] * (sized.cold_out - 20))
    assert sized.duty == pytest.approx(640 * sized.area * sized.correction_factor * sized.lmtd)
    rated = thermo.solve("exchanger", **inputs, find="outlets", area=sized.area)
    assert rated.outputs == pytest.approx(sized.outputs, rel=1e-6, nan_ok=True)


@given(
    cases(
        preset=one_of(*thermo.MODELS["oil-cooler"].presets),
        oil=one_of("turbine-22-fit", "turbine-46", "engine-oil"),
        arrangement=arrangements,
        oil_side=one_of("bank", "channel", "wire-loop"),
        cooling_ratio=st.floats(0.8, 3),
        water_velocity=st.floats(0.05, 3),
        oil_out=st.floats(42, 54),
        water_in=st.floats(2, 33),
        water_fouling=st.floats(0, 1e-3),
        casing_area=one_of(0, 8),
    )
)
def test_oil_cooler_balances_and_rates_back(inputs):
    sized = thermo.solve("oil-cooler", **inputs)
    assert sized.valid
    mean = (inputs["water_in"] + sized.water_out) / 2
    water = sized.water_flow * PropsSI("D", "T", mean + 273.15, "P", 101325, "Water")
    taken = water * enthalpy_change("Water", inputs["water_in"], sized.water_out)
    assert sized.duty - sized.casing_loss == pytest.approx(taken, rel=1e-3)
    assert (
        sized.oil_share + sized.water_share + sized.wall_share + sized.fouling_share
        == pytest.approx(1)
    )
    rated = thermo.solve("oil-cooler", **inputs, find="outlets", installed_area=sized.area)
    # The laminar water film depends a little on the installed tube length.
    tolerance = 1e-6 if sized.water_reynolds > 4000 else 0.02
    for name in ("duty", "oil_out", "water_out", "k", "pump_power"):
        assert getattr(rated, name) == pytest.approx(getattr(sized, name), rel=tolerance)


@pytest.mark.slow
@given(
    cases(
        hot_fluid=one_of("air", "water", "engine-oil"),
        hot_pressure=st.just(5e5),
        method=one_of("local", "mean"),
        hot_side=one_of("annulus", "tube"),
        arrangement=one_of("counterflow", "parallel"),
        correlation=one_of(*METHODS),
        wall_model=one_of("cylinder", "flat"),
        flow_model=one_of("plug", "dispersion", "cells", "mixed"),
        peclet_method=one_of("given", "power-law", "taylor"),
        dispersed_stream=one_of("hot", "cold"),
        cold_mass_flow=st.floats(0.005, 2),
        hot_out=st.floats(70, 120),
        cold_out=st.floats(25, 60),
    )
)
def test_double_pipe_balances_and_rates_back(inputs):
    sized = thermo.solve("double-pipe", **inputs)
    assert sized.valid
    taken = inputs["cold_mass_flow"] * enthalpy_change("Water", 20, inputs["cold_out"])
    assert sized.duty == pytest.approx(taken, rel=2e-3)
    t = np.linspace(inputs["hot_out"], 130, 2001)
    cp = get_fluid(inputs["hot_fluid"]).at(t, 5e5).cp
    assert sized.duty == pytest.approx(sized.hot_mass_flow * np.trapezoid(cp, t), rel=1e-4)
    assert sized.duty == pytest.approx(sized.k * sized.area * sized.mean_dt)
    middles = (np.arange(20_000) + 0.5) / 20_000
    profiles, k, tolerance = sized.profiles(middles), sized.k, 1e-4
    if inputs["method"] == "local":
        # The closed forms of mixing take one specific heat for each stream. One that
        # changes evenly bows the profile by up to an eighth of its change.
        bow = max(0.01, np.ptp(cp) / cp.mean() / 8)
        course, tolerance = sized.course(), 2e-3 if inputs["flow_model"] == "plug" else bow
        k = np.interp(middles, course.position, course.k)
    passed = sized.area * np.mean(k * (profiles.hot - profiles.cold))
    assert passed == pytest.approx(sized.duty, rel=tolerance)
    rated = thermo.solve(
        "double-pipe",
        **inputs,
        find="outlets",
        length=sized.length,
        hot_mass_flow=sized.hot_mass_flow,
    )
    assert rated.outputs == pytest.approx(sized.outputs, rel=1e-5, abs=1e-9, nan_ok=True)


@pytest.mark.parametrize("missing", ["hot_mass_flow", "cold_mass_flow", "hot_out", "cold_out"])
def test_the_balance_finds_any_one_of_its_four_terms(missing):
    known = thermo.solve("double-pipe")
    found = thermo.solve("double-pipe", **{"hot_mass_flow": known.hot_mass_flow, missing: None})
    assert found.outputs == pytest.approx(known.outputs, rel=1e-7, nan_ok=True)


@pytest.mark.parametrize("flow_model", ["plug", "dispersion", "mixed"])
def test_steam_condenses_as_nusselts_film_at_the_solved_wall(flow_model):
    inputs = {
        "cold_fluid": "water",
        "cold_mass_flow": 0.4,
        "cold_out": 80,
        "flow_model": flow_model,
        "method": "mean",
    }
    result = thermo.solve("double-pipe", "fuel-oil-steam", **inputs)

    def saturated(key, t, quality):
        return PropsSI(key, "T", t + 273.15, "Q", quality, "Water")

    heat = saturated("H", 142.9, 1) - saturated("H", 142.9, 0)
    density, conductivity, viscosity = (
        saturated(key, (142.9 + result.hot_wall) / 2, 0) for key in "DLV"
    )
    drop = 142.9 - result.hot_wall
    group = 9.81 * density * (density - saturated("D", 142.9, 1)) * conductivity**3 * heat
    assert result.alpha_hot == pytest.approx(
        0.725 * (group / (viscosity * 0.025 * drop)) ** 0.25, rel=1e-3
    )
    assert result.alpha_hot * drop == pytest.approx(result.k * (142.9 - 55))
    assert result.hot_mass_flow * heat == pytest.approx(result.duty, rel=1e-4)
    rated = thermo.solve(
        "double-pipe", "fuel-oil-steam", **inputs, find="outlets", length=result.length
    )
    assert (rated.cold_out, rated.hot_mass_flow) == pytest.approx((80, result.hot_mass_flow))


def test_steam_boils_water_across_a_constant_difference():
    result = thermo.solve(
        "double-pipe", "fuel-oil-steam", cold_fluid="steam", cold_in=100, alpha_cold=5000
    )
    assert result.duty == pytest.approx(300 / 3600 * 2256.4e3, rel=1e-4)
    assert result.area == pytest.approx(result.duty / (result.k * 42.9))


def test_oil_cooler_hydraulics_by_hand():
    result = thermo.solve(
        "oil-cooler", find="outlets", water_section=576 / 4 * np.pi * 0.014**2 / 4, oil_passes=16
    )
    length = 63 / (np.pi * 0.016 * 576)
    heads = 0.316 / result.water_reynolds**0.25 * 4 * length / 0.014 + 2 * 4 + 2.5 * 3 + 2 * 1.5
    assert result.water_passes == pytest.approx(4)
    assert result.water_pressure_drop == pytest.approx(
        1.15 * 994.2 * result.water_velocity**2 / 2 * heads, rel=1e-3
    )
    heads = 3 * 10 / result.oil_reynolds**0.2 * 16 + 1.5 * 8 + 1.5 * 7 + 2.5 + 2 * 1.5
    assert result.oil_pressure_drop == pytest.approx(1.15 * 859.5 * 0.6875**2 / 2 * heads, rel=1e-3)
    work = result.water_flow * result.water_pressure_drop + 0.022 * result.oil_pressure_drop
    assert result.pump_power == pytest.approx(work / (0.72 * 0.95))


@pytest.mark.parametrize(("model", "preset"), PRESETS)
def test_every_numeric_input_broadcasts_and_equals_its_single_case(model, preset):
    values = thermo.get_model(model).values(preset, {})
    for name, quantity in quantities(thermo.get_model(model).inputs_type).items():
        start = values[name]
        if start is None:
            continue
        pair = [
            start,
            start + 1 if quantity.limits.whole else start * 0.97 or quantity.usual[1] / 10,
        ]
        pair[1] = max(pair[1], quantity.limits.low)
        both = thermo.solve(model, preset, **{name: pair})
        single = thermo.solve(model, preset, **{name: pair[1]})
        assert both.valid.shape == (2,)
        assert both.steps == ()
        second = {output: value[1] for output, value in both.outputs.items()}
        assert second == pytest.approx(single.outputs, rel=1e-6, abs=1e-9, nan_ok=True), name
        assert [f.code for f in both.flags if f.mask[1]] == [f.code for f in single.flags]


def test_inputs_and_fluid_properties_broadcast_against_each_other():
    oil = {
        "density": 860,
        "cp": 1960,
        "conductivity": 0.127,
        "viscosity": np.array([[0.01], [0.02]]),
    }
    grid = thermo.solve("oil-cooler", oil=oil, cooling_ratio=[1, 2, 3])
    assert {value.shape for value in grid.outputs.values()} == {(2, 3)}
    single = thermo.solve("oil-cooler", oil=oil | {"viscosity": 0.02}, cooling_ratio=3)
    assert grid.area[1, 2] == pytest.approx(single.area)


def test_an_empty_sweep_gives_empty_outputs():
    assert thermo.solve("oil-cooler", cooling_ratio=[]).area.shape == (0,)


@pytest.mark.parametrize(
    ("model", "name", "span", "output"),
    [
        ("oil-cooler", "water_velocity", (0.05, 1), "alpha_water"),
        ("double-pipe", "cold_mass_flow", (0.002, 0.6), "length"),
    ],
)
def test_models_are_continuous_across_the_flow_regimes(model, name, span, output):
    result = thermo.solve(model, **{name: np.geomspace(*span, 5000)})
    assert np.abs(np.diff(np.log(getattr(result, output)))).max() < 0.005


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "name", "span", "points"),
    [
        ("oil-cooler", "cooling_ratio", (1, 2.4), 10**6),
        ("double-pipe", "cold_mass_flow", (0.001, 0.02), 10**5),
    ],
)
def test_a_large_sweep_makes_no_more_python_calls_than_a_small_one(model, name, span, points):
    def calls(count):
        made = []
        sys.setprofile(lambda frame, event, argument: made.append(event))
        try:
            result = thermo.solve(model, **{name: np.linspace(*span, count)})
        finally:
            sys.setprofile(None)
        assert result.valid.sum() == count
        return len(made)

    assert calls(points) < 2 * calls(100)


def test_a_model_can_be_imported_and_solved_directly():
    values = thermo.get_model("oil-cooler").preset("mb-63-90").inputs
    result = oil_cooler.solve(oil_cooler.Inputs(**values))
    assert isinstance(result, oil_cooler.Result)
    assert result.area == thermo.solve("oil-cooler").area
