"""Check calculation of a turbine oil cooler: water in the tubes, oil across the bundle."""

from thermo.models.oil_cooler.inputs import RECOMMENDED_COOLING_RATIO, Inputs
from thermo.models.oil_cooler.result import Result
from thermo.models.oil_cooler.thermal import solve

__all__ = ["RECOMMENDED_COOLING_RATIO", "Inputs", "Result", "solve"]
