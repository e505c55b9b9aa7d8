"""The steam and water balance of a boiler house that feeds a heating network and a process."""

from thermo.models.boiler_house.inputs import Inputs
from thermo.models.boiler_house.plant import Result, solve

__all__ = ["Inputs", "Result", "solve"]
