"""Choosing a standard fixed-tube-sheet exchanger, and rating the choice."""

from thermo.models.shell_and_tube.inputs import Inputs
from thermo.models.shell_and_tube.rating import solve
from thermo.models.shell_and_tube.result import Result

__all__ = ["Inputs", "Result", "solve"]
