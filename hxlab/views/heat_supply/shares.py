"""The parts of a whole in per cent, rounded so that a reader's sum is 100."""

from collections.abc import Sequence

import numpy as np

from thermo.messages import format_number
from thermo.numerics import Array


def shares_of_whole(parts: Sequence[Array]) -> list[str]:
    """To a tenth of a per cent. What rounding down leaves over goes to the largest remainders.

    >>> shares_of_whole([1, 1, 1])
    ['33.4 %', '33.3 %', '33.3 %']
    """
    exact = 1000 * np.array(parts, float) / sum(parts)
    tenths = np.floor(exact)
    tenths[np.argsort(tenths - exact, kind="stable")[: round(1000 - tenths.sum())]] += 1
    return [f"{format_number(share / 10)} %" for share in tenths]
