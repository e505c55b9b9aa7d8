"""A duty with no apparatus yet: two streams, and what any apparatus for them must keep to."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermo import units
from thermo.exchange.balance import close_balance, inlets_of
from thermo.exchange.feeds import FeedInputs, FeedResult, single_phase
from thermo.exchange.films import conductivity_of_wall
from thermo.exchange.fouling import fouling
from thermo.exchange.pumping import efficiency_of_drive
from thermo.exchange.two_streams import ArrangementResult
from thermo.fluids import Medium
from thermo.fluids.registry import changes_phase, fluid
from thermo.fluids.steam import Steam
from thermo.groups import HYDRAULICS, METHOD, STREAMS, WALL
from thermo.i18n import N_
from thermo.messages import Amount, InputError, Message
from thermo.numerics import Array
from thermo.quantities import choice, chosen, number, output, quantity_of
from thermo.results import Output
from thermo.worksheet import Worksheet

_ON_ITS_SIDE = N_("On the surface that this stream touches.")
_NO_NOZZLES = N_("Without nozzles or ports.")
_AT_INLET = N_("At the inlet, for a stream that neither condenses nor boils.")
_DROPS = chosen("limit", "drops")
# In m²·K/W: about ten times the heaviest of the typical values.
_WORST_FOULING = 0.02


@dataclass(frozen=True, eq=False, kw_only=True)
class Inputs(FeedInputs):
    cold_fluid: Medium = fluid(N_("Cold fluid"), N_("A liquid or a gas."), group=STREAMS)
    hot_fouling: Array = fouling(N_("Hot fouling"), "R_h_f", _ON_ITS_SIDE)
    cold_fouling: Array = fouling(N_("Cold fouling"), "R_c_f", _ON_ITS_SIDE)
    wall_conductivity: Array = conductivity_of_wall(16)
    metal_density: Array = number(
        N_("Density of the metal"),
        "rho_m",
        units.DENSITY,
        N_("About 7900 for steel, 8500 for brass and 4500 for titanium."),
        default=7900,
        usual=(2500, 9000),
        group=WALL,
    )
    limit: str = choice(
        N_("Limit on"),
        {"power": N_("Pump power"), "drops": N_("Pressure drops")},
        N_("What every apparatus must keep to."),
        group=HYDRAULICS,
    )
    most_pump_power: Array = number(
        N_("Allowed pump power"),
        "P_max",
        units.KILOWATT,
        N_("Electric, of both drives together. Steam needs no drive."),
        usual=(10, 2e4),
        when=chosen("limit", "power"),
        group=HYDRAULICS,
    )
    most_hot_drop: Array = number(
        N_("Allowed hot drop"),
        "dp_h_max",
        units.KILOPASCAL,
        _NO_NOZZLES,
        default=5e4,
        usual=(500, 2e5),
        when=lambda values: _DROPS(values) and single_phase("hot")(values),
        group=HYDRAULICS,
    )
    most_cold_drop: Array = number(
        N_("Allowed cold drop"),
        "dp_c_max",
        units.KILOPASCAL,
        _NO_NOZZLES,
        default=5e4,
        usual=(500, 2e5),
        when=_DROPS,
        group=HYDRAULICS,
    )
    drive_efficiency: Array = efficiency_of_drive(0.7)
    goal: str = choice(
        N_("The best has"),
        {
            "area": N_("The least area"),
            "volume": N_("The least volume"),
            "metal_mass": N_("The least metal"),
        },
        N_("Each kind of apparatus is designed for this, and the kinds are ranked by it."),
        group=METHOD,
    )

    def check(self) -> None:
        if changes_phase(self.hot_fluid) and not isinstance(self.hot_fluid, Steam):
            template = N_(
                "{field}: of the fluids that condense, only steam has a film correlation here. "
                "Choose steam, a liquid or a gas."
            )
            raise InputError(Message(template, field=self.title("hot_fluid")), "hot_fluid")
        super().check()


def _balanced(name: str) -> Any:
    """`FeedResult` also has wall temperatures, and here there is no wall yet."""
    return quantity_of(FeedResult, name).as_field()


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(ArrangementResult[Inputs]):
    duty: Output = _balanced("duty")
    hot_mass_flow: Output = _balanced("hot_mass_flow")
    cold_mass_flow: Output = _balanced("cold_mass_flow")
    hot_volume_flow: Output = output(
        N_("Hot flow by volume"), "V_h", units.VOLUME_FLOW, _AT_INLET, optional=True
    )
    cold_volume_flow: Output = output(
        N_("Cold flow by volume"), "V_c", units.VOLUME_FLOW, _AT_INLET
    )
    hot_out: Output = _balanced("hot_out")
    cold_out: Output = _balanced("cold_out")
    hot_saturation_pressure: Output = _balanced("hot_saturation_pressure")
    conductance: Output = output(
        N_("Needed conductance"), "kF", units.CAPACITY_RATE, N_("That of counterflow.")
    )


@np.errstate(all="ignore")
def solve(inputs: Inputs) -> Result:
    work = Worksheet(inputs, Result)
    feeds = inputs.feeds(work)
    streams, duty = close_balance(work, feeds)
    for stream in streams:
        if stream.feed.fluid:
            entering = replace(stream, mean=stream.feed.inlet)
            work.output(f"{stream.side.name}_volume_flow", entering.volume_flow)
    mean = inlets_of(feeds).size(work, streams[0].outlet, streams[1].outlet, "counterflow")
    template = N_(
        "{field} is {value}, far above any usual deposit. Check its unit: clean water has about "
        "0.0002."
    )
    for name in ("hot_fouling", "cold_fouling"):
        value = getattr(inputs, name)
        message = Message(template, field=inputs.title(name), value=Amount(value, units.RESISTANCE))
        work.warn(name.replace("_", "-") + "-implausible", value > _WORST_FOULING, message)
    work.output("conductance", duty / mean, "Q / dt_m")
    return work.finish(Result)
