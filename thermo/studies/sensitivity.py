"""How much each input moves an output: one at a time, all at once, and by chance.

An input is taken as evenly spread over its tolerance. Sampling is seeded.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from thermo import units
from thermo.i18n import N_
from thermo.messages import InputError, Message
from thermo.results import Output
from thermo.studies.subject import CHUNK, Evaluation, Subject

MOST_SAMPLES = 1_000_000
MOST_SOBOL_ROWS = 2**15
_RESAMPLES = 200
# With more infeasible rows than this share, what is left no longer stands for the whole.
_MOST_INFEASIBLE = 0.2


@dataclass(frozen=True)
class Swing:
    """The output with one input at each end of its tolerance; NaN where that is infeasible.

    `elasticity` is d ln y/d ln x; for a temperature, whose zero is arbitrary, d ln y/dt.
    """

    name: str
    low: float
    high: float
    elasticity: float


def tornado(subject: Subject, output: str, tolerances: Mapping[str, float]) -> list[Swing]:
    """From the widest swing to the narrowest. A tolerance is a half-width, in SI."""
    centre, half = _bounds(subject, tolerances)
    offsets = np.concatenate([factor * np.diag(half) for factor in (-1, 1, -1e-3, 1e-3)])
    points = dict(zip(tolerances, (centre + offsets).T, strict=True))
    low, high, below, above = subject.evaluate(points, [output]).outputs[output].reshape(4, -1)
    working = subject.working.outputs[output]
    scale = [
        1 if subject.quantity(name).unit == units.CELSIUS else x
        for name, x in zip(tolerances, centre, strict=True)
    ]
    with np.errstate(all="ignore"):
        elasticity = (above - below) / (2e-3 * half) * scale / working
    width = np.nan_to_num(np.abs(high - working), nan=np.inf) + np.nan_to_num(
        np.abs(low - working), nan=np.inf
    )
    names = list(tolerances)
    return [
        Swing(names[i], float(low[i]), float(high[i]), float(elasticity[i]))
        for i in np.argsort(-width, kind="stable")
    ]


def monte_carlo(
    subject: Subject, output: str, tolerances: Mapping[str, float], samples: int, seed: int
) -> Evaluation:
    """The output at random points, with the infeasible ones counted."""
    _check_count(samples, MOST_SAMPLES)
    centre, half = _bounds(subject, tolerances)
    generator = np.random.default_rng(seed)
    sizes = np.diff(np.r_[0:samples:CHUNK, samples])
    chunks = (
        dict(
            zip(
                tolerances,
                (centre + half * generator.uniform(-1, 1, (size, centre.size))).T,
                strict=True,
            )
        )
        for size in sizes
    )
    return subject.evaluate_chunks(chunks, samples, [output])


@dataclass(frozen=True)
class Indices:
    """Sobol indices by input; each `interval` holds the ends of a 95 % bootstrap interval."""

    first: Output
    total: Output
    first_interval: Output
    total_interval: Output
    rows_used: int


def sobol_sample(inputs: int, rows: int, seed: int) -> Output:
    """Saltelli's blocks A, B, and A with each column from B, on the unit cube."""
    from scipy.stats import qmc

    _check_count(rows, MOST_SOBOL_ROWS)
    a, b = np.hsplit(qmc.Sobol(2 * inputs, rng=seed).random_base2(max(rows - 1, 1).bit_length()), 2)
    return np.stack([a, b, *(np.where(np.arange(inputs) == i, b, a) for i in range(inputs))])


def sobol_analyse(values: Output, seed: int) -> Indices | None:
    """From the outputs of `sobol_sample`'s blocks; None if too many are NaN, or none differ."""
    from scipy.stats import sobol_indices

    feasible = values[:, np.isfinite(values).all(axis=0)]
    if (
        feasible.shape[1] < max((1 - _MOST_INFEASIBLE) * values.shape[1], 2)
        or np.ptp(feasible) == 0
    ):
        return None
    rows = 1 << (feasible.shape[1].bit_length() - 1)

    def estimate(blocks: Output) -> Output:
        # SciPy fails on a single input, so one that changes nothing is added, and dropped again.
        mixed = np.r_[blocks[2:], blocks[:1]][:, None]
        given: Any = {"f_A": blocks[0][None], "f_B": blocks[1][None], "f_AB": mixed}
        found = sobol_indices(func=given, n=rows)
        return np.array([found.first_order, found.total_order])[:, :-1]

    # SciPy's own bootstrap takes no seed, and a link has to reproduce the intervals.
    generator = np.random.default_rng(seed)
    resampled = [
        estimate(feasible[:, generator.integers(rows, size=rows)]) for _draw in range(_RESAMPLES)
    ]
    ends = np.percentile(resampled, [2.5, 97.5], axis=0)
    first, total = estimate(feasible[:, :rows].copy())
    return Indices(first, total, ends[:, 0], ends[:, 1], rows)


def sobol(
    subject: Subject, output: str, tolerances: Mapping[str, float], rows: int, seed: int
) -> tuple[Indices | None, Evaluation]:
    """`rows` is rounded up to a power of two; the model is solved that many times (inputs + 2)."""
    centre, half = _bounds(subject, tolerances)
    blocks = sobol_sample(centre.size, rows, seed)
    flat = blocks.reshape(-1, centre.size)
    chunks = (
        dict(zip(tolerances, (centre + half * (2 * flat[i : i + CHUNK] - 1)).T, strict=True))
        for i in range(0, len(flat), CHUNK)
    )
    evaluation = subject.evaluate_chunks(chunks, len(flat), [output])
    return sobol_analyse(evaluation.outputs[output].reshape(blocks.shape[:2]), seed), evaluation


def _bounds(subject: Subject, tolerances: Mapping[str, float]) -> tuple[Output, Output]:
    if not tolerances:
        raise InputError(Message(N_("No input has a tolerance. Give at least one.")))
    for name in tolerances:
        quantity = subject.quantity(name)
        if quantity.limits.whole or name not in subject.variables:
            raise InputError(
                Message(
                    N_("{field} is a whole number, or empty, so it cannot have a tolerance."),
                    field=quantity.title(name),
                ),
                name,
            )
    return np.array([subject.variables[name] for name in tolerances]), np.array(
        list(tolerances.values()), float
    )


def _check_count(count: int, most: int) -> None:
    if not 2 <= count <= most:
        raise InputError(
            Message(
                N_("{count} samples were asked for; from 2 to {most} are allowed."),
                count=count,
                most=most,
            )
        )
