"""One pass round the scheme: from a guess of the steam output to the output that it calls for."""

from dataclasses import dataclass

import numpy as np

from thermo import units
from thermo.fluids import steam
from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.models.boiler_house.inputs import Inputs
from thermo.numerics import Array, select
from thermo.worksheet import Draft


@dataclass(frozen=True)
class Enthalpies:
    """In J/kg, from the steam tables."""

    steam: Array
    boiler_water: Array
    flash_steam: Array
    flash_water: Array
    condensate: Array
    drain: Array
    to_treatment: Array
    treated: Array
    feed: Array

    @classmethod
    def of(cls, work: Draft, case: Inputs) -> "Enthalpies":
        def step(title: Text, symbol: str, value: Array) -> Array:
            return work.step(title, symbol, value, units.ENTHALPY)

        def liquid(title: Text, symbol: str, temperature: Array) -> Array:
            return step(title, symbol, steam.saturation(temperature).liquid_enthalpy)

        work.section(N_("Enthalpies"))
        boiler = steam.saturation(steam.saturation_temperature(case.boiler_pressure))
        separator = steam.saturation(steam.saturation_temperature(case.separator_pressure))
        return cls(
            step(N_("Boiler steam"), "i_s", boiler.vapour_enthalpy),
            step(N_("Boiler water"), "i_b", boiler.liquid_enthalpy),
            step(N_("Flash steam"), "i_fs", separator.vapour_enthalpy),
            step(N_("Separator water"), "i_fw", separator.liquid_enthalpy),
            liquid(N_("Condensate"), "i_c", case.condensate_temperature),
            liquid(N_("Cooled blowdown"), "i_d", case.drain_temperature),
            liquid(N_("Raw water to treatment"), "i_t", case.treatment_temperature),
            liquid(N_("Treated water"), "i_tr", case.treated_temperature),
            liquid(N_("Feed water"), "i_f", case.feed_temperature),
        )


@dataclass(frozen=True)
class Flows:
    """In kg/s. `output` is the steam that these flows call for."""

    heater_steam: Array
    network_makeup: Array
    treated_water: Array
    blowdown: Array
    flash_steam: Array
    raw_heater_steam: Array
    treated_heater_steam: Array
    deaerator_inflow: Array
    deaerator_steam: Array
    output: Array


def network(work: Draft, case: Inputs, heat: Enthalpies) -> tuple[Array, Array]:
    """The network water, and the steam that heats it."""
    work.section(N_("Network"))
    water = case.water_load / (case.water_cp * (case.supply_temperature - case.return_temperature))
    vapour = case.water_load / ((heat.steam - heat.condensate) * case.heater_efficiency)
    return work.output("network_water", water, "Q / (cp * (t_1 - t_2))"), work.output(
        "heater_steam", vapour, "Q / ((i_s - i_c) * eta)"
    )


def go_round(
    work: Draft,
    case: Inputs,
    heat: Enthalpies,
    network_water: Array,
    heater_steam: Array,
    guess: Array,
) -> Flows:
    """The hand method. Formulas call the guess `D_a`."""
    eta, cp, usable = case.heater_efficiency, case.water_cp, heat.steam - heat.condensate
    work.section(N_("Make-up water"))
    lost = (1 - case.condensate_return) * case.process_steam + case.condensate_loss * guess
    work.step(N_("Lost condensate"), "G_l = (1 - beta) * D_p + x_c * D_a", lost, units.MASS_FLOW)
    makeup = case.network_loss * network_water
    treated = work.output("treated_water", lost + makeup, "G_l + x_n * G")
    raw = work.output("raw_water", case.treatment_factor * treated, "K * G_tr")

    work.section(N_("Blowdown"))
    blown = work.output("blowdown_water", case.blowdown * guess, "x_b * D_a")
    flash = (
        blown
        * (heat.boiler_water - heat.flash_water)
        / (case.flash_dryness * (heat.flash_steam - heat.flash_water) * eta)
    )
    work.output("flash_steam", flash, "G_b * (i_b - i_fw) / (x * (i_fs - i_fw) * eta)")
    warmed = case.raw_water_in + select(
        raw > 0, (blown - flash) * (heat.flash_water - heat.drain) * eta / (cp * raw), 0.0
    )
    formula = "t_raw + (G_b - D_f) * (i_fw - i_d) * eta / (cp * G_raw)"
    work.output("raw_water_temperature", warmed, formula if np.all(raw > 0) else "t_raw")

    work.section(N_("Water heaters and deaerator"))
    lacking = heat.to_treatment - cp * warmed
    template = N_(
        "The blowdown alone warms the raw water to {t}, so its steam heater is idle and the "
        "surplus heat is not counted."
    )
    work.warn(
        "raw-heater-idle",
        lacking < 0,
        Message(template, t=Amount(warmed, units.CELSIUS, 3)),
        ("raw_heater_steam", "raw_water_temperature"),
    )
    raw_steam = work.output(
        "raw_heater_steam",
        raw * np.maximum(lacking, 0) / usable,
        "G_raw * max(i_t - cp * t_w, 0) / (i_s - i_c)",
    )
    treated_steam = work.output(
        "treated_heater_steam",
        lost * (heat.condensate - heat.treated) / usable,
        "G_l * (i_c - i_tr) / (i_s - i_c)",
    )
    liquid = (
        treated
        + case.condensate_return * case.process_steam
        + raw_steam
        + treated_steam
        + heater_steam
    )
    inflow = work.output(
        "deaerator_inflow", liquid + flash, "G_tr + beta * D_p + D_raw + D_tr + D_h + D_f"
    )
    mixed = (liquid * heat.condensate + flash * heat.flash_steam) / inflow
    work.output(
        "deaerator_temperature", mixed / cp, "((G_d - D_f) * i_c + D_f * i_fs) / (cp * G_d)"
    )
    template = N_(
        "The water reaches the deaerator at {t}, above the feed temperature, so it takes no steam "
        "and vents the surplus."
    )
    work.warn(
        "deaerator-idle",
        mixed > heat.feed,
        Message(template, t=Amount(mixed / cp, units.CELSIUS, 3)),
    )
    deaerator = inflow * np.maximum(heat.feed - mixed, 0) / ((heat.steam - heat.feed) * eta)
    work.output("deaerator_steam", deaerator, "G_d * max(i_f - cp * t_m, 0) / ((i_s - i_f) * eta)")

    work.section(N_("Steam output"))
    used = case.process_steam + heater_steam + deaerator + raw_steam + treated_steam
    output = work.output(
        "steam_output", (1 + case.steam_loss) * used, "(1 + x_l) * (D_o + D_d + D_raw + D_tr)"
    )
    return Flows(
        heater_steam,
        makeup,
        treated,
        blown,
        flash,
        raw_steam,
        treated_steam,
        inflow,
        deaerator,
        output,
    )
