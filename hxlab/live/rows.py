"""One frame's share of what was solved for all frames at once."""

from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any, TypeVar

import numpy as np

from thermo.fluids import Fluid
from thermo.messages import Message
from thermo.model import Model
from thermo.quantities import Declaration
from thermo.results import BaseResult
from thermo.studies.subject import Subject

T = TypeVar("T")
Picker = Callable[[int], Any]
# These never hold a slider's values, and a fluid's tables must not be taken for frames.
_WHOLE = (Fluid, Model, Declaration, Subject, type)


def rows_of(solved: T, count: int) -> list[T]:
    """Copies in which each array of `count` rows is one row; a row of one is a single number.

    >>> rows_of({"x": np.array([1, 2]), "y": np.array([[3], [4]])}, 2)[1]
    {'x': array([1, 2]), 'y': np.int64(4)}
    """
    pick = _picker(solved, count)
    return [pick(row) if pick else solved for row in range(count)]


def _picker(value: Any, count: int) -> Picker | None:
    """None for what is the same in every row, so that most of a result is never looked at again."""
    if isinstance(value, np.ndarray):
        # A figure that no slider changes may still have been given the frames' two axes.
        if value.shape == (1, 1):
            return lambda _row: value[0, 0]
        if value.ndim != 2 or len(value) != count:
            return None
        return (value[:, 0] if value.shape[1] == 1 else value).__getitem__
    if isinstance(value, dict):
        pickers = [(key, pick) for key, part in value.items() if (pick := _picker(part, count))]
        return (lambda row: value | {key: pick(row) for key, pick in pickers}) if pickers else None
    if isinstance(value, list | tuple):
        parts = _picker(dict(enumerate(value)), count)
        make = getattr(value, "_make", type(value))
        return parts and (lambda row: make(parts(row).values()))
    if (is_dataclass(value) or isinstance(value, Message)) and not isinstance(value, _WHOLE):
        attributes = _picker(vars(value), count)
        return attributes and (lambda row: _copy(value, attributes(row)))
    return None


def _copy(original: Any, attributes: dict[str, Any]) -> Any:
    # Not through its constructor, which would check the inputs once more.
    copy = object.__new__(type(original))
    if isinstance(original, BaseResult):
        attributes["flags"] = tuple(flag for flag in attributes["flags"] if flag.mask.any())
    vars(copy).update(attributes)
    return copy
