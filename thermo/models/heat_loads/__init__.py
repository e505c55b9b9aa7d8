"""The heat loads of a settlement and its industry, in four regimes and over the year."""

from thermo.models.heat_loads.inputs import Inputs
from thermo.models.heat_loads.loads import Result, solve

__all__ = ["Inputs", "Result", "solve"]
