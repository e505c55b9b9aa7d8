"""Losses in tube bundles, by a course manual on oil coolers, and the power that they take."""

from dataclasses import dataclass
from typing import Any

from thermo import units
from thermo.groups import HYDRAULICS
from thermo.i18n import N_
from thermo.numerics import Array
from thermo.quantities import FRACTION, Declared, Limits, number, output
from thermo.results import Output
from thermo.worksheet import Draft, Side

_DRIVE = N_("Electric power of the drive.")


def efficiency_of_drive(default: float, symbol: str = "eta_d") -> Any:
    """Declare the input `drive_efficiency`."""
    return number(
        N_("Drive efficiency"),
        symbol,
        units.NONE,
        N_("Of a pump or fan together with its motor."),
        default=default,
        limits=FRACTION,
        usual=(0.3, 0.9),
        group=HYDRAULICS,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class PumpInputs(Declared):
    hydraulic_margin: Array = number(
        N_("Pressure-drop margin"),
        "K_p",
        units.NONE,
        N_("Factor on both pressure drops for fouling."),
        default=1.15,
        limits=Limits(1, 10),
        usual=(1, 1.3),
        group=HYDRAULICS,
    )
    pump_efficiency: Array = number(
        N_("Pump efficiency"),
        "eta_p",
        units.NONE,
        N_("Of both pumps."),
        default=0.72,
        limits=FRACTION,
        usual=(0.4, 0.9),
        group=HYDRAULICS,
    )
    motor_efficiency: Array = number(
        N_("Motor efficiency"),
        "eta_m",
        units.NONE,
        N_("Of both drives."),
        default=0.95,
        limits=FRACTION,
        usual=(0.7, 1),
        group=HYDRAULICS,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class PumpOutputs:
    """Those of an oil cooler."""

    water_pressure_drop: Output = output(
        N_("Water pressure drop"), "dp_w", units.KILOPASCAL, N_("From nozzle to nozzle.")
    )
    oil_pressure_drop: Output = output(
        N_("Oil pressure drop"),
        "dp_oil",
        units.KILOPASCAL,
        N_("From nozzle to nozzle; an estimate."),
    )
    water_pump_power: Output = output(N_("Water pump power"), "P_w", units.KILOWATT, _DRIVE)
    oil_pump_power: Output = output(N_("Oil pump power"), "P_oil", units.KILOWATT, _DRIVE)
    pump_power: Output = output(
        N_("Pump power"), "P", units.KILOWATT, N_("Of both drives together.")
    )


def tube_heads(work: Draft, friction: Array, passes: Array, length: Array, bore: Array) -> Array:
    """Dynamic heads lost on the tube side, from nozzle to nozzle."""
    return work.step(
        N_("Dynamic heads: tubes, their ends, turns and nozzles"),
        "zeta = xi * z * L / d_i + 2 * z + 2.5 * (z - 1) + 3",
        (friction * length / bore + 4.5) * passes + 0.5,
        xi=friction,
        z=passes,
        L=length,
        d_i=bore,
    )


def baffled_heads(work: Draft, each: Array, formula: str, passes: Array) -> Array:
    """Dynamic heads lost on the shell side, with `each` of them, by `formula`, in every pass."""
    return work.step(
        N_("Dynamic heads: bundle, baffles, chambers and nozzles"),
        f"zeta = {formula} * z + 1.5 * (z - 1) + 2.5 + 3",
        (each + 1.5) * passes + 4,
        z=passes,
    )


def pump_power(
    work: Draft,
    case: PumpInputs,
    side: Side,
    heads: Array,
    density: Array,
    velocity: Array,
    flow: Array,
) -> Array:
    """Output a side's pressure drop and drive power; `flow` is by volume."""
    s = side.tag
    drop = case.hydraulic_margin / 2 * density * velocity**2 * heads
    work.let(**{f"rho_{s}": density, f"V_{s}": flow})
    work.output(f"{side.name}_pressure_drop", drop, f"K_p * zeta * rho_{s} * w_{s}**2 / 2")
    power = flow * drop / (case.pump_efficiency * case.motor_efficiency)
    return work.output(f"{side.name}_pump_power", power, f"V_{s} * dp_{s} / (eta_p * eta_m)")
