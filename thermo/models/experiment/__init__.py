"""A replicated experiment: a fitted law, with Cochran's, Fisher's and Student's tests."""

from thermo.models.experiment.fields import LAWS, Inputs, Result
from thermo.models.experiment.fit import solve

__all__ = ["LAWS", "Inputs", "Result", "solve"]
