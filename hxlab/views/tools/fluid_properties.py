"""A fluid's properties against temperature."""

import math
from collections.abc import Sequence

from hxlab.charts import colours
from hxlab.charts.spec import LineChart
from hxlab.links import Link
from hxlab.tables import Table
from hxlab.views.base import TOOLS, Study, Trial, View, amount, figure
from hxlab.views.sweeps import Sweep, range_options, sweep_values
from thermo import units
from thermo.fluids import Fluid, steam
from thermo.fluids.pure import PureFluid
from thermo.i18n import N_, _
from thermo.messages import format_amount
from thermo.models.fluid_properties import Inputs, Result
from thermo.quantities import quantities

_TEMPERATURE = quantities(Inputs)["temperature"]
_FLOWING = ("viscosity", "prandtl")
_THERMAL = ("density", "cp", "conductivity")
_SATURATED = ("saturation_pressure", "latent_heat")
_SPAN_DECADES = ("viscosity", "prandtl", "saturation_pressure")
# Shares of the critical temperature between which a supercritical fluid changes most.
_AROUND_CRITICAL = (0.85, 1.3)


def build(link: Link) -> View:
    working: Result = link.case.solve()
    t = float(working.inputs.temperature)
    x = sweep_values(_TEMPERATURE, Trial(link), _usual_range(working.inputs), t)
    sweep = Sweep(_TEMPERATURE, x, link.case.solve(temperature=x))
    if not sweep.feasible and not working.valid:
        return View(working)
    pinned = [Sweep(_TEMPERATURE, x, link.baseline.solve(temperature=x))] if link.baseline else []

    def chart(name: str, title: str, outputs: Sequence[str]) -> LineChart:
        panels = [
            sweep.panel(output, colours.MAIN, working, t, pinned, 170, _is_wide(sweep, output))
            for output in outputs
        ]
        return LineChart(name, title, sweep.x_axis(), panels, sweep.gaps())

    charts = [
        chart("viscosity", _("Viscosity and the Prandtl number"), _FLOWING),
        chart("thermal-properties", _("Density, specific heat and conductivity"), _THERMAL),
    ]
    outputs = [*_THERMAL, "viscosity", "kinematic_viscosity", "prandtl"]
    shown = (*_THERMAL, "viscosity")
    answer = _(
        "At {t} the Prandtl number is {prandtl} and the kinematic viscosity {kinematic_viscosity}."
    )
    if isinstance(working.inputs.fluid, Fluid):
        charts.append(chart("enthalpy", _("Specific enthalpy"), ("enthalpy",)))
        outputs.append("enthalpy")
    else:
        charts.insert(0, chart("saturation", _("The saturation line"), _SATURATED))
        shown = (*_SATURATED, "liquid_enthalpy", "vapour_enthalpy")
        outputs = [*shown, "vapour_density", *outputs]
        answer = _("At {t} steam condenses under {saturation_pressure} and gives up {latent_heat}.")
    answer = answer.format(
        t=format_amount(t, units.CELSIUS), **{name: amount(working, name) for name in outputs}
    )
    table = Table(_("Against the temperature"), sweep.x_column() | sweep.columns(outputs))
    return View(
        working,
        answer,
        [figure(working, name) for name in shown],
        charts,
        sweep.notes(outputs),
        [table],
    )


def _is_wide(sweep: Sweep, output: str) -> bool:
    """Whether the curve needs a logarithmic axis; a gas's viscosity does not."""
    values = getattr(sweep.result, output)[sweep.result.valid]
    return output in _SPAN_DECADES and values.size > 0 and bool(values.max() > 4 * values.min())


def _usual_range(case: Inputs) -> tuple[float, float]:
    """The span of the data in round tens, or the part of it where this phase is of interest."""
    fluid = case.fluid
    if not isinstance(fluid, Fluid):
        return steam.SPAN[0], 300.0
    low, high = map(float, fluid.span_at(case.pressure))
    if math.isinf(low):
        low, high = 0.0, 150.0
    saturation = float(fluid.saturation_temperature(case.pressure))
    if isinstance(fluid, PureFluid) and case.pressure >= fluid.substance.critical_pressure:
        critical = fluid.substance.critical_temperature + units.ZERO_CELSIUS
        first, last = (share * critical - units.ZERO_CELSIUS for share in _AROUND_CRITICAL)
        low, high = max(low, first), min(high, last)
    elif isinstance(fluid, PureFluid) and fluid.gas:
        low = saturation - 20 if saturation - 20 > low else low
        high = min(high, max(low, 0.0) + 220)
    elif not fluid.gas and low < saturation <= high:
        high = saturation + 20
    start, end = 10.0 * math.ceil(low / 10), 10.0 * round(high / 10)
    return (start, min(end, high + 1)) if start < end - 10 else (low, high)


STUDY = Study(
    route="fluid_properties",
    group=TOOLS,
    name=N_("Fluid properties"),
    question=N_("How do a fluid's properties change with temperature?"),
    summary=N_(
        "Water, steam, gases, oils, glycols, brines and refrigerants at any pressure, as the "
        "models see them."
    ),
    model="fluid-properties",
    primary=("fluid", "temperature", "pressure"),
    options=range_options(_TEMPERATURE),
    build=build,
    method=(
        N_(
            "**Sources.** Water, steam and air are tables made with CoolProp. The turbine oils "
            "are from a course manual, and engine oil from Incropera's table A.5, second-hand. "
            "Flue gas is 13 % CO₂, 11 % H₂O and 76 % N₂, with its conductivity mixed from the "
            "components. Its water condenses below 48 °C at 1 atm: that heat is not counted, and a "
            "warning says so. A "
            "petroleum liquid follows Cragoe (±5 % in specific heat, ±10 % in conductivity) and "
            "Walther."
        ),
        N_(
            "**Other fluids.** They come from CoolProp, and the first use takes a few seconds. "
            "Type an everyday name, a formula or a CoolProp name. A solution needs its "
            "concentration: *ethylene glycol 35 %*. A pure fluid has the phase it would have in a "
            "room; *Ammonia:liquid* or *Water:gas* chooses the other. Above the critical pressure "
            "the two are the same fluid."
        ),
        N_(
            "**Pressure.** Water, air and pure fluids are taken at the given pressure. They are "
            "within 1 % of CoolProp, or there is a warning, as next to the critical point. The "
            "properties of oils and solutions do not depend on the pressure. Flue gas is an ideal "
            "gas."
        ),
        N_(
            "**Limits.** Boiling, freezing and condensing are checked where those points are "
            "known. A glycol's or a brine's boiling point is an estimate. Mineral oils and your "
            "own fluids have no such check. Beyond its data a fluid is extrapolated and drawn "
            "dashed, by a quarter of their span and at most 50 K; further off there is no value."
        ),
    ),
)
