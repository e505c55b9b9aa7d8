"""Nusselt numbers and losses outside a bundle of tubes."""

import numpy as np

from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array

# From each Re upwards: the factor and the exponent of Re.
_IN_LINE = np.array([(0, 0.9, 0.4), (100, 0.52, 0.5), (1e3, 0.27, 0.63), (2e5, 0.033, 0.8)])
# The first rows of a staggered bank transfer less: the mean over this many.
_ROWS, _ROW_FACTORS = (
    (1, 2, 3, 4, 5, 7, 10, 13, 16),
    (0.63, 0.77, 0.85, 0.89, 0.93, 0.96, 0.98, 0.99, 1),
)


@correlation(
    N_("Oil across a staggered bank"),
    "0.354 * Re**0.6 * Pr**0.33 * sigma**(-1/6) * mu_rel**0.14 * C_z",
    valid={"reynolds": (150, 2e5)},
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
    a third of `zukauskas_staggered`.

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


@correlation(
    N_("Zukauskas, staggered bank"),
    "max(1.04 * Re**0.4, 0.71 * Re**0.5, 0.35 * sigma**0.2 * Re**0.6, 0.031 * sigma**0.2 * Re**0.8)"
    " * Pr**0.36 * (Pr / Pr_wall)**0.25",
    valid={"reynolds": (1, 2e6)},
)
def zukauskas_staggered(
    reynolds: Array, prandtl: Array, wall_prandtl: Array, pitch_ratio: Array
) -> Array:
    """A bank of 16 rows or more; `pitch_ratio` is s₁/s₂.

    The four pieces are for Re up to 40, 1000, 2·10⁵ and 2·10⁶. Taking the largest joins them
    where they cross, near those limits, so there is no step.

    >>> round(float(zukauskas_staggered(400.0, 1.0, 1.0, 1.0)), 1)
    14.2
    """
    slow = np.maximum(1.04 * reynolds**0.4, 0.71 * reynolds**0.5)
    fast = pitch_ratio**0.2 * np.maximum(0.35 * reynolds**0.6, 0.031 * reynolds**0.8)
    return np.maximum(slow, fast) * prandtl**0.36 * (prandtl / wall_prandtl) ** 0.25


def zukauskas_in_line(reynolds: Array, prandtl: Array, wall_prandtl: Array) -> Array:
    """Nu = C·Re^m·Pr^0.36·(Pr/Pr_w)^0.25 for Re from 1 to 2·10⁶. The pieces do not meet.

    >>> round(float(zukauskas_in_line(500.0, 300.0, 300.0)), 1)
    90.6
    """
    starts, factors, exponents = _IN_LINE.T
    piece = np.searchsorted(starts[1:], reynolds, side="right")
    fluid = prandtl**0.36 * (prandtl / wall_prandtl) ** 0.25
    return factors[piece] * reynolds ** exponents[piece] * fluid


def row_factor(rows: Array) -> Array:
    """C_z of a staggered bank, which is 1 from 16 rows."""
    return np.interp(rows, _ROWS, _ROW_FACTORS)


@correlation(N_("Oil between disc-and-ring baffles"), "0.54 * Re**0.517 * Pr**0.3")
def disc_and_ring(reynolds: Array, prandtl: Array) -> Array:
    """On the outer diameter. From the oil-cooler course manual, with no range.

    >>> round(disc_and_ring(1000.0, 1.0), 1)
    19.2
    """
    return 0.54 * reynolds**0.517 * prandtl**0.3


@correlation(N_("Loss of one tube row"), "3 / Re**0.2")
def row_loss(reynolds: Array) -> Array:
    """In dynamic heads, for plain tubes. From the oil-cooler course manual.

    >>> round(row_loss(1e5), 2)
    0.3
    """
    return 3 / reynolds**0.2
