"""Nusselt numbers and losses outside a bundle of tubes."""

import numpy as np

from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array

# From each Re upwards: the factor and the exponent of Re.
_IN_LINE = np.array([(0, 0.9, 0.4), (100, 0.52, 0.5), (1e3, 0.27, 0.63), (2e5, 0.033, 0.8)])
_STAGGERED = np.array([(0, 1.04, 0.4), (500, 0.71, 0.5), (1e3, 0.35, 0.6), (2e5, 0.031, 0.8)])


@correlation(
    N_("Oil across a staggered bank"),
    "0.354 * Re**0.6 * Pr**0.33 * sigma**(-1/6) * mu_rel**0.14 * C_z",
    valid={"reynolds": (100, 2e5)},
)
def oil_bank(
    reynolds: Array,
    prandtl: Array,
    pitch_ratio: Array,
    viscosity_ratio: Array,
    row_correction: Array,
) -> Array:
    """On the outer diameter; `pitch_ratio` is s₂/d and `viscosity_ratio` is μ/μ_wall.

    From the oil-cooler thesis, which gives no range. The one here is where it stays within
    30 % of `zukauskas`.

    >>> round(oil_bank(1e5, 1.0, 1.0, 1.0, 1.0))
    354
    """
    geometry = pitch_ratio ** (-1 / 6) * row_correction
    return 0.354 * reynolds**0.6 * prandtl**0.33 * viscosity_ratio**0.14 * geometry


@correlation(N_("Oil across wire-loop fins"), "2.94 * Re**0.395 * Pr**0.3")
def wire_loop(reynolds: Array, prandtl: Array) -> Array:
    """On the flow length, and the finned surface. From the same thesis, with no range.

    >>> round(wire_loop(1000.0, 1.0), 1)
    45.0
    """
    return 2.94 * reynolds**0.395 * prandtl**0.3


def zukauskas(
    reynolds: Array, prandtl: Array, wall_prandtl: Array, staggered: bool, pitch_ratio: Array = 1.0
) -> Array:
    """A bank of 16 rows or more, for Re from 1 to 2·10⁶, as fitted piecewise by Bejan.

    Nu = C·Re^m·Pr^0.36·(Pr/Pr_w)^0.25, times (s₁/s₂)^0.2 for a staggered bank from Re 1000;
    `pitch_ratio` is that s₁/s₂. The pieces do not meet exactly.

    >>> round(float(zukauskas(500.0, 300.0, 300.0, staggered=False)), 1)
    90.6
    """
    starts, factors, exponents = (_STAGGERED if staggered else _IN_LINE).T
    piece = np.searchsorted(starts[1:], reynolds, side="right")
    spacing = np.where(staggered & (piece >= 2), pitch_ratio**0.2, 1.0)
    fluid = prandtl**0.36 * (prandtl / wall_prandtl) ** 0.25
    return factors[piece] * reynolds ** exponents[piece] * spacing * fluid


@correlation(N_("Loss of one tube row"), "3 / Re**0.2")
def row_loss(reynolds: Array) -> Array:
    """In dynamic heads, for plain tubes. From the oil-cooler course manual.

    >>> round(row_loss(1e5), 2)
    0.3
    """
    return 3 / reynolds**0.2
