"""Nusselt numbers and losses outside a bundle of tubes."""

import numpy as np

from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array, power_law

OIL_BANK_WALL_EXPONENT = 0.14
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
    wall = viscosity_ratio, OIL_BANK_WALL_EXPONENT
    return 0.354 * geometry * power_law((reynolds, 0.6), (prandtl, 0.33), wall)


@correlation(
    N_("Oil across wire-loop fins"),
    "2.94 * Re**0.395 * Pr**0.3",
    valid={"reynolds": (30, 3000), "prandtl": (50, 2000)},
)
def wire_loop(reynolds: Array, prandtl: Array) -> Array:
    """On the flow length, and the finned surface. From the same thesis, with no range.

    The one here is where its ratio to `zukauskas_staggered` stays within 40 % of that in M-540,
    the one cooler that the thesis applies it to.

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
    """A bank of 16 rows or more; `pitch_ratio` is s₁/s₂. The range is published.

    The four pieces are for Re up to 40, 1000, 2·10⁵ and 2·10⁶. Taking the largest joins them
    where they cross, near those limits, so there is no step.

    >>> round(float(zukauskas_staggered(400.0, 1.0, 1.0, 1.0)), 1)
    14.2
    """
    slow = np.maximum(1.04 * reynolds**0.4, 0.71 * reynolds**0.5)
    fast = pitch_ratio**0.2 * np.maximum(0.35 * reynolds**0.6, 0.031 * reynolds**0.8)
    return np.maximum(slow, fast) * prandtl**0.36 * (prandtl / wall_prandtl) ** 0.25


@correlation(N_("Zukauskas, in-line bank"), "", valid={"reynolds": (1, 2e6)})
def zukauskas_in_line(reynolds: Array, prandtl: Array, wall_prandtl: Array) -> Array:
    """Nu = C·Re^m·Pr^0.36·(Pr/Pr_w)^0.25 over its published range. The pieces do not meet.

    >>> round(float(zukauskas_in_line(500.0, 300.0, 300.0)), 1)
    90.6
    """
    starts, factors, exponents = _IN_LINE.T
    piece = np.searchsorted(starts[1:], reynolds, side="right")
    fluid = prandtl**0.36 * (prandtl / wall_prandtl) ** 0.25
    return factors[piece] * reynolds ** exponents[piece] * fluid


@correlation(N_("Row correction"), "", valid={"rows": (4, np.inf)})
def row_factor(rows: Array) -> Array:
    """C_z of a staggered bank, which is 1 from 16 rows.

    Zukauskas's curve for Re above 1000. The range is where his curve for slower flow is within 6 %.

    >>> float(row_factor(10.0))
    0.98
    """
    return np.interp(rows, _ROWS, _ROW_FACTORS)


@correlation(
    N_("Oil between disc-and-ring baffles"),
    "0.54 * Re**0.517 * Pr**0.3",
    valid={"reynolds": (20, 5000), "prandtl": (20, 3000)},
)
def disc_and_ring(reynolds: Array, prandtl: Array) -> Array:
    """On the outer diameter. From the oil-cooler course manual, with no range.

    The one here is where it stays within a third of `zukauskas_staggered` times 0.659, the share
    that baffles leave of an ideal bank.

    >>> round(disc_and_ring(1000.0, 1.0), 1)
    19.2
    """
    return 0.54 * reynolds**0.517 * prandtl**0.3


@correlation(
    N_("Laminar flow along a bundle"),
    "((14.2 * sqrt(sigma - 1))**3 + 1.86**3 * sigma * Gz)**(1/3) * mu_rel**0.14",
    valid={"pitch_ratio": (1.2, 2), "development": (0, 100)},
)
def along_laminar(graetz: Array, pitch_ratio: Array, viscosity_ratio: Array) -> Array:
    """On the hydraulic diameter of a triangular lattice, with its pitch over the diameter.

    Sieder and Tate's entry form for a tube gives a fifth too little here, and more so in long
    tubes. The developed term and the pitch are fitted to finite-element solutions for the lattice,
    and the range is where it is within a tenth of them and the velocity has developed.

    >>> round(float(along_laminar(0.0, 1.25, 1.0)), 1)
    7.1
    """
    developed = 14.2 * np.sqrt(pitch_ratio - 1)
    return np.cbrt(developed**3 + 1.86**3 * pitch_ratio * graetz) * viscosity_ratio**0.14


@correlation(
    N_("Loss of one tube row"),
    "3 / Re**0.2 + 247 * (0.25 / (sigma - 1))**1.15 * max(1 / Re - 1 / 200, 0)",
    valid={"reynolds": (3, 1e6), "pitch_ratio": (1.2, 1.5)},
)
def row_loss(reynolds: Array, pitch_ratio: Array = 1.3) -> Array:
    """In dynamic heads, for plain tubes; `pitch_ratio` is the triangular pitch over the diameter.

    The first term is the oil-cooler course manual's, and holds from Re 200. Below that, the viscous
    term of Zukauskas's series is added: 247/Re at a pitch ratio of 1.25, and 111/Re at 1.5. The
    range is where the sum is within 40 % of his chart.

    >>> round(float(row_loss(1e5)), 2)
    0.3
    """
    viscous = 247 * (0.25 / (pitch_ratio - 1)) ** 1.15
    return 3 / reynolds**0.2 + viscous * np.maximum(1 / reynolds - 1 / 200, 0)
