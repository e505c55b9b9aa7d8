"""A spiral exchanger: two sheets wound into two channels, in counterflow."""

from thermo.models.spiral.inputs import Inputs
from thermo.models.spiral.result import Result
from thermo.models.spiral.thermal import solve

__all__ = ["Inputs", "Result", "solve"]
