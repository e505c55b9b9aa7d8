"""One case of any model, as the subject of a study, and its evaluation at many points."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from thermo.flags import Severity
from thermo.i18n import N_
from thermo.messages import InputError, Message, quoted
from thermo.model import Model
from thermo.models import get_model
from thermo.quantities import Quantity, suggestion
from thermo.results import BaseResult, Output
from thermo.studies import progress

# Small enough to keep memory low, large enough that Python's overhead vanishes.
CHUNK = 50_000
_LARGE_BLOCK = 30_000_000


@dataclass(frozen=True)
class Tally:
    """Which of the points, counted flat, carry a flag; with the message of one of them."""

    severity: Severity
    message: str
    mask: NDArray[np.bool_]

    @property
    def count(self) -> int:
        return int(self.mask.sum())


@dataclass(frozen=True)
class Evaluation:
    """Some outputs at many points; `errors` holds each point's index into `tallies`, or -1."""

    outputs: dict[str, Output]
    doubtful: dict[str, NDArray[np.bool_]]
    errors: NDArray[np.int8]
    tallies: dict[str, Tally]

    @property
    def valid(self) -> NDArray[np.bool_]:
        return self.errors < 0

    def reshaped(self, shape: tuple[int, ...]) -> "Evaluation":
        """The tallies stay flat."""
        return Evaluation(
            {name: values.reshape(shape) for name, values in self.outputs.items()},
            {name: mask.reshape(shape) for name, mask in self.doubtful.items()},
            self.errors.reshape(shape),
            self.tallies,
        )


@dataclass(frozen=True)
class Subject:
    """`values` holds every input of the model, as single values."""

    model: Model
    values: Mapping[str, Any] = field(repr=False)

    @classmethod
    def of(cls, model: str, preset: str | None = None, **inputs: Any) -> "Subject":
        found = get_model(model)
        return cls(found, found.values(preset, inputs))

    def solve(self, **changes: Any) -> BaseResult[Any]:
        return self.model.solver(self.model.inputs_type(**self.changed(**changes).values))

    def changed(self, **changes: Any) -> "Subject":
        return Subject(self.model, self.model.merged(self.values, changes))

    @cached_property
    def working(self) -> BaseResult[Any]:
        return self.solve()

    @cached_property
    def variables(self) -> dict[str, float]:
        """The numeric inputs that have a use here, with their values.

        An empty one counts if it may override an output of its name, as a velocity does a section.
        """
        found = {}
        for name, declared in self.model.inputs.items():
            if isinstance(declared, Quantity) and declared.applies(self.values):
                value = getattr(self.working.inputs, name)
                if value is None and self._overrides(name):
                    value = self.working.outputs[name]
                if value is not None:
                    found[name] = float(value)
        return found

    def quantity(self, name: str) -> Quantity:
        """A numeric input's declaration."""
        declared = self.model.declaration(name)
        if not isinstance(declared, Quantity):
            raise InputError(
                Message(
                    N_("{field} is not a number, so it cannot be varied."),
                    field=declared.title(name),
                ),
                name,
            )
        if not declared.applies(self.values):
            raise InputError(
                Message(
                    N_("{field} has no use in this case, so varying it would change nothing."),
                    field=declared.title(name),
                ),
                name,
            )
        return declared

    def output(self, name: str) -> Quantity:
        if name not in self.model.outputs:
            template = N_("{given} is not an output of {model}. {cure}")
            raise InputError(
                Message(
                    template,
                    given=quoted(name),
                    model=self.model.name,
                    cure=suggestion(name, self.model.outputs),
                )
            )
        return self.model.outputs[name]

    def evaluate(self, points: Mapping[str, Output], outputs: Sequence[str]) -> Evaluation:
        """At points that are given as equally long arrays, one for each varied input."""
        count = len(next(iter(points.values())))
        chunks = (
            {name: x[start : start + CHUNK] for name, x in points.items()}
            for start in range(0, count, CHUNK)
        )
        return self.evaluate_chunks(chunks, count, outputs)

    def evaluate_chunks(
        self, chunks: Iterator[dict[str, Output]], count: int, outputs: Sequence[str]
    ) -> Evaluation:
        for name in outputs:
            self.output(name)
        whole = Evaluation(
            {name: np.full(count, np.nan) for name in outputs},
            {name: np.zeros(count, bool) for name in outputs},
            np.full(count, -1, np.int8),
            {},
        )
        # Freeing one large block stops glibc from returning each temporary array to the system,
        # which costs a quarter of the time.
        np.empty(_LARGE_BLOCK, np.uint8)
        start = 0
        for chunk in chunks:
            size = len(next(iter(chunk.values())))
            self._fill(whole, chunk, np.arange(start, start + size))
            start += size
            progress.report(start / count)
        return whole

    def _fill(self, whole: Evaluation, points: dict[str, Output], places: NDArray[np.intp]) -> None:
        def count(code: str, severity: Severity, message: str, where: NDArray[np.bool_]) -> None:
            if code not in whole.tallies:
                whole.tallies[code] = Tally(severity, message, np.zeros(whole.errors.size, bool))
            whole.tallies[code].mask[places[where]] = True
            if severity == "error":
                whole.errors[places[where]] = list(whole.tallies).index(code)

        try:
            inputs = self.model.inputs_type(**self.changed(**points).values)
        except InputError as refusal:
            # In a study, a point that makes no sense is one more infeasible point.
            if refusal.where is None or refusal.where.shape != places.shape:
                raise
            count(
                "refused-" + refusal.fields[0].replace("_", "-"),
                "error",
                str(refusal),
                refusal.where,
            )
            if not refusal.where.all():
                self._fill(
                    whole,
                    {name: x[~refusal.where] for name, x in points.items()},
                    places[~refusal.where],
                )
            return
        if places.size > inputs.points_at_once:
            for part in np.array_split(
                np.arange(places.size), math.ceil(places.size / inputs.points_at_once)
            ):
                self._fill(whole, {name: x[part] for name, x in points.items()}, places[part])
                progress.report((places[part[-1]] + 1) / whole.errors.size)
            return
        result = self.model.solver(inputs)
        for name, values in whole.outputs.items():
            values[places] = getattr(result, name)
            whole.doubtful[name][places] = result.doubtful(name)
        for flag in result.flags:
            if flag.severity == "error" or any(map(flag.concerns, whole.outputs)):
                count(flag.code, flag.severity, flag.message, flag.mask)

    def _overrides(self, name: str) -> bool:
        value = self.working.outputs.get(name, np.nan)
        try:
            self.model.inputs_type(**{**self.values, name: value})
        except InputError:
            return False
        return True
