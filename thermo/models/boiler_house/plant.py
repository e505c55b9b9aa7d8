"""The boiler house: the hand method's single pass, its closure, and the network heaters."""

from dataclasses import dataclass

import numpy as np

from thermo import units
from thermo.correlations.arrangements import log_mean
from thermo.fluids import steam
from thermo.fluids.registry import water
from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.models.boiler_house.inputs import Inputs
from thermo.models.boiler_house.scheme import Enthalpies, Flows, go_round, network
from thermo.numerics import Array, fixed_point, round_up, select
from thermo.quantities import output
from thermo.results import BaseResult, Output
from thermo.worksheet import DRAFT, Draft, Worksheet

_PASS = N_("In the single pass.")


def _flow(label: Text, symbol: str, help: Text = _PASS) -> Output:
    return output(label, symbol, units.TONNES_PER_HOUR, help)


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(BaseResult[Inputs]):
    network_water: Output = _flow(N_("Network water"), "G", N_("Through the heaters."))
    heater_steam: Output = _flow(
        N_("Steam to the network heaters"), "D_h", N_("Its condensate is cooled.")
    )
    assumed_output: Output = _flow(
        N_("Assumed output"), "D_a", N_("The first guess, with the assumed own needs.")
    )
    treated_water: Output = _flow(N_("Treated water"), "G_tr")
    raw_water: Output = _flow(N_("Raw water"), "G_raw")
    blowdown_water: Output = _flow(N_("Blowdown"), "G_b")
    flash_steam: Output = _flow(N_("Flash steam"), "D_f")
    raw_water_temperature: Output = output(
        N_("Raw water after the blowdown cooler"), "t_w", units.CELSIUS, _PASS
    )
    raw_heater_steam: Output = _flow(N_("Steam to the raw-water heater"), "D_raw")
    treated_heater_steam: Output = _flow(N_("Steam to the treated-water heater"), "D_tr")
    deaerator_inflow: Output = _flow(N_("Deaerator inflow"), "G_d")
    deaerator_temperature: Output = output(
        N_("Mean temperature of that inflow"), "t_m", units.CELSIUS, _PASS
    )
    deaerator_steam: Output = _flow(N_("Steam to the deaerator"), "D_d")
    steam_output: Output = _flow(N_("Steam output"), "D")
    mismatch: Output = output(
        N_("Mismatch"), "x_D", units.PERCENT, N_("Of that output against the assumed one.")
    )
    converged_output: Output = _flow(
        N_("Converged output"), "D_conv", N_("When the pass is repeated until it closes.")
    )
    feed_shortfall: Output = _flow(
        N_("Feed water not made up"),
        "G_short",
        N_("The hand method replaces lost condensate, but not the drained blowdown."),
    )
    heater_lmtd: Output = output(
        N_("Temperature difference in the heaters"),
        "dt_lm",
        units.KELVIN,
        N_("Logarithmic mean."),
        optional=True,
    )
    heater_area: Output = output(
        N_("Area of the network heaters"), "F", units.AREA, N_("For this regime.")
    )
    heater_units: Output = output(
        N_("Network heaters"), "n", units.NONE, N_("Rounded up, with no spare.")
    )
    heater_velocity: Output = output(
        N_("Water velocity in the heaters"), "w", units.VELOCITY, N_("At the return temperature.")
    )

    @property
    def own_steam(self) -> Output:
        """What the converged output holds for the boiler house's own needs and its losses."""
        return self.converged_output - self.heater_steam - self.inputs.process_steam

    def converged_flows(self) -> Flows:
        """Every flow of the closed balance."""
        with np.errstate(all="ignore"):
            heat = Enthalpies.of(DRAFT, self.inputs)
            return go_round(
                DRAFT,
                self.inputs,
                heat,
                self.network_water,
                self.heater_steam,
                self.converged_output,
            )


@np.errstate(all="ignore")
def solve(inputs: Inputs) -> Result:
    work = Worksheet(inputs, Result)
    _check_temperatures(work, inputs)
    heat = Enthalpies.of(work, inputs)
    network_water, heater_steam = network(work, inputs, heat)
    outside = work.step(
        N_("Steam sent out"),
        "D_o = D_p + D_h",
        inputs.process_steam + heater_steam,
        units.MASS_FLOW,
    )
    plant = 1 + inputs.fuel_oil_plant
    assumed = outside * (plant + inputs.own_needs + inputs.steam_loss * plant)
    work.output("assumed_output", assumed, "D_o * (1 + x_o + x_m + x_l * (1 + x_m))")
    single = go_round(work, inputs, heat, network_water, heater_steam, assumed).output
    work.output("mismatch", 1 - assumed / single, "(D - D_a) / D")

    def again(guess: Array) -> Flows:
        return go_round(DRAFT, inputs, heat, network_water, heater_steam, guess)

    # As a share of the first pass, so that the tolerance suits any size of plant.
    (share,), moving = fixed_point(
        lambda state: (again(state[0] * single).output / single,), (1.0,)
    )
    work.fail(
        "no-convergence",
        moving,
        Message(
            N_("The balance does not close: the losses take more steam than it adds. Lower them.")
        ),
    )
    converged = work.output("converged_output", share * single, "")
    closed = again(converged)
    fed = closed.deaerator_inflow + closed.deaerator_steam - closed.network_makeup
    work.output("feed_shortfall", converged + closed.blowdown - fed, "")
    _heaters(work, inputs, network_water)
    return work.finish(Result)


def _check_temperatures(work: Draft, case: Inputs) -> None:
    template = N_(
        "{field} is {t}, not below the {limit} at which water boils under {pressure}. Lower it, "
        "or raise that pressure."
    )
    for name, pressure in (
        ("condensate_temperature", case.boiler_pressure),
        ("feed_temperature", case.boiler_pressure),
        ("drain_temperature", case.separator_pressure),
    ):
        limit, value = steam.saturation_temperature(pressure), getattr(case, name)
        figures = {
            "t": Amount(value, units.CELSIUS),
            "limit": Amount(limit, units.CELSIUS),
            "pressure": Amount(pressure, units.MEGAPASCAL),
        }
        work.fail("boiling", value >= limit, Message(template, field=case.title(name), **figures))


def _heaters(work: Draft, case: Inputs, network_water: Array) -> None:
    work.section(N_("Network heaters"))
    saturated = steam.saturation_temperature(case.boiler_pressure)
    condensing = (
        saturated if case.heater_steam_temperature is None else case.heater_steam_temperature
    )
    work.step(N_("Steam temperature in the heaters"), "t_s", condensing, units.CELSIUS)
    loaded = case.water_load > 0
    figures = {
        "steam": Amount(condensing, units.CELSIUS),
        "supply": Amount(case.supply_temperature, units.CELSIUS),
        "saturated": Amount(saturated, units.CELSIUS),
    }
    template = N_(
        "Temperature cross: steam at {steam} cannot heat the network to {supply}. Raise "
        "boiler_pressure or lower supply_temperature."
    )
    work.fail(
        "temperature-cross",
        loaded & (condensing <= case.supply_temperature),
        Message(template, **figures),
    )
    template = N_(
        "Steam is given as {steam}, but at the boiler pressure it condenses at {saturated}: the "
        "heaters come out too small."
    )
    work.warn(
        "steam-above-saturation",
        loaded & (condensing > saturated + 0.5),
        Message(template, **figures),
        ("heater_area", "heater_units", "heater_lmtd"),
    )
    lmtd = log_mean(condensing - case.return_temperature, condensing - case.supply_temperature)
    work.output(
        "heater_lmtd",
        lmtd,
        "(t_1 - t_2) / ln((t_s - t_2) / (t_s - t_1))" if np.all(loaded) else None,
    )
    area = select(loaded, case.water_load / (case.heater_k * lmtd * case.heater_efficiency), 0.0)
    work.output("heater_area", area, "Q / (k * dt_lm * eta)" if np.all(loaded) else "")
    work.output("heater_units", round_up(area / case.heater_unit_area), "ceil(F / F_1)")
    density = work.step(
        N_("Density"), "rho", water().at(case.return_temperature).density, units.DENSITY
    )
    work.output(
        "heater_velocity", network_water / (density * case.heater_water_section), "G / (rho * f)"
    )
