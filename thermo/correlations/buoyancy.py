"""What buoyancy adds to a laminar film in a horizontal tube at a uniform wall temperature.

Each published form is Nu³ = (a forced term)³ + (a buoyant term)³. Only the buoyant terms are
here, and `combined` joins one to the forced film, so that Gr = 0 leaves that film as it is. Gr is
on the bore and the wall-to-stream difference, and Pr/Pr_w stands for μ/μ_w.

None of the sources that could be read gives a range. All three terms are laminar, so they end at
Gr·Pr = 10⁹ with Churchill and Chu's laminar free convection, and all are for Pr from that of air.
"""

import numpy as np

from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array, power_law

_RANGE = {"rayleigh": (0, 1e9), "prandtl": (0.6, np.inf)}


@correlation(
    N_("Buoyancy, by Brown and Gauvin"),
    "1.75 * (0.012 * (Gz * Gr**(1/3))**(4/3))**(1/3) * (Pr / Pr_wall)**0.14",
    valid=_RANGE,
)
def brown_gauvin(graetz: Array, grashof: Array, prandtl: Array, wall_prandtl: Array) -> Array:
    """From Holman's worked example with air. It grows with Gz, and is too high for oils.

    >>> round(float(brown_gauvin(50.0, 1e5, 5.0, 5.0)), 2)
    12.55
    """
    groups = power_law((graetz, 4 / 9), (grashof, 4 / 27), (prandtl / wall_prandtl, 0.14))
    return 1.75 * 0.012 ** (1 / 3) * groups


@correlation(
    N_("Buoyancy, by Eubank and Proctor"),
    "1.8 * (12.6 * (Gr * Pr / l_rel)**0.4)**(1/3) * (Pr / Pr_wall)**0.14",
    valid=_RANGE,
)
def eubank_proctor(
    relative_length: Array, grashof: Array, prandtl: Array, wall_prandtl: Array
) -> Array:
    """As `pychemqt` quotes it. It does not fall with the flow, and is too high for a slow one.

    >>> round(float(eubank_proctor(100.0, 1e5, 5.0, 5.0)), 2)
    13.04
    """
    stirring = grashof * prandtl / relative_length
    return 1.8 * 12.6 ** (1 / 3) * power_law((stirring, 0.4 / 3), (prandtl / wall_prandtl, 0.14))


@correlation(
    N_("Buoyancy, by Eubank and Proctor's revised form"),
    "1.75 * (0.04 * (Gr * Pr / l_rel)**0.75)**(1/3) * (Pr / Pr_wall)**0.14",
    valid=_RANGE,
)
def eubank_proctor_revised(
    relative_length: Array, grashof: Array, prandtl: Array, wall_prandtl: Array
) -> Array:
    """From a public code, which quotes errors of 25 to 43 %. It is only compared with.

    >>> round(eubank_proctor_revised(100.0, 1e5, 5.0, 5.0), 2)
    5.03
    """
    stirring = (grashof * prandtl / relative_length) ** 0.25
    return 1.75 * 0.04 ** (1 / 3) * stirring * (prandtl / wall_prandtl) ** 0.14


def combined(forced: Array, buoyant: Array) -> Array:
    """The cube root of the sum of the cubes, and exactly `forced` without buoyancy.

    >>> float(combined(3.66, 0.0))
    3.66
    """
    ratio = buoyant / forced
    return forced * np.cbrt(1 + ratio * ratio * ratio)
