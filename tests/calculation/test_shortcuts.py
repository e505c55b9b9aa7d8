"""Each shortcut taken for speed gives what the long way gives."""

import numpy as np
import pytest

import thermo
from thermo.exchange import mean_method
from thermo.exchange.streams import HEATED, Feed
from thermo.exchange.two_streams import COLD
from thermo.exchange.walls import settle_walls
from thermo.fluids import get_fluid
from thermo.models.double_pipe import search, solve_structures
from thermo.models.oil_cooler import thermal
from thermo.models.oil_cooler.transfer import Bundle
from thermo.numerics import find_root_near

HEAVY_OIL = {
    "density_20": 900,
    "temperature_1": 40,
    "kinematic_viscosity_1": 4e-4,
    "temperature_2": 100,
    "kinematic_viscosity_2": 25e-6,
}


def random_coolers(count):
    generator = np.random.default_rng(0)

    def pick(*options):
        return options[generator.integers(len(options))]

    for _case in range(count):
        water_in, span = generator.uniform(-2, 80), generator.uniform(3, 70)
        yield {
            "oil": pick("turbine-22-fit", "turbine-22", HEAVY_OIL),
            "water_in": water_in,
            "oil_in": water_in + span,
            "oil_out": water_in + span * generator.uniform(0.3, 0.98),
            "cooling_ratio": 10 ** generator.uniform(-0.5, 1),
            "water_pressure": pick(5e4, 3e5),
            "water_velocity": generator.uniform(0.5, 3),
            "oil_velocity": 10 ** generator.uniform(-1.5, 0.5),
            "oil_side": pick("bank", "along", "channel", "wire-loop"),
            "insert": pick("plain", "twisted-tape", "corrugated"),
            "arrangement": pick("counterflow", "parallel"),
        }


def test_a_cooler_that_skips_the_march_is_far_from_any_of_its_flags(monkeypatch):
    def codes(case):
        return [flag.code for flag in thermo.solve("oil-cooler", **case).flags]

    marched = []
    with monkeypatch.context() as patch:
        patch.setattr(thermal, "check_mean_method", lambda *_arguments: marched.append(True))
        skipping = []
        for case in random_coolers(400):
            marched.clear()
            found = codes(case)
            if not marched:
                skipping.append((case, found))
    assert 50 < len(skipping) < 350

    monkeypatch.setattr(thermal, "is_mild", lambda _zone: False)
    monkeypatch.setattr(mean_method, "_is_uneven", lambda *_arguments: True)
    monkeypatch.setattr(mean_method, "TOLERATED_ERROR", mean_method.TOLERATED_ERROR / 2)
    for case, found in skipping:
        assert codes(case) == found, case


@pytest.mark.parametrize("oil", ["turbine-22-fit", "turbine-22", HEAVY_OIL])
def test_iterating_the_wall_factor_alone_gives_the_same_cooler(monkeypatch, oil):
    case = {
        "oil": oil,
        "oil_in": np.linspace(46, 90, 12),
        "cooling_ratio": 3,
        "oil_fouling": 2e-4,
        "oil_film_factor": [[0.5], [2]],
        "water_film_factor": 0.8,
    }
    short = thermo.solve("oil-cooler", **case)
    monkeypatch.setattr(Bundle, "settle", lambda bundle, work: settle_walls(work, bundle))
    long = thermo.solve("oil-cooler", **case)
    assert short.valid.all()
    np.testing.assert_allclose(short.oil_wall, long.oil_wall, rtol=0, atol=1e-6)
    np.testing.assert_allclose(short.area, long.area, rtol=1e-8)


@pytest.mark.parametrize("name", ["water", "air", "flue-gas", "turbine-22", "turbine-22-fit"])
@pytest.mark.parametrize("pressure", [3e5, np.array([[1e5], [8e5]])])
def test_one_property_equals_that_of_the_whole_set(name, pressure):
    fluid, temperature = get_fluid(name), np.r_[np.linspace(-200, 2500, 700), np.nan]
    whole = fluid.while_iterating(temperature, pressure)
    for one in ("density", "viscosity", "prandtl"):
        alone = getattr(fluid, f"{one}_at")(temperature, pressure)
        np.testing.assert_allclose(alone, getattr(whole, one), rtol=1e-12)


@pytest.mark.parametrize("least_ratio", [0.3, 0.7, 1.2])
def test_a_long_sweep_judged_by_its_extremes_equals_its_parts(least_ratio):
    ratios = np.linspace(least_ratio, 3, 2000)
    whole = thermo.solve("oil-cooler", cooling_ratio=ratios, oil_in=60)
    for part in np.split(np.arange(ratios.size), 8):
        alone = thermo.solve("oil-cooler", cooling_ratio=ratios[part], oil_in=60)
        np.testing.assert_allclose(whole.area[part], alone.area, rtol=1e-7)
        assert (whole.doubtful("area")[part] == alone.doubtful("area")).all()


@pytest.mark.parametrize("heat", [1e2, 1e4, 3e5])
def test_a_flow_by_volume_balances_at_its_mean_density(heat):
    water = get_fluid("water")
    feed = Feed(COLD, water, HEATED, np.array([1.0, 3.9, 20.0]), volume_flow=1e-3)
    stream = feed.passing(heat)
    exact = feed.temperature_after(heat / (1e-3 * water.density_at(stream.mean)))
    np.testing.assert_allclose(stream.outlet, exact, rtol=0, atol=1e-8)


@pytest.mark.parametrize("points", [1, 9, 80])
def test_flow_structures_solved_together_equal_those_solved_apart(points):
    flows = np.geomspace(2e-4, 0.03, points).squeeze()
    case = thermo.solve("double-pipe", cold_mass_flow=flows).inputs
    structures = [{"peclet_method": "taylor"}, {"flow_model": "cells"}, {"flow_model": "plug"}, {}]
    for structure, together in zip(structures, solve_structures(case, structures), strict=True):
        apart = thermo.solve("double-pipe", cold_mass_flow=flows, **structure)
        assert np.min(apart.length) < case.section_length
        assert [flag.code for flag in together.flags] == [flag.code for flag in apart.flags]
        for name in ("length", "length_mean_method", "alpha_cold"):
            np.testing.assert_allclose(together.outputs[name], apart.outputs[name], rtol=1e-7)


@pytest.mark.parametrize("method", ["local", "mean"])
def test_a_short_pipe_whose_length_does_not_settle_has_no_result(monkeypatch, method):
    inputs = {"method": method, "cold_mass_flow": [2e-4, 0.03], "flow_model": "plug"}
    settled = thermo.solve("double-pipe", **inputs)
    assert settled.length[0] < settled.inputs.section_length < settled.length[1]
    monkeypatch.setattr(search, "_MOST_STEPS", 2)
    cut_short = thermo.solve("double-pipe", **inputs)
    assert cut_short.valid.tolist() == [False, True]
    assert "not-computable" in [flag.code for flag in cut_short.flags]
    assert cut_short.length[1] == pytest.approx(settled.length[1], rel=1e-3)


def test_secant_steps_leave_what_they_cannot_find_to_the_bracket():
    roots = np.array([0.1, 30.0, 70.0, np.nan])
    found = find_root_near(lambda x: np.arctan(x - roots), 0.0, -1.0, 50.0)
    np.testing.assert_allclose(found, [0.1, 30.0, np.nan, np.nan], rtol=1e-12)
