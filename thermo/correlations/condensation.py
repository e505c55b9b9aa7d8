"""Film condensation."""

from thermo import units
from thermo.correlations.base import correlation
from thermo.i18n import N_
from thermo.numerics import Array


@correlation(
    N_("Nusselt's condensate film"),
    "0.725 * (9.81 * rho_film * (rho_film - rho_v) * lam_film**3 * r"
    " / (mu_film * d * dt_film))**0.25",
    unit=units.COEFFICIENT,
)
def horizontal_tube(
    density: Array,
    vapour_density: Array,
    conductivity: Array,
    viscosity: Array,
    latent_heat: Array,
    diameter: Array,
    film_drop: Array,
) -> Array:
    """W/(m²·K) for still vapour and a laminar film on one horizontal tube. SI arguments.

    >>> round(horizontal_tube(962.0, 0.6, 0.677, 3e-4, 2.27e6, 0.05, 10.0), -1)
    10420.0
    """
    weight = units.GRAVITY * density * (density - vapour_density)
    group = weight * conductivity**3 * latent_heat / (viscosity * diameter * film_drop)
    return 0.725 * group**0.25
