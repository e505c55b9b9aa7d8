"""The exact effectiveness of cross-flow with both streams unmixed.

The series ε = Σ P(n+1, N)·P(n+1, C·N)/(C·N), with P the regularised gamma function, needs about
N terms. Summed in closed form it is an integral over an angle, with r = √C:

    1 - ε = (2/π) ∫₀^π exp(-N·g)·sin²θ/g dθ,    g = 1 + r² - 2r·cos θ.

The midpoint rule takes this to rounding error in a fixed number of nodes at any N, once the
error that the nearby pole g = 0 causes is taken off, and in logarithms it never underflows.
"""

import numpy as np

from thermo.numerics import Array, select

_NODES = 24
# The integrand is cut off where it has fallen by e^-this.
_DEPTH = 40.0


def unmixed_log_shortfall(ntu: Array, ratio: Array) -> Array:
    """-ln(1 - ε).

    >>> round(float(-np.expm1(-unmixed_log_shortfall(400.0, 1.0))), 6)
    0.971795
    """
    r = np.sqrt(ratio)
    gap = (1 - r) ** 2
    with np.errstate(all="ignore"):
        reach = 2 * np.arcsin(np.sqrt(np.minimum(_DEPTH / (4 * ntu * r), 1.0)))
        width = reach / _NODES
        total: Array = 0.0
        for node in range(_NODES):
            half_sine = np.sin((node + 0.5) * width / 2) ** 2
            rise = 4 * r * half_sine
            total = total + np.exp(-ntu * rise) * 4 * half_sine * (1 - half_sine) / (gap + rise)
        nodes = np.pi / width
        pole = (1 - ratio) * np.exp(ntu * gap + (nodes - 1) * np.log(ratio)) / (1 + ratio**nodes)
        pole = select(2 * nodes > ntu * (1 - ratio), pole, 0.0)
        return ntu * gap - np.log(2 / nodes * total - pole)
