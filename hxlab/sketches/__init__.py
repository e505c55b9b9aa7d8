"""Small pictures of an apparatus with the temperatures and flows of one case."""

from typing import Any

import numpy as np

from hxlab.sketches.double_pipe import double_pipe_sketch
from hxlab.sketches.oil_cooler import designed_cooler_sketch, oil_cooler_sketch
from hxlab.sketches.sketch import Sketch
from thermo.models import double_pipe, oil_cooler, oil_cooler_design
from thermo.results import BaseResult

__all__ = ["Sketch", "sketch_of"]


def sketch_of(result: BaseResult[Any]) -> Sketch | None:
    """In the active language. None unless it is one valid case of a model that has a picture."""
    if np.ndim(result.valid) or not result.valid:
        return None
    if isinstance(result, oil_cooler.Result):
        return oil_cooler_sketch(result)
    if isinstance(result, oil_cooler_design.Result):
        return designed_cooler_sketch(result)
    if isinstance(result, double_pipe.Result):
        return double_pipe_sketch(result)
    return None
