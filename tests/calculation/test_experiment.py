import numpy as np
import pytest
from scipy import stats

import thermo
from thermo.models.experiment.fit import cochran_critical


def fit(x, y, **inputs):
    return thermo.solve(
        "experiment", data=[{"x": a, "y": b} for a, b in zip(x, y, strict=True)], **inputs
    )


def codes(result):
    return [flag.code for flag in result.flags]


@pytest.mark.parametrize(
    ("groups", "freedom", "tabulated"),
    [
        (3, 2, 0.8709),
        (4, 2, 0.7679),
        (8, 1, 0.6798),
        (8, 2, 0.5157),
        (9, 2, 0.4775),
        (10, 4, 0.3311),
    ],
)
def test_cochrans_critical_values_are_those_of_the_published_table(groups, freedom, tabulated):
    assert cochran_critical(0.05, groups, freedom, groups * freedom) == pytest.approx(
        tabulated, abs=1e-4
    )


def test_unequal_replicates_agree_with_scipy():
    x = np.array([1, 1, 2, 2, 2, 2, 3, 5, 5, 5], float)
    y = 1 + 2 * x + np.random.default_rng(1).normal(0, 0.3, x.size)
    ours, line = fit(x, y), stats.linregress(x, y)
    assert (ours.intercept, ours.slope) == pytest.approx((line.intercept, line.slope))
    pure = sum(((y[x == v] - y[x == v].mean()) ** 2).sum() for v in set(x))
    residual = ((y - line.intercept - line.slope * x) ** 2).sum()
    assert ours.fisher == pytest.approx((residual - pure) / 2 / (pure / 6))
    assert ours.fisher_critical == pytest.approx(stats.f.ppf(0.95, 2, 6))
    assert fit(x, y, law="constant").fisher == pytest.approx(
        stats.f_oneway(*(y[x == v] for v in set(x))).statistic
    )


def test_the_band_and_the_tests_hold_their_level_on_simulated_data():
    x, generator = np.repeat([1.0, 2, 3, 4], [2, 5, 3, 4]), np.random.default_rng(2)
    fits = [fit(x, 1 + x + generator.normal(0, 0.5, x.size)) for _trial in range(400)]
    bands = [result.predict([4.0]) for result in fits]
    for missed in (
        [not low < 5 < high for _fit, low, high in bands],
        [result.cochran > result.cochran_critical for result in fits],
        [result.fisher > result.fisher_critical for result in fits],
    ):
        assert stats.binomtest(sum(missed), len(missed), 0.05).pvalue > 0.01


def test_without_replicates_two_tests_are_omitted_and_students_uses_the_residuals():
    x, y = [1, 2, 3, 4], [1.1, 1.9, 3.2, 3.9]
    line = stats.linregress(x, y)
    for result in (fit(x, y), fit(np.repeat(x, 3), np.repeat(y, 3))):
        assert codes(result) == ["no-cochran-test", "no-fisher-test"]
        assert np.isnan([result.cochran, result.fisher]).all()
        assert result.t_slope == pytest.approx(line.slope / line.stderr)


def test_a_power_law_with_an_offset_is_recovered_exactly():
    x = np.array([1.0, 2, 4, 8])
    result = fit(x, 5 + 3 * x**0.5, law="power", offset=5)
    assert (np.exp(result.intercept), result.slope) == pytest.approx((3, 0.5))
    assert "no-student-test" in codes(result)


@pytest.mark.parametrize(
    ("x", "y", "law", "code", "told"),
    [
        ([2, 2, 2], [1, 2, 3], "linear", "one-run", "Add another run"),
        ([2], [1], "power", "one-run", "Add another run"),
        ([1, 2, 3], [1, 0, 3], "power", "not-positive", "row 2"),
        ([1, 2, -3], [1, 2, 3], "power", "not-positive", "row 3"),
    ],
)
def test_data_that_give_no_fit_say_why(x, y, law, code, told):
    result = fit(x, y, law=law)
    assert codes(result) == [code]
    assert told in result.errors[0].message


def test_one_run_still_has_a_mean_and_two_runs_no_lack_of_fit():
    assert fit([2, 2, 2], [1, 2, 3], law="constant").intercept == 2
    assert codes(fit([1, 1, 2, 2], [1, 2, 3, 5])) == ["no-fisher-test"]
