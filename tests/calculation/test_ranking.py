"""The fair ranking, against dense grids that share nothing with its search."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import thermo
from thermo.models import double_pipe, oil_cooler
from thermo.studies.measures import DoublePipe, OilCooler, Steps, compare, nearest_whole
from thermo.studies.measures.limits import limits_reached

WATER_WATER = {
    "hot_fluid": "water",
    "hot_in": 80,
    "hot_out": 50,
    "hot_mass_flow": 0.545,
    "cold_in": 15,
    "cold_out": None,
    "cold_mass_flow": 0.833,
    "hot_side": "tube",
    "tube_id": 0.021,
    "tube_od": 0.025,
    "shell_id": 0.04,
    "flow_model": "plug",
}
CASES = {
    "mb-63-90": ("oil-cooler", {}),
    "fouled cooler with a tape": (
        "oil-cooler",
        {"insert": "twisted-tape", "water_fouling": 4e-4, "cooling_ratio": 0.9, "oil_flow": 0.012},
    ),
    "oil along the tubes": ("oil-cooler", {"oil_side": "channel", "arrangement": "counterflow"}),
    "dryer-air": ("double-pipe", {}),
    "fuel-oil-steam": ("double-pipe", {"preset": "fuel-oil-steam"}),
    "diesel-flue-gas": ("double-pipe", {"preset": "diesel-flue-gas"}),
    "water-water": ("double-pipe", WATER_WATER),
    "laminar oil": (
        "double-pipe",
        WATER_WATER | {"hot_fluid": "turbine-22", "hot_out": 60, "hot_mass_flow": 0.12},
    ),
    "gas in the tube": (
        "double-pipe",
        WATER_WATER
        | {"hot_fluid": "air", "hot_in": 200, "hot_mass_flow": 0.005, "cold_mass_flow": 0.05},
    ),
    "R134a condenser": (
        "double-pipe",
        WATER_WATER
        | {"hot_fluid": "R134a", "hot_phase": "condensing", "hot_pressure": 1.2e6}
        | {"hot_in": 50, "hot_out": 40, "hot_mass_flow": 0.12, "cold_mass_flow": 0.49},
    ),
    "superheated steam": ("double-pipe", {"preset": "steam-condenser", "hot_in": 250}),
    "CO2 gas cooler": (
        "double-pipe",
        WATER_WATER
        | {"hot_fluid": "CO2", "hot_pressure": 11.5e6, "hot_in": 118, "hot_out": 35}
        | {"hot_mass_flow": 0.016, "cold_in": 7, "cold_mass_flow": 0.011, "cold_pressure": 2.5e5}
        | {"tube_id": 0.005, "tube_od": 0.007, "shell_id": 0.012, "fouling": 0},
    ),
}


def apparatus_of(model, **inputs):
    return (OilCooler if model == "oil-cooler" else DoublePipe)(thermo.solve(model, **inputs))


@cache
def ranked(name):
    model, inputs = CASES[name]
    return compare(apparatus_of(model, **inputs), Steps())


def cooler_totals(case, oil, water, area):
    rating = {"find": "outlets", "installed_area": area} if area else {}
    result = oil_cooler.solve(replace(case, oil_velocity=oil, water_velocity=water, **rating))
    return result.area, result.pump_power, result.duty


def pipe_totals(design, hot, cold, area):
    case = design.case
    one = double_pipe.solve(case)  # All of the flow in one line.
    in_tube, around = ("hot", "cold") if case.hot_side == "tube" else ("cold", "hot")
    asked = {"hot": hot, "cold": cold}
    lines = one.outputs[f"{in_tube}_velocity"] / asked[in_tube]
    if case.changes_phase(in_tube):
        lines = np.full(hot.shape, design.count)
    changes, fits = {}, True
    if not case.changes_phase(around):
        height = float(np.nan_to_num(one.outer_fin_height))
        fins = case.outer_fins * height * case.fin_thickness * 4 / np.pi
        free = case.shell_id**2 - case.tube_od**2 - fins
        free = free * one.outputs[f"{around}_velocity"] / asked[around] / lines
        shell = np.sqrt(free + fins + case.tube_od**2)
        fits = shell >= min(case.tube_od + 2 * max(height / 0.98, 0.001), case.shell_id)
        changes = {"shell_id": np.where(fits, shell, case.shell_id)}
        changes["outer_fin_height"] = height or None
    for name in ("hot_mass_flow", "cold_mass_flow"):
        changes[name] = getattr(case, name) / lines
    if area:
        changes |= {"find": "outlets", "length": area / lines * one.length / one.area}
    result = double_pipe.solve(replace(case, **changes))
    totals = result.area, result.pump_power, result.duty
    return (np.where(fits, lines * x, np.nan) for x in totals)


def within_power(cost, power):
    """Infinite above a `power` of 1. The last node below it takes the cost where it is reached."""
    best = np.where(power <= 1, cost, np.inf)
    for out, c, p in ((best, cost, np.log(power)), (best.T, cost.T, np.log(power).T)):
        i, j = np.nonzero((p[:-1] <= 0) & (p[1:] > 0))
        there = c[i, j] * (c[i + 1, j] / c[i, j]) ** (p[i, j] / (p[i, j] - p[i + 1, j]))
        out[i, j] = np.minimum(out[i, j], there)
    return best


def best_on_a_grid(comparison, design, area=None, grids=None):
    """The least area, or with an `area` the most duty: on a grid, then on finer ones there."""
    if isinstance(design, oil_cooler.Inputs):
        totals, names, usual = cooler_totals, ("oil_velocity", "water_velocity"), (100, 25)
    else:
        # A marched point costs a hundred times as much.
        totals, names, usual = pipe_totals, ("hot_velocity", "cold_velocity"), (21, 13, 13)
    spans, best = [comparison.limits.get(name) for name in names], np.inf
    for nodes in grids or usual:
        axes = [np.geomspace(*span, nodes) if span else np.ones(1) for span in spans]
        areas, powers, duties = totals(design, *np.meshgrid(*axes, indexing="ij"), area)
        cost = within_power(-duties if area else areas, powers / comparison.original.pump_power)
        if np.isinf(cost).all():
            break
        best, place = cost.min(), np.unravel_index(cost.argmin(), cost.shape)
        spans = [
            span and (axis[max(i - 2, 0)], axis[min(i + 2, nodes - 1)])
            for span, axis, i in zip(spans, axes, place, strict=True)
        ]
    return abs(best)


def sides(comparison, total):
    """Each design that was searched, with the total that the ranking found for it."""
    outcome = "at_equal_power" if total == "area" else "at_equal_power_and_area"
    found = {}
    for verdict in comparison.verdicts:
        measure = verdict.measure
        if not (verdict.applied and measure.has_friction_data):
            continue
        if measure.name == "resplit" or not measure.only_a_split:
            found[id(measure.design)] = measure.name, measure.design, getattr(verdict, outcome)
        if measure.already_there and verdict.against.applied:
            without = getattr(verdict.against, outcome)
            found[id(measure.without)] = f"no {measure.name}", measure.without, without
    return [(name, design, getattr(o, total, np.inf)) for name, design, o in found.values()]


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_each_least_area_is_that_of_a_dense_grid(case):
    comparison = ranked(case)
    found = sides(comparison, "area")
    assert len(found) >= 4
    assert {name: area for name, _design, area in found} == pytest.approx(
        {name: best_on_a_grid(comparison, design) for name, design, _area in found}, rel=0.01
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "case", ["mb-63-90", "oil along the tubes", "fuel-oil-steam", "laminar oil", "CO2 gas cooler"]
)
def test_each_most_duty_is_that_of_a_dense_grid(case):
    comparison = ranked(case)
    found, area = sides(comparison, "duty"), comparison.original.area
    assert {name: duty for name, _design, duty in found} == pytest.approx(
        {name: best_on_a_grid(comparison, design, area) for name, design, _duty in found},
        rel=0.01,
    )


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_a_best_split_is_a_solution_within_the_limits(case):
    comparison = ranked(case)
    for verdict in comparison.fair_ranking:
        split = verdict.at_equal_power
        alone = split.result
        assert alone.steps
        assert (split.lines * alone.area, split.lines * alone.duty) == pytest.approx(
            (split.area, comparison.original.duty), rel=1e-4
        )
        assert split.lines * alone.pump_power <= comparison.original.pump_power * 1.0011
        for name, (low, high) in comparison.limits.items():
            assert low * 0.999 <= getattr(alone, name) <= high * 1.001


def test_the_gains_of_mb_63_90_are_those_of_an_independent_calculation():
    comparison = ranked("mb-63-90")
    gains = {
        "corrugated": 0.076,
        "twisted-tape": 0.031,
        "cooling-ratio": 0.021,
        "faster-hot": 0,
        "smaller-tubes": 0.121,
        "resplit": 0.160,
    }
    assert {name: comparison.verdict(name).fair_saving for name in gains} == pytest.approx(
        gains, abs=0.001
    )
    assert comparison.saved(comparison.best_split) == comparison.verdict("resplit").fair_saving
    assert comparison.best_split.result.oil_pump_power > comparison.original.result.oil_pump_power


def test_a_corrugated_tube_wins_when_only_the_water_is_slowed():
    plain = thermo.solve("oil-cooler")
    slowed = thermo.solve("oil-cooler", insert="corrugated", water_velocity=1.35)
    assert (slowed.area, plain.area) == pytest.approx((54.3, 56.2), abs=0.05)
    assert (slowed.pump_power, plain.pump_power) == pytest.approx((3505, 3505), rel=0.003)

    held = {"oil_velocity": (plain.oil_velocity, plain.oil_velocity)}
    comparison = compare(OilCooler(plain), Steps(), held, equal_area=False)
    gains = {"corrugated": 0.034, "twisted-tape": 0.014, "cooling-ratio": 0.017}
    gains["smaller-tubes"] = 0.106
    assert {name: comparison.verdict(name).fair_saving for name in gains} == pytest.approx(
        gains, abs=0.001
    )
    water = comparison.verdict("corrugated").at_equal_power.result.water_velocity
    assert water == pytest.approx(1.35, abs=0.005)


def test_a_limit_that_binds_is_met_and_told():
    limits = {"water_velocity": (1.3, None)}
    comparison = compare(apparatus_of("oil-cooler"), Steps(), limits, only=["resplit"])
    assert comparison.limits == {"oil_velocity": (0.1, 1.5), "water_velocity": (1.3, 3)}
    assert limits_reached(comparison.best_split, comparison.limits) == {"water_velocity": 1.3}
    design = comparison.verdicts[0].measure.design
    assert comparison.best_split.area == pytest.approx(best_on_a_grid(comparison, design), rel=2e-3)
    assert limits_reached(ranked("mb-63-90").best_split, ranked("mb-63-90").limits) == {}


def test_very_wide_limits_find_the_same_split():
    limits = dict.fromkeys(("oil_velocity", "water_velocity"), (1e-6, 1000))
    wide = compare(apparatus_of("oil-cooler"), Steps(), limits, only=["resplit"])
    assert wide.best_split.area == pytest.approx(ranked("mb-63-90").best_split.area, rel=1e-3)


def test_limits_that_leave_power_over_give_the_fastest_apparatus():
    limits = {"water_velocity": (None, 1.0), "oil_velocity": (None, 0.5)}
    comparison = compare(apparatus_of("oil-cooler"), Steps(), limits, only=["resplit"])
    corner = thermo.solve("oil-cooler", water_velocity=1.0, oil_velocity=0.5)
    assert comparison.best_split.area == pytest.approx(corner.area)
    assert comparison.best_split.pump_power < comparison.original.pump_power / 2


def test_limits_that_take_too_much_power_leave_no_fair_ranking():
    comparison = compare(apparatus_of("oil-cooler"), Steps(), {"water_velocity": (2.9, 3)})
    assert comparison.best_split is None
    assert comparison.fair_ranking == []
    assert comparison.verdict("cleaning").plain_saving == pytest.approx(1 - 1 / 1.25)


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        ({"limits": {"water_velocty": (1, 2)}}, "Did you mean water_velocity"),
        ({"limits": {"water_velocity": (2, 1)}}, "lower limit, 2 m/s, is above"),
        ({"limits": {"oil_velocity": (2, None)}}, "upper one, 1.5 m/s"),
        ({"limits": {"oil_velocity": (0, 1)}}, r"oil_velocity\) must be at least"),
        ({"limits": {"oil_velocity": (np.nan, 1)}}, "is not a number"),
        ({"limits": {"oil_velocity": 1}}, "two numbers"),
        ({"only": ["twisted_tape"]}, "Did you mean twisted-tape"),
    ],
)
def test_nonsense_is_refused_with_its_cure(arguments, told):
    with pytest.raises(thermo.InputError, match=told):
        compare(apparatus_of("oil-cooler"), Steps(), **arguments)


@pytest.mark.slow
def test_the_usual_limits_follow_the_kind_of_fluid_and_include_the_case():
    assert ranked("water-water").limits == {"hot_velocity": (0.3, 3), "cold_velocity": (0.3, 3)}
    assert ranked("laminar oil").limits["hot_velocity"] == (0.05, 1.5)
    dryer = ranked("dryer-air")
    assert dryer.limits["hot_velocity"] == (3, 30)
    assert dryer.limits["cold_velocity"][0] == pytest.approx(
        dryer.original.result.cold_velocity / 2
    )
    assert list(ranked("fuel-oil-steam").limits) == ["cold_velocity"]
    assert apparatus_of("oil-cooler", oil_velocity=2).usual_limits["oil_velocity"] == (0.1, 2)


def test_some_measures_alone_get_the_same_verdicts():
    names = ["twisted-tape", "corrugated"]
    few = compare(apparatus_of("double-pipe", **WATER_WATER), Steps(), only=names, equal_area=False)
    assert {v.measure.name: v.fair_saving for v in few.verdicts} == pytest.approx(
        {name: ranked("water-water").verdict(name).fair_saving for name in names}, abs=1e-3
    )
    assert [v.at_equal_power_and_area for v in few.verdicts] == [None, None]


@pytest.mark.parametrize(
    ("model", "inputs", "measure", "present", "absent"),
    [
        ("oil-cooler", {}, "twisted-tape", {"insert": "twisted-tape"}, {}),
        ("oil-cooler", {}, "arrangement", {"arrangement": "counterflow"}, {}),
        ("double-pipe", WATER_WATER, "corrugated", {"insert": "corrugated"}, {}),
        ("double-pipe", WATER_WATER, "arrangement", {}, {"arrangement": "parallel"}),
        ("double-pipe", WATER_WATER, "fins", {"outer_fins": 8}, {}),
    ],
)
def test_a_measure_of_the_case_is_ranked_against_the_case_without_it(
    model, inputs, measure, present, absent
):
    comparison = compare(apparatus_of(model, **inputs | present), Steps(), equal_area=False)
    verdict = comparison.verdict(measure)
    assert verdict.measure.already_there
    assert verdict in comparison.fair_ranking
    areas = [thermo.solve(model, **inputs | changes).area for changes in (present, absent)]
    assert verdict.plain_saving == pytest.approx(1 - areas[0] / areas[1], abs=1e-5)
    least = [
        best_on_a_grid(comparison, d) for d in (verdict.measure.design, verdict.measure.without)
    ]
    assert verdict.fair_saving == pytest.approx(1 - least[0] / least[1], abs=0.003)


def test_beside_one_insert_the_other_is_ranked_in_its_place():
    comparison = ranked("fouled cooler with a tape")
    other = comparison.verdict("corrugated")
    assert not other.measure.already_there
    assert other.at_equal_power.result.inputs.insert == "corrugated"
    assert other.against.at_equal_power is comparison.best_split
    model, inputs = CASES["fouled cooler with a tape"]
    plain = compare(apparatus_of(model, **inputs | {"insert": "plain"}), Steps(), equal_area=False)
    for name in ("twisted-tape", "corrugated"):
        assert comparison.verdict(name).performance_factor == pytest.approx(
            plain.verdict(name).performance_factor
        )


def test_counterflow_that_the_duty_needs_is_said_to_be_needed():
    verdict = ranked("dryer-air").verdict("arrangement")
    assert "cannot reach its duty without it" in str(verdict.measure.remark)
    assert np.isnan(verdict.fair_saving)


@pytest.mark.parametrize(
    ("case", "told"),
    [
        ("mb-63-90", "the area margin of 1.25."),
        (
            "fouled cooler with a tape",
            "the area margin of 1.25 and the water-side fouling of 0.0004 m²·K/W.",
        ),
        ("dryer-air", "the fouling of 0.0004 m²·K/W."),
    ],
)
def test_clean_says_what_it_removes(case, told):
    assert (
        str(ranked(case).verdict("cleaning").measure.remark) == f"Clean here means without {told}"
    )


@pytest.mark.parametrize("case", ["mb-63-90", "fouled cooler with a tape", "oil along the tubes"])
def test_the_nearest_cooler_has_whole_passes_by_its_geometry(case):
    model, inputs = CASES[case]
    apparatus = apparatus_of(model, **inputs)
    comparison = compare(apparatus, Steps(), equal_area=False)
    whole = nearest_whole(apparatus, comparison)
    assert {"resplit", "cleaning", "corrugated"} <= set(whole)
    for name, cooler in whole.items():
        built = oil_cooler.solve(replace(cooler.result.inputs, oil_passes=None))
        split = comparison.verdict(name).at_equal_power.result
        passes = np.array([built.water_passes, built.oil_passes])
        assert passes == pytest.approx(passes.round(), rel=2e-3)
        assert abs(built.water_passes - split.water_passes) < 1
        assert abs(built.oil_passes - split.oil_passes) < 1.5
        assert (built.area, built.pump_power) == pytest.approx(
            (cooler.area, cooler.pump_power), rel=2e-3
        )


@pytest.mark.parametrize("case", ["water-water", "dryer-air", "fuel-oil-steam"])
def test_the_nearest_double_pipe_has_whole_lines_that_carry_the_whole_flow(case):
    model, inputs = CASES[case]
    apparatus = apparatus_of(model, **inputs)
    comparison = compare(apparatus, Steps(), equal_area=False)
    whole = nearest_whole(apparatus, comparison)
    assert max(pipe.lines for pipe in whole.values()) > 1
    for name, pipe in whole.items():
        split = comparison.verdict(name).at_equal_power
        assert pipe.lines == round(pipe.lines) >= 1
        assert abs(pipe.lines - split.lines) < 1
        assert pipe.lines * pipe.result.duty == pytest.approx(comparison.original.duty)


@pytest.mark.parametrize(
    ("kind", "model", "preset"),
    [(OilCooler, "oil-cooler", "mb-63-90"), (DoublePipe, "double-pipe", "water-water")],
)
def test_a_design_sized_at_other_speeds_and_then_rated_returns_its_duty(kind, model, preset):
    working = thermo.solve(model, preset)
    apparatus, speeds = kind(working), np.array([0.7, 1.0, 1.4])
    sized = apparatus.size(apparatus.original, speeds)
    assert sized.area[1] == pytest.approx(working.area, rel=1e-3)
    for name in apparatus.velocities:
        assert sized.outputs[name] == pytest.approx(speeds * sized.outputs[name][1], rel=1e-3)
    rated = apparatus.rate(apparatus.original, speeds, sized.area)
    assert rated.duty == pytest.approx(working.duty, rel=1e-4)
