"""A vertical oil cooler with disc-and-ring baffles, from its duty to its dimensions."""

from thermo.models.oil_cooler_design.design import solve
from thermo.models.oil_cooler_design.inputs import Inputs
from thermo.models.oil_cooler_design.result import Result

__all__ = ["Inputs", "Result", "solve"]
