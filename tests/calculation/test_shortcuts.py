"""Each shortcut taken for speed gives what the long way gives."""

import numpy as np
import pytest

import thermo
from thermo.exchange import mean_method
from thermo.exchange.walls import settle_walls
from thermo.fluids import get_fluid
from thermo.models.oil_cooler import thermal
from thermo.models.oil_cooler.transfer import Bundle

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
