"""The march along a double pipe, against a scalar one of 400 steps on CoolProp."""

import numpy as np
import pytest

import thermo
from tests.calculation.scalar_march import Fluid, march
from thermo.models.double_pipe import Inputs, search

# Our name and CoolProp's, a pressure, and the temperatures between which both wall and bulk stay.
LIQUIDS = [
    ("water", "Water", 3e5, 5, 125),
    ("water", "Water", 2e6, 10, 200),
    ("MEG-30%", "INCOMP::MEG-30%", 2e5, -5, 95),
    ("MPG-40%", "INCOMP::MPG-40%", 2e5, -10, 95),
    ("INCOMP::T66", "INCOMP::T66", 3e5, 15, 280),
    ("INCOMP::DowQ", "INCOMP::DowQ", 5e5, 0, 260),
    ("Toluene", "Toluene", 5e5, 0, 160),
]
GASES = [
    ("air", "Air", 2e5, -10, 400),
    ("Nitrogen", "Nitrogen", 3e6, -10, 300),
    ("CO2", "CO2", 3e6, 5, 250),
    ("CO2", "CO2", 12e6, 20, 150),
    ("Water:gas", "Water", 2e5, 125, 400),
    ("Ammonia", "Ammonia", 8e5, 25, 160),
    ("R134a", "R134a", 5e5, 20, 130),
]
PLAIN = {"flow_model": "plug", "cold_mass_flow": None, "bend_loss": 0}
CASES = 500


def draw(generator):
    """An ordinary problem: any two fluids that share some temperatures, at any Re."""
    while True:
        hot, cold = ((LIQUIDS + GASES)[i] for i in generator.integers(14, size=2))
        low, high = max(hot[3], cold[3]), min(hot[4], cold[4])
        if high - low > 30:
            break
    cold_in = generator.uniform(low, low + 0.3 * (high - low))
    hot_in = generator.uniform(high - 0.4 * (high - low), high)
    parallel = generator.random() < 0.25
    fall, rise = generator.uniform(0.1, 0.47 if parallel else 0.88, 2) * (hot_in - cold_in)
    bore = generator.uniform(0.01, 0.06)
    case = {
        "hot_in": hot_in,
        "hot_out": hot_in - fall,
        "cold_in": cold_in,
        "cold_out": cold_in + rise,
        "tube_id": bore,
        "tube_od": 1.15 * bore,
        "shell_id": bore * generator.uniform(1.5, 2.5),
        "hot_side": ("tube", "annulus")[generator.integers(2)],
        "arrangement": "parallel" if parallel else "counterflow",
        "wall_conductivity": 46.5,
        "fouling": generator.choice([0, 3e-4]),
    }
    fluids = [Fluid(spec[1], spec[2], spec in GASES) for spec in (hot, cold)]
    reynolds = 10 ** generator.uniform(2.3, 5)
    case["hot_mass_flow"] = reynolds * bore * fluids[0].at(hot_in - fall / 2).viscosity()
    names = {"hot_fluid": hot[0], "cold_fluid": cold[0]}
    return fluids, case | names | {"hot_pressure": hot[2], "cold_pressure": cold[2]}


def errors(result, fluids, case):
    """A run that is the pipe's own length is taken from the result, and so checked with it."""
    right = march(*fluids, case, min(6, result.length))
    return {name: abs(result.outputs[name] / value - 1) for name, value in right.items()}


@pytest.fixture(scope="module")
def random_pipes():
    generator = np.random.default_rng(9)
    drawn = [draw(generator) for _case in range(CASES)]
    return [(thermo.solve("double-pipe", **PLAIN, **case), fluids, case) for fluids, case in drawn]


@pytest.mark.slow
def test_random_pipes_are_within_one_per_cent_or_flagged(random_pipes):
    excused, regimes, worst = 0, set(), {}
    for result, fluids, case in random_pipes:
        codes = {flag.code for flag in result.flags}
        if not result.valid:
            assert codes == {"inner-temperature-cross"}, case
            assert march_crosses(fluids, case)
        elif "march-coarse" in codes:
            excused += 1
        else:
            for name, error in errors(result, fluids, case).items():
                assert error < 0.01, (name, case)
                worst[name] = max(worst.get(name, 0), error)
            regimes |= set(np.digitize([result.hot_reynolds, result.cold_reynolds], [2300, 1e4]))
    print(f"{excused} flagged; worst errors: {worst}")
    assert excused <= 5
    assert regimes == {0, 1, 2}
    assert sum(bool(result.valid) for result, _fluids, _case in random_pipes) > 0.98 * CASES


def march_crosses(fluids, case):
    """Whether, at some temperature, the cold stream would have to be ahead of the hot one."""
    hot, cold = fluids
    given, taken = (
        hot.heat(case["hot_out"], case["hot_in"]),
        cold.heat(case["cold_in"], case["cold_out"]),
    )
    return any(
        hot.heat(case["hot_out"], t) / given > cold.heat(case["cold_in"], t) / taken
        for t in np.linspace(case["hot_out"], case["cold_out"], 40)
    )


@pytest.mark.slow
def test_sizing_then_rating_returns_the_duty(random_pipes):
    for sized, _fluids, case in random_pipes:
        if sized.valid:
            built = {"length": sized.length, "cold_mass_flow": sized.cold_mass_flow}
            rated = thermo.solve("double-pipe", **PLAIN | case | built, find="outlets")
            assert rated.duty == pytest.approx(sized.duty, rel=1e-6), case


@pytest.mark.parametrize(
    ("fluid", "pressure", "inlet", "outlet", "flow"),
    [("INCOMP::T66", 101325, 200, 50, 0.4), ("Water", 1e6, 150, 30, 0.06)],
)
def test_a_stream_that_turns_laminar_on_its_way(fluid, pressure, inlet, outlet, flow):
    sizes = {"tube_id": 0.021, "tube_od": 0.025, "shell_id": 0.04, "wall_conductivity": 46.5}
    case = sizes | {"hot_side": "tube", "arrangement": "counterflow", "fouling": 0, "cold_in": 20}
    case |= {"hot_in": inlet, "hot_out": outlet, "hot_mass_flow": flow}
    inputs = PLAIN | case | {"cold_mass_flow": 1, "cold_out": None, "hot_pressure": pressure}
    result = thermo.solve("double-pipe", **inputs, hot_fluid=fluid)
    fluids = Fluid(fluid, pressure, False), Fluid("Water", 101325, False)
    assert max(errors(result, fluids, case | {"cold_out": result.cold_out}).values()) < 0.003
    assert result.length_least < result.length < result.length_most


def test_an_endless_pipe_stops_at_the_pinch_and_says_so():
    result = thermo.solve("double-pipe", "water-water", find="outlets", length=[50, 1e4])
    assert result.hot_out[1] == pytest.approx(15, abs=1e-4)
    told = {flag.code: flag.mask.tolist() for flag in result.flags}
    assert told["pipe-pinched"] == [False, True] and not result.errors
    assert result.profiles(0.5).hot[1] == pytest.approx(15, abs=1e-3)


def test_a_case_marched_in_blocks_equals_one_marched_at_once(monkeypatch):
    oil = {
        "density": 860,
        "cp": 1960,
        "conductivity": 0.13,
        "viscosity": np.array([[0.002], [0.05]]),
    }
    inputs = {"preset": "water-water", "hot_fluid": oil, "cold_in": np.linspace(5, 40, 7)}
    whole = thermo.solve("double-pipe", **inputs)
    monkeypatch.setattr(search, "_MOST_POINTS", 5)
    monkeypatch.setattr(Inputs, "points_at_once", 4)
    for name, values in thermo.solve("double-pipe", **inputs).outputs.items():
        np.testing.assert_allclose(values, whole.outputs[name], rtol=1e-7, err_msg=name)
