"""Array solving against other libraries, and how its time and memory grow."""

import subprocess
import sys
from functools import partial

import numpy as np
from CoolProp.CoolProp import PropsSI
from peers import KELVIN, bvp_effectiveness, scalar_cooler, tespy_cooler
from timing import best_time, peak_of_children, print_machine, report

import thermo
from thermo.studies.grids import Grid, Span
from thermo.studies.subject import Subject

POINTS = 100_000
COOLER = Subject.of("oil-cooler", "mb-63-90")
_LARGE_SWEEP = """
from thermo.studies.grids import Grid, Span
from thermo.studies.subject import Subject
grid = Grid(Subject.of("oil-cooler"), {"cooling_ratio": Span(1.2, 3, 10**7)})
assert grid.evaluate(["area"]).valid.all()
"""


def cooler_grid(points: int) -> Grid:
    return Grid(COOLER, {"cooling_ratio": Span(1.2, 3, points)})


def agree(ours: object, theirs: object, tolerance: float) -> str:
    worst = float(np.abs(np.asarray(ours) / np.asarray(theirs) - 1).max())
    assert worst < tolerance, worst
    return f"agree to {worst:.0e}"


def oil_cooler() -> None:
    grid, outputs = cooler_grid(POINTS), ["area", "pump_power", "water_out", "lmtd"]
    ours = best_time(lambda: grid.evaluate(outputs), 9) / POINTS
    found, ratios, case = (
        grid.evaluate(outputs).outputs,
        grid.axis("cooling_ratio"),
        dict(COOLER.values),
    )
    print(f"Oil cooler: {ours * 1e6:.2f} µs a point")

    scalar, some = scalar_cooler(case), ratios[::20].tolist()
    theirs = best_time(lambda: [scalar(ratio) for ratio in some], 9) / len(some)
    same = agree(
        [found["area"][::20], found["pump_power"][::20]],
        np.transpose([scalar(ratio) for ratio in some]),
        1e-3,
    )
    report(f"ht and IF97 loop, {theirs * 1e6:.1f} µs, {same}", theirs / ours, least=50)

    def pairs() -> None:
        for _pair in range(50):
            thermo.solve("oil-cooler", "mb-63-90", cooling_ratio=[1.2, 3.0])

    pair = best_time(pairs, 9) / 50
    report(f"Two points, {pair * 1e3:.2f} ms, in points of that loop", pair / theirs, most=80)

    every = slice(None, None, POINTS // 20)
    mean = (case["water_in"] + found["water_out"][every]) / 2 + KELVIN
    flows = ratios[every] * case["oil_flow"] * PropsSI("D", "T", mean, "P", 3e5, "Water")
    tespy = tespy_cooler(
        case, float(COOLER.working.outputs["duty"]) / (case["oil_in"] - case["oil_out"])
    )
    theirs = best_time(lambda: [tespy(flow) for flow in flows], 3) / len(flows)
    same = agree(
        [found["water_out"][every], found["lmtd"][every]],
        np.transpose([tespy(flow) for flow in flows]),
        1e-3,
    )
    report(f"TESPy, {theirs * 1e3:.1f} ms, {same}", theirs / ours, least=5000)


def double_pipe() -> None:
    """Constant properties and given films: the boundary-value problem that the peer solves."""
    liquid = {"density": 1000, "cp": 1000, "conductivity": 0.6, "viscosity": 1e-3}
    pipe = Subject.of(
        "double-pipe",
        find="outlets",
        hot_fluid=liquid,
        cold_fluid=liquid,
        hot_in=100,
        cold_in=0,
        hot_mass_flow=0.05,
        cold_mass_flow=0.08,
        alpha_hot=60,
        alpha_cold=600,
        peclet_method="given",
        peclet=5,
    )
    grid = Grid(pipe, {"peclet": Span(0.5, 100, POINTS, log=True)})
    ours = best_time(lambda: grid.evaluate(["hot_out"])) / POINTS
    some = grid.axis("peclet")[:: POINTS // 20]
    ntu = float(pipe.working.outputs["k"] * pipe.working.outputs["area"]) / 50
    theirs = best_time(lambda: [bvp_effectiveness(ntu, 0.625, peclet) for peclet in some], 3) / len(
        some
    )
    found = 1 - grid.evaluate(["hot_out"]).outputs["hot_out"][:: POINTS // 20] / 100
    same = agree(found, [bvp_effectiveness(ntu, 0.625, peclet) for peclet in some], 1e-5)
    print(f"Dispersed double pipe: {ours * 1e6:.2f} µs a point")
    report(f"solve_bvp, {theirs * 1e3:.1f} ms, {same}", theirs / ours, least=1000)


def growth() -> None:
    times = [best_time(partial(cooler_grid(n).evaluate, ["area"])) for n in (POINTS, 10 * POINTS)]
    report("Ten times the points", times[1] / times[0], most=12)
    subprocess.run([sys.executable, "-c", _LARGE_SWEEP], check=True)
    report("Peak of a 10⁷-point sweep, over 1 GB", peak_of_children() / 1e9, most=1)


if __name__ == "__main__":
    print_machine()
    growth()
    oil_cooler()
    double_pipe()
