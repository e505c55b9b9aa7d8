import ht
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import gammainc, gammaincc

import thermo
from thermo.correlations import handbook
from thermo.correlations.arrangements import ARRANGEMENTS, Arrangement
from thermo.correlations.crossflow import unmixed_log_shortfall

# ht's name for each, with the hot stream as the smaller one.
IN_HT = {
    "counterflow": "counterflow",
    "parallel": "parallel",
    "crossflow-unmixed": "crossflow",
    "crossflow-hot-mixed": "crossflow, mixed Cmin",
    "crossflow-cold-mixed": "crossflow, mixed Cmax",
    "shell-1-2n": "S&T",
}
arrangements = st.sampled_from(list(ARRANGEMENTS))
ratios = st.one_of(st.floats(0, 1), st.sampled_from([0.0, 1e-13, 1e-9, 1 - 1e-12, 1.0]))


@pytest.mark.parametrize("name", ARRANGEMENTS)
@pytest.mark.parametrize("ntu", [0.1, 1.0, 4.0])
@pytest.mark.parametrize("ratio", [0.05, 0.5, 0.95])
def test_every_arrangement_agrees_with_ht(name, ntu, ratio):
    if name == "crossflow-mixed":
        expected = ht.temperature_effectiveness_basic(ratio, ntu, "crossflow, mixed 1&2")
    else:
        expected = ht.effectiveness_from_NTU(ntu, ratio, IN_HT[name])
    assert Arrangement(name, ratio).effectiveness(ntu) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("shells", [2, 3, 5])
def test_shells_in_series_agree_with_ht(shells):
    expected = ht.effectiveness_from_NTU(3, 0.7, "S&T", n_shell_tube=shells)
    assert Arrangement("shell-1-2n", 0.7, shells=shells).effectiveness(3.0) == pytest.approx(
        expected
    )


def test_the_mixed_stream_is_the_named_one_whichever_is_smaller():
    ours = Arrangement("crossflow-hot-mixed", 0.5, np.array([True, False])).effectiveness(2.0)
    expected = [ht.effectiveness_from_NTU(2, 0.5, f"crossflow, mixed C{m}") for m in ("min", "max")]
    np.testing.assert_allclose(ours, expected)


@pytest.mark.parametrize("ntu", [1e-5, 0.5, 9, 11, 50, 400, 3000])
@pytest.mark.parametrize("ratio", [1e-9, 0.3, 0.8, 0.99, 0.9999, 1])
def test_unmixed_crossflow_equals_its_series(ntu, ratio):
    n = np.arange(1, ntu + 60 * ntu**0.5 + 100)
    shortfall = (gammaincc(n, ntu) * gammainc(n, ratio * ntu)).sum() / (ratio * ntu)
    ours = np.exp(-unmixed_log_shortfall(ntu, ratio))
    assert ours == pytest.approx(shortfall, rel=1e-9, abs=1e-280)


@given(arrangements, st.floats(-9, 9), ratios, st.booleans(), st.integers(1, 5))
def test_effectiveness_lies_between_zero_and_counterflow(name, power, ratio, hot, shells):
    ntu = 10.0**power
    effectiveness = Arrangement(name, ratio, hot, shells).effectiveness(ntu)
    assert 0 < effectiveness <= 1
    assert effectiveness <= Arrangement("counterflow", ratio).effectiveness(ntu) * (1 + 1e-8)


@given(arrangements, st.floats(1e-4, 2.5), ratios, st.booleans(), st.integers(1, 5))
def test_ntu_inverts_effectiveness(name, ntu, ratio, hot, shells):
    flow = Arrangement(name, ratio, hot, shells)
    assert flow.ntu(flow.effectiveness(ntu)) == pytest.approx(ntu, rel=1e-7)


@pytest.mark.parametrize("name", sorted(set(ARRANGEMENTS) - {"counterflow", "crossflow-unmixed"}))
@pytest.mark.parametrize("shells", [1, 2])
def test_the_highest_effectiveness_is_the_edge_of_reach(name, shells):
    flow = Arrangement(name, 0.8, True, shells)
    highest = flow.highest_effectiveness()
    assert highest == pytest.approx(flow.effectiveness(np.geomspace(1, 1e3, 5000)).max(), rel=1e-6)
    assert np.isfinite(flow.ntu(highest - 1e-6))
    assert np.isnan(flow.ntu(highest + 1e-6))


def test_an_unreachable_duty_states_the_limit_and_the_shells_that_would_do():
    result = thermo.solve("exchanger", "close-approach", hot_out=45, shells=[1, 2, 3])
    assert result.valid.tolist() == [False, False, True]
    message = result.errors[0].message_at(0)
    assert "0.5858" in message  # 2/(2 + √2)
    assert "3 shells" in message


@pytest.mark.parametrize("name", ARRANGEMENTS)
def test_a_huge_area_never_crosses_the_temperatures(name):
    area = np.geomspace(1, 1e12, 25)[:, None]
    rates = [10.0, 5016.0, 1e7, np.inf]
    result = thermo.solve(
        "exchanger", find="outlets", arrangement=name, area=area, hot_capacity_rate=rates
    )
    assert result.valid.all()
    assert (result.effectiveness <= 1).all()
    assert (result.hot_out >= 20).all()
    assert (result.cold_out <= 160).all()


@pytest.mark.parametrize(("name", "index"), handbook.COUNTERFLOW_INDEX.items())
@pytest.mark.parametrize("hot_rate", [2000.0, 5016.0, np.inf])
def test_belokon_is_exact_at_its_three_indices(name, index, hot_rate):
    result = thermo.solve("exchanger", find="outlets", arrangement=name, hot_capacity_rate=hot_rate)
    assert result.belokon_duty == pytest.approx(result.duty, rel=1e-10)
    assert result.linear_duty > result.duty * (1 - 1e-12)


def test_the_least_index_just_reaches_the_duty_with_an_endless_area():
    result = thermo.solve("exchanger", "close-approach")
    endless = handbook.belokon_duty(70.0, 1e12, 5000.0, 5000.0, result.least_counterflow_index)
    assert endless == pytest.approx(result.duty)


def test_steam_on_one_side_and_boiling_on_the_other():
    rates = {"hot_capacity_rate": np.inf, "cold_capacity_rate": np.inf}
    result = thermo.solve("exchanger", find="outlets", k=1000, area=2, **rates)
    assert result.duty == pytest.approx(1000 * 2 * (160 - 20))
