"""What each point of a result knows about its own trustworthiness."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from thermo.i18n import Text
from thermo.messages import Message

Severity = Literal["warning", "error"]


@dataclass(frozen=True, eq=False, repr=False)
class Flag:
    """A warning keeps the numbers where `mask` is true; an error makes them NaN.

    `outputs` names the outputs that a warning concerns; it is empty when it concerns all.
    """

    code: str
    severity: Severity
    mask: NDArray[np.bool_]
    wording: Message
    outputs: tuple[str, ...] = ()

    @property
    def message(self) -> str:
        """The sentence, with the figures of the middle one of the flagged points."""
        points = np.flatnonzero(self.mask)
        return self.message_at(int(points[points.size // 2]))

    def message_at(self, point: int) -> str:
        """The sentence for one point, counted through the flattened result."""
        return self.wording.at(self.mask.shape, _index(point, self.mask.shape))

    def concerns(self, output: str) -> bool:
        return not self.outputs or output in self.outputs

    def __repr__(self) -> str:
        return f"Flag({self.code!r}, {self.severity!r}, {self.message!r})"


@dataclass(frozen=True, eq=False)
class Rule:
    """A design rule. Where it fails, the result also has a warning with its `code`."""

    code: str
    title: Text
    passed: NDArray[np.bool_]
    wording: Message

    def finding(self, point: int = 0) -> str:
        """What the rule asks and what the design has, at one point of the flattened result."""
        return self.wording.at(self.passed.shape, _index(point, self.passed.shape))


def _index(point: int, shape: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(int(i) for i in np.unravel_index(point, shape))
