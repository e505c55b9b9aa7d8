import numpy as np
import pytest
from scipy.integrate import solve_bvp

import thermo
from thermo.correlations import dispersion
from thermo.studies.double_pipe import against_reynolds

LIQUID = {"density": 1000, "cp": 1000, "conductivity": 0.6, "viscosity": 1e-3}


def rated(ntu, ratio, **inputs):
    """A pipe with k·U = 1 W/(m·K), from 100 and 0 °C, whose mixing stream has 1 W/K."""
    side = inputs.setdefault("dispersed_stream", "hot")
    other = "cold" if side == "hot" else "hot"
    streams = {
        f"{side}_fluid": LIQUID,
        f"{side}_mass_flow": 1e-3,
        f"{other}_fluid": {"latent_heat": 1e6},
    }
    if ratio:
        streams |= {f"{other}_fluid": LIQUID, f"{other}_mass_flow": 1e-3 / ratio}
    pipe = {
        "tube_id": 1 / np.pi,
        "tube_od": 1 / np.pi,
        "shell_id": 1,
        "alpha_hot": 2,
        "alpha_cold": 2,
        "fouling": 0,
    }
    given = {
        "find": "outlets",
        "length": ntu,
        "hot_in": 100,
        "cold_in": 0,
        "peclet_method": "given",
    }
    return thermo.solve("double-pipe", **(pipe | streams | given | inputs))


@pytest.mark.parametrize("side", ["hot", "cold"])
@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
@pytest.mark.parametrize("ratio", [0, 0.625, 1, 2.5])
@pytest.mark.parametrize("peclet", [0.05, 3, 60])
def test_outlets_and_profiles_agree_with_solve_bvp(side, arrangement, ratio, peclet):
    ntu, against = 1.7, arrangement == "counterflow"
    feed, other_feed = (100, 0) if side == "hot" else (0, 100)

    def slopes(x, y):
        own, gradient, other = y
        heat = ntu * (own - other)
        return gradient, peclet * (gradient + heat), ratio * heat * (-1 if against else 1)

    def ends(inlet, outlet):
        return (
            inlet[0] - inlet[1] / peclet - feed,
            outlet[1],
            (outlet if against else inlet)[2] - other_feed,
        )

    x = np.linspace(0, 1, 41)
    solution = solve_bvp(slopes, ends, x, np.zeros((3, x.size)), tol=1e-7, max_nodes=50_000)
    assert solution.success
    own, _gradient, other = solution.sol(1 - x if against and side == "cold" else x)

    result = rated(ntu, ratio, peclet=peclet, arrangement=arrangement, dispersed_stream=side)
    profiles = result.profiles(x)
    expected = (own, other) if side == "hot" else (other, own)
    np.testing.assert_allclose((profiles.hot, profiles.cold), expected, atol=1e-5)
    assert result.inlet_jump == pytest.approx(abs(feed - solution.sol(0)[0]), abs=1e-5)


@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
@pytest.mark.parametrize("ratio", [0, 0.625, 1, 1 + 1e-12, 2.5])
def test_dispersion_runs_from_ideal_mixing_to_plug_flow(arrangement, ratio):
    result = rated(2.0, ratio, peclet=np.geomspace(1e-3, 1e6, 60), arrangement=arrangement)
    mixed, plug = (
        rated(2.0, ratio, flow_model=m, arrangement=arrangement) for m in ("mixed", "plug")
    )
    assert (np.diff(result.duty) > 0).all()
    assert result.duty[0] == pytest.approx(mixed.duty, rel=1e-3)
    assert result.duty[-1] == pytest.approx(plug.duty, rel=1e-5)
    assert np.isfinite(result.profiles().hot).all()


@pytest.mark.parametrize("flow_model", ["plug", "dispersion", "cells", "mixed"])
@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
@pytest.mark.parametrize("ratio", [0, 0.5, 1, 40])
def test_an_endless_pipe_neither_overflows_nor_crosses(flow_model, arrangement, ratio):
    peclet = np.geomspace(1e-3, 1e6, 10)[:, None]
    result = rated(
        np.geomspace(1e-6, 1e7, 14),
        ratio,
        flow_model=flow_model,
        peclet=peclet,
        arrangement=arrangement,
    )
    assert result.valid.all()
    assert (result.length_growth > -1e-8).all()
    profiles = result.profiles()
    assert (profiles.hot >= profiles.cold - 1e-6).all()


@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
@pytest.mark.parametrize("ratio", [0.4, 1, 3])
def test_cells_agree_with_their_balances_solved_as_a_linear_system(arrangement, ratio):
    count, ntu, against = 4, 2.0, arrangement == "counterflow"
    passing = 1 - np.exp(-ratio * ntu / count)
    # Unknowns: each cell's temperature, then the other stream's as it leaves that cell.
    matrix, known = np.eye(2 * count), np.zeros(2 * count)
    known[0] = 100
    for cell in range(count):
        if cell:
            matrix[cell, cell - 1] = -1
        matrix[cell, count + cell] = 1 / ratio
        matrix[count + cell, cell] = -passing
        if 0 <= (source := cell + (1 if against else -1)) < count:
            matrix[cell, count + source] = -1 / ratio
            matrix[count + cell, count + source] = passing - 1
    cells, leaving = np.linalg.solve(matrix, known).reshape(2, count)

    result = rated(ntu, ratio, flow_model="cells", cells=count, arrangement=arrangement)
    np.testing.assert_allclose(result.profiles((np.arange(count) + 0.5) / count).hot, cells)
    faces = (np.arange(count) + (not against)) / count
    np.testing.assert_allclose(result.profiles(faces).cold, leaving)


def test_many_cells_approach_plug_flow():
    result = thermo.solve("double-pipe", flow_model="cells", cells=[2, 10, 100, 1e6])
    assert (np.diff(result.length_growth) < 0).all()
    assert result.length_growth[-1] < 1e-5


@pytest.mark.parametrize("ratio", [0.625, 1, 2])
def test_the_least_peclet_is_the_edge_of_reach(ratio):
    least = dispersion.least_peclet(3.0, ratio)
    ntu = dispersion.dispersed_ntu(3.0, ratio, least * np.array([0.999, 1.001]))
    assert np.isnan(ntu[0])
    assert 100 < ntu[1] < np.inf


def test_too_much_mixing_is_flagged_with_what_would_do():
    result = thermo.solve("double-pipe", "dryer-air-published", peclet=[0.36, 0.38])
    assert result.valid.tolist() == [False, True]
    assert "Pe above 0.3719" in result.errors[0].message  # (5/3)·ln 1.25
    mixed = thermo.solve("double-pipe", "dryer-air-published", flow_model="cells", cells=[1, 2])
    assert mixed.valid.tolist() == [False, True]
    assert "at least 2 cells" in mixed.errors[0].message


@pytest.mark.parametrize("arrangement", ["counterflow", "parallel"])
@pytest.mark.parametrize("find", ["length", "outlets"])
def test_a_measured_jump_gives_back_its_peclet_number(find, arrangement):
    inputs = {
        "find": find,
        "arrangement": arrangement,
        "hot_mass_flow": 0.03,
        "hot_out": 80,
        "cold_out": None,
    }
    given = thermo.solve("double-pipe", peclet_method="given", peclet=[1, 16.3, 500], **inputs)
    found = thermo.solve(
        "double-pipe", peclet_method="from-jump", inlet_jump=given.inlet_jump, **inputs
    )
    np.testing.assert_allclose(found.peclet, [1, 16.3, 500], rtol=1e-6)


def test_a_jump_past_the_other_streams_outlet_has_no_explanation():
    result = thermo.solve("double-pipe", peclet_method="from-jump", inlet_jump=[59, 61])
    assert result.valid.tolist() == [True, False]
    assert "below 60 K" in result.errors[0].message  # 130 - 70


def test_the_power_law_returns_the_three_published_bands():
    working = thermo.solve("double-pipe", "dryer-air-published")
    reynolds = np.array([300, 1500, 2000, 9000, 10_000, 20_000])
    result = against_reynolds(working, reynolds, "power-law")
    np.testing.assert_allclose(result.hot_reynolds, reynolds)
    np.testing.assert_allclose(result.cold_out, 70)
    assert np.digitize(result.length_growth, [0.04, 0.10]).tolist() == [0, 0, 1, 1, 2, 2]
    assert result.doubtful("length_growth").tolist() == [False] * 5 + [True]
    assert not result.doubtful("k").any()


def test_fuel_oil_length_grows_linearly_with_fouling_as_published():
    fouling = np.array([0, 0.0004, 0.004])
    slopes = {}
    for flow_model, printed in (("plug", [25.8, 31.5, 79.6]), ("mixed", [52.6, 65.9, 181.2])):
        length = thermo.solve(
            "double-pipe", "fuel-oil-steam", fouling=fouling, flow_model=flow_model
        ).length
        assert np.corrcoef(fouling, length)[0, 1] > 0.9999
        slopes[flow_model] = np.polyfit(fouling, length, 1)[0] / np.polyfit(fouling, printed, 1)[0]
    # The flow and the geometry are not published, so only the ratio of the slopes compares.
    assert slopes["mixed"] == pytest.approx(slopes["plug"], rel=0.05)
