"""The same problems, solved one point at a time with other libraries."""

from collections.abc import Callable
from math import exp, log, pi
from typing import Any

import numpy as np
from CoolProp.CoolProp import PT_INPUTS, AbstractState
from ht import NTU_from_effectiveness
from scipy.integrate import solve_bvp

from thermo.numerics import TEMPERATURE_TOLERANCE

KELVIN = 273.15


def _oil(t: float) -> tuple[float, float]:
    """Density and kinematic viscosity of turbine oil 22."""
    return 890.4 - 0.626 * t, (exp(exp(26.21 - 4.339 * log(t + 273))) - 0.6) * 1e-6


def scalar_cooler(case: dict[str, Any]) -> Callable[[float], tuple[float, float]]:
    """Area and pump power of MB-63-90 against the cooling ratio, to the same tolerance.

    It is careful: one reused IF97 state, plain floats, and nothing constant computed twice.
    """
    water = AbstractState("IF97", "Water")
    oil_in, oil_out, water_in = (float(case[name]) for name in ("oil_in", "oil_out", "water_in"))
    bore, outer, count, oil_flow = (
        case["tube_id"],
        case["tube_od"],
        case["tube_count"],
        case["oil_flow"],
    )
    oil_mean, fall = (oil_in + oil_out) / 2, oil_in - oil_out
    density, viscosity = _oil(oil_mean)
    cp, conductivity = 1786 + 3.5 * oil_mean, 0.132 - 0.912e-4 * oil_mean
    duty, oil_velocity = oil_flow * density * cp * fall, oil_flow / case["oil_section"]
    oil_reynolds = oil_velocity * outer / viscosity
    isothermal = 0.354 * oil_reynolds**0.6 * (viscosity * density * cp / conductivity) ** 0.33
    isothermal *= (
        (case["row_pitch"] / outer) ** (-1 / 6) * case["row_correction"] * conductivity / outer
    )
    metal = outer / (2 * case["wall_conductivity"]) * log(outer / bore)
    gap, rows = 2 * case["row_pitch"] / 3**0.5 - outer, case["tube_rows"]
    bundle = 3 / oil_reynolds**0.2 * rows
    drive = case["hydraulic_margin"] / (2 * case["pump_efficiency"] * case["motor_efficiency"])

    def solve(ratio: float) -> tuple[float, float]:
        flow, rise, before = ratio * oil_flow, 0.0, 1.0
        while abs(rise - before) > TEMPERATURE_TOLERANCE:
            water.update(PT_INPUTS, 101_325, water_in + rise / 2 + KELVIN)
            rho, heat = water.rhomass(), water.cpmass()
            before, rise = rise, duty / (flow * rho * heat)
        mu, lam, velocity = water.viscosity(), water.conductivity(), flow / case["water_section"]
        reynolds = velocity * bore * rho / mu
        rest = metal + outer / (0.021 * reynolds**0.8 * (mu * heat / lam) ** 0.43 * lam)
        wall, before, across = water_in, 0.0, oil_mean - water_in - rise / 2
        while abs(wall - before) > TEMPERATURE_TOLERANCE:
            at_wall = _oil(wall)
            film = 1 / (isothermal * (viscosity * density / (at_wall[0] * at_wall[1])) ** 0.14)
            before, wall = wall, oil_mean - across * film / (film + rest)
        ntu = NTU_from_effectiveness(
            fall / (oil_in - water_in), rise / fall, "crossflow, mixed Cmin"
        )
        area = case["area_margin"] * ntu * duty / fall * (film + rest)

        length = area / (pi * outer * count)
        passes = count * pi * bore**2 / 4 * velocity / flow
        heads = passes * (0.316 / reynolds**0.25 * length / bore + 4.5) + 0.5
        oil_passes = length * count / rows * gap * oil_velocity / oil_flow
        oil_heads = oil_passes * (bundle + 1.5) + 4
        return area, drive * (
            flow * heads * rho * velocity**2 + oil_flow * oil_heads * density * oil_velocity**2
        )

    return solve


def tespy_cooler(case: dict[str, Any], oil_rate: float) -> Callable[[float], tuple[float, float]]:
    """The water outlet and the log-mean difference against the water's mass flow.

    TESPy has no turbine oil and no film correlations here, so it solves only the balance: another
    oil stands in, with its flow set by the same duty. Each solve starts from the one before.
    """
    from tespy.components import HeatExchanger, Sink, Source
    from tespy.connections import Connection
    from tespy.networks import Network

    network, cooler = Network(iterinfo=False), HeatExchanger("cooler")
    oil_in, oil_out = (
        Connection(Source("oil"), "out1", cooler, "in1"),
        Connection(cooler, "out1", Sink("bearings"), "in1"),
    )
    water_in, water_out = (
        Connection(Source("water"), "out1", cooler, "in2"),
        Connection(cooler, "out2", Sink("tower"), "in1"),
    )
    network.add_conns(oil_in, oil_out, water_in, water_out)
    cooler.set_attr(pr1=1, pr2=1, Q=-oil_rate * (case["oil_in"] - case["oil_out"]))
    oil_in.set_attr(fluid={"INCOMP::T66": 1}, T=case["oil_in"] + KELVIN, p=3e5)
    oil_out.set_attr(T=case["oil_out"] + KELVIN)
    water_in.set_attr(fluid={"water": 1}, T=case["water_in"] + KELVIN, p=3e5)

    def solve(mass_flow: float) -> tuple[float, float]:
        water_in.set_attr(m=mass_flow)
        network.solve("design", print_results=False)
        return water_out.T.val_SI - KELVIN, -cooler.Q.val_SI / cooler.UA.val_SI

    return solve


def bvp_effectiveness(ntu: float, ratio: float, peclet: float) -> float:
    """Of a dispersed stream in counterflow with a plug-flow one, just exact enough for 10⁻⁵."""

    def slopes(_x: Any, y: Any) -> Any:
        heat = ntu * (y[0] - y[2])
        return np.array([y[1], peclet * (y[1] + heat), -ratio * heat])

    def ends(inlet: Any, outlet: Any) -> Any:
        return np.array([inlet[0] - inlet[1] / peclet - 1, outlet[1], outlet[2]])

    solution = solve_bvp(slopes, ends, np.linspace(0, 1, 21), np.zeros((3, 21)), tol=1e-4)
    return float(1 - solution.y[0, -1])
