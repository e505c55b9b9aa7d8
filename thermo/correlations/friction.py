"""Darcy friction factors of smooth ducts, on the hydraulic diameter."""

import numpy as np

from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array


@correlation(N_("Laminar friction in a tube"), "64 / Re")
def tube_laminar(reynolds: Array) -> Array:
    """Hagen-Poiseuille flow.

    >>> tube_laminar(1000.0)
    0.064
    """
    return 64 / reynolds


@correlation(
    N_("Laminar friction in an annulus"),
    "64 / Re * (1 - a)**2 * ln(a) / ((1 + a**2) * ln(a) + 1 - a**2)",
)
def annulus_laminar(reynolds: Array, diameter_ratio: Array) -> Array:
    """The exact solution, which tends to 96/Re as the gap narrows.

    >>> round(float(annulus_laminar(1.0, 0.5)), 2)
    95.25
    """
    return 64 / (reynolds * _annulus_shape(diameter_ratio))


@correlation(N_("Blasius, turbulent friction"), "0.316 / Re**0.25", valid={"reynolds": (4000, 1e5)})
def blasius(reynolds: Array) -> Array:
    """The form of the oil-cooler course manual.

    >>> round(blasius(1e4), 4)
    0.0316
    """
    return 0.316 / reynolds**0.25


@correlation(N_("Turbulent friction in a tube"), "(0.79 * ln(Re) - 1.64)**-2")
def tube_turbulent(reynolds: Array) -> Array:
    """The smooth-tube fit that Gnielinski's correlation goes with.

    >>> round(float(tube_turbulent(1e5)), 4)
    0.018
    """
    return (0.79 * np.log(reynolds) - 1.64) ** -2


@correlation(
    N_("Turbulent friction in an annulus"),
    "(1.8 * lg(Re * ((1 + a**2) * ln(a) + 1 - a**2) / ((1 - a)**2 * ln(a))) - 1.5)**-2",
)
def annulus_turbulent(reynolds: Array, diameter_ratio: Array) -> Array:
    """Gnielinski's: a tube's factor at the Re that would give the same laminar friction.

    >>> round(float(annulus_turbulent(1e5, 0.5)), 4)
    0.0193
    """
    return (1.8 * np.log10(reynolds * _annulus_shape(diameter_ratio)) - 1.5) ** -2


def _annulus_shape(ratio: Array) -> Array:
    return ((1 + ratio**2) * np.log(ratio) + 1 - ratio**2) / ((1 - ratio) ** 2 * np.log(ratio))
