"""Write the tables in datasets/fluids that come from CoolProp."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from CoolProp.CoolProp import PropsSI

FOLDER = Path(__file__).parent.parent / "datasets" / "fluids"
PROPERTIES = ("temperature", "density", "cp", "conductivity", "viscosity")
ATMOSPHERE = 101_325.0
FLUE_GAS = {"CO2": 0.13, "Water": 0.11, "Nitrogen": 0.76}


def write(name: str, header: Sequence[str], rows: Iterable[Sequence[float]]) -> None:
    with (FOLDER / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header)
        writer.writerows([f"{value:.7g}" for value in row] for row in rows)


def kelvin(celsius: float) -> float:
    # CoolProp's water starts at the triple point, 0.01 K above the first row.
    return 273.16 if celsius == 0 else celsius + 273.15


def water(celsius: float) -> list[float]:
    """The liquid at one atmosphere, and at saturation from 100 °C."""
    state, value = ("P", ATMOSPHERE) if celsius < 100 else ("Q", 0.0)
    return [celsius, *(PropsSI(key, "T", kelvin(celsius), state, value, "Water") for key in "DCLV")]


def steam(celsius: float) -> list[float]:
    keys = (("P", 0), ("H", 0), ("H", 1), ("D", 1))
    return [celsius, *(PropsSI(key, "T", kelvin(celsius), "Q", q, "Water") for key, q in keys)]


def air(celsius: float) -> list[float]:
    return [celsius, *(PropsSI(k, "T", celsius + 273.15, "P", ATMOSPHERE, "Air") for k in "DCLV")]


def flue_gas_conductivity(celsius: float) -> float:
    """Wassiljewa's mixing rule with Wilke's factors, on the dilute gases."""
    state = {
        gas: [PropsSI(key, "T", kelvin(celsius), "Dmolar", 0.01, gas) for key in ("L", "V", "M")]
        for gas in FLUE_GAS
    }

    def factor(gas: str, other: str) -> float:
        (_, mu, mass), (_, other_mu, other_mass) = state[gas], state[other]
        top = (1 + (mu / other_mu) ** 0.5 * (other_mass / mass) ** 0.25) ** 2
        return float(top / (8 * (1 + mass / other_mass)) ** 0.5)

    return float(
        sum(
            share * state[gas][0] / sum(x * factor(gas, other) for other, x in FLUE_GAS.items())
            for gas, share in FLUE_GAS.items()
        )
    )


def flue_gas() -> list[list[float]]:
    """The tabulated columns as they stand, with the conductivity computed afresh."""
    with (FOLDER / "flue-gas.csv").open(encoding="utf-8", newline="") as file:
        rows = [{name: float(text) for name, text in row.items()} for row in csv.DictReader(file)]
    for row in rows:
        row["conductivity"] = round(flue_gas_conductivity(row["temperature"]), 5)
    return [[row[name] for name in PROPERTIES] for row in rows]


if __name__ == "__main__":
    write("water", PROPERTIES, map(water, range(351)))
    write("air", PROPERTIES, map(air, range(-100, 1201, 5)))
    write("flue-gas", PROPERTIES, flue_gas())
    saturated = ("temperature", "pressure", "liquid_enthalpy", "vapour_enthalpy", "vapour_density")
    write("steam", saturated, map(steam, range(351)))
