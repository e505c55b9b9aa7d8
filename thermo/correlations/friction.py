"""Darcy friction factors of smooth ducts, on the hydraulic diameter."""

import numpy as np

from thermo.correlations.base import correlation
from thermo.correlations.convection import LAMINAR_UP_TO
from thermo.i18n import N_
from thermo.numerics import Array

_LAMINAR = {"reynolds": (0, LAMINAR_UP_TO)}


@correlation(N_("Laminar friction in a tube"), "64 / Re", valid=_LAMINAR)
def tube_laminar(reynolds: Array) -> Array:
    """Hagen-Poiseuille flow: exact while it is laminar.

    >>> tube_laminar(1000.0)
    0.064
    """
    return 64 / reynolds


@correlation(
    N_("Laminar friction in an annulus"),
    "64 / Re * (1 - a)**2 * ln(a) / ((1 + a**2) * ln(a) + 1 - a**2)",
    valid=_LAMINAR,
)
def annulus_laminar(reynolds: Array, diameter_ratio: Array) -> Array:
    """The exact solution, which tends to 96/Re as the gap narrows.

    >>> round(float(annulus_laminar(1.0, 0.5)), 2)
    95.25
    """
    return 64 / (reynolds * _annulus_shape(diameter_ratio))


@correlation(N_("Blasius, turbulent friction"), "0.316 / Re**0.25", valid={"reynolds": (4000, 1e5)})
def blasius(reynolds: Array) -> Array:
    """The form of the oil-cooler course manual, with its published range.

    >>> round(blasius(1e4), 4)
    0.0316
    """
    # NumPy takes two square roots much quicker than one power.
    return 0.316 / (reynolds**0.5) ** 0.5


@correlation(
    N_("Turbulent friction in a tube"),
    "(0.79 * ln(Re) - 1.64)**-2",
    valid={"reynolds": (3000, 5e6)},
)
def tube_turbulent(reynolds: Array) -> Array:
    """The smooth-tube fit that Gnielinski's correlation goes with.

    Over the range published for the two, it is within 5 % of Colebrook's.

    >>> round(float(tube_turbulent(1e5)), 4)
    0.018
    """
    return 1 / (0.79 * np.log(reynolds) - 1.64) ** 2


@correlation(
    N_("Turbulent friction in an annulus"),
    "(1.8 * lg(Re * ((1 + a**2) * ln(a) + 1 - a**2) / ((1 - a)**2 * ln(a))) - 1.5)**-2",
    valid={"reynolds": (4000, 1e7)},
)
def annulus_turbulent(reynolds: Array, diameter_ratio: Array) -> Array:
    """Gnielinski's: a tube's factor at the Re that would give the same laminar friction.

    The range is where it is within a sixth of Colebrook's on the hydraulic diameter.

    >>> round(float(annulus_turbulent(1e5, 0.5)), 4)
    0.0193
    """
    return 1 / (1.8 * np.log10(reynolds * _annulus_shape(diameter_ratio)) - 1.5) ** 2


@correlation(
    N_("Laminar friction along a bundle, over that of a tube"),
    "(1.1027 * sigma**2 - 1)**3 / (1.1027**2 * sigma**4 * (2 * ln(1.1027 * sigma**2) - 3)"
    " + 4 * 1.1027 * sigma**2 - 1)",
    valid={"pitch_ratio": (1.2, np.inf)},
)
def bundle_shape(pitch_ratio: Array) -> Array:
    """The exact flow along one tube of a triangular lattice, with its cell made round.

    `pitch_ratio` is the pitch over the diameter. The range is where that is within a tenth of
    Cheng and Todreas's fit to the true cell, or where the tubes are further apart still.

    >>> round(64 * float(bundle_shape(2.0)))
    158
    """
    cell = 1.1027 * pitch_ratio**2
    return (cell - 1) ** 3 / (cell**2 * (2 * np.log(cell) - 3) + 4 * cell - 1)


def _annulus_shape(ratio: Array) -> Array:
    return ((1 + ratio**2) * np.log(ratio) + 1 - ratio**2) / ((1 - ratio) ** 2 * np.log(ratio))
