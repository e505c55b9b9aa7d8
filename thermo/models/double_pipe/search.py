"""The searches around a double pipe's length: for the duty of a given one, and for a short one."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from thermo.correlations.arrangements import counterflow_effectiveness, counterflow_ntu
from thermo.exchange.balance import close_balance
from thermo.exchange.greatest_duty import greatest_duty
from thermo.exchange.streams import Feeds, Pair
from thermo.exchange.walls import WALL_TOLERANCE
from thermo.exchange.zones import Zone, zones_of
from thermo.models.double_pipe.along import Along, Stretch
from thermo.models.double_pipe.averages import Averages
from thermo.models.double_pipe.by_hand import weighted_lmtd
from thermo.models.double_pipe.inputs import Inputs
from thermo.models.double_pipe.mixing import Mixing
from thermo.numerics import Array, Points, anywhere, clip, find_rising_root, select
from thermo.worksheet import DRAFT

# The plug-flow length of some zones, whose films start anew after a given run; with the walls
# found to a given tolerance.
Length = Callable[[list[Zone], Array, float], Array]
# A rating comes no nearer to the greatest duty than this share of it.
_LAST_APPROACH = 1e-7
# Every point has dozens of nodes, so a larger case is marched in blocks to bound its memory.
_MOST_POINTS = 100_000
# Up to here a march takes about as long for all points as for some.
_FEW_POINTS = 50
_RUN_TOLERANCE, _MOST_STEPS = 1e-8, 60
# Steps that hop over a kink in a film may end this near the run, and no nearer.
_USABLE_RUN = 1e-4
# In K.
_ROUGH_WALLS = 0.3


class Survey(NamedTuple):
    duty: Array
    stretches: list[Stretch]
    means: Averages

    @property
    def length(self) -> Array:
        """In plug flow."""
        return sum(stretch.length for stretch in self.stretches)


class Surveyor:
    """Marches cases that differ only in their flow structure, each from where the last ended."""

    def __init__(self) -> None:
        self._sizing: _Sizing | None = None

    def __call__(self, case: Inputs) -> Survey:
        shape, points = case.shape, math.prod(case.shape)
        if points > _MOST_POINTS:
            size = int(case.points_at_once)
            blocks = (slice(start, start + size) for start in range(0, points, size))
            return _joined(
                case, ((block, _survey(case.at_points(block, shape))) for block in blocks)
            )
        if case.rating:
            return _survey(case)
        self._sizing = self._sizing or _Sizing(case)
        return self._sizing.survey(case)


class _Sizing:
    """The balance and the march of a pipe whose length is sought."""

    def __init__(self, case: Inputs, may_part: bool = True) -> None:
        self._along = Along(case)
        self._streams, self._duty = close_balance(DRAFT, case.feeds(DRAFT))
        self._zones = zones_of(self._streams, self._duty, case.parallel)
        self._plug: Array = np.inf
        self._parted: tuple[Survey, Points, _Sizing] | None = None
        if may_part and math.prod(case.shape) > _FEW_POINTS:
            self._part(case)

    def survey(self, case: Inputs) -> Survey:
        if self._parted:
            whole, places, apart = self._parted
            short = apart.survey(case.at_points(places, case.shape))
            return _joined(case, [(None, whole), (places, short)])
        growth = Growth(case, self._streams, self._zones)
        run = sized_run(case, self._zones, self._along.length, growth, self._plug)
        found = _summed(self._along, self._duty, self._zones, run)
        self._plug = found.length
        return found

    def _part(self, case: Inputs) -> None:
        """Only a pipe shorter than a section is marched again and again, so these go apart."""
        plug = self._along.length(self._zones, case.section_length)
        short = np.broadcast_to(plug < case.section_length, case.shape)
        if anywhere(short) and np.mean(short) < 0.6:
            places = np.flatnonzero(short)
            apart = _Sizing(case.at_points(places, case.shape), may_part=False)
            apart._plug = np.broadcast_to(plug, case.shape).flat[places]
            whole = _summed(self._along, self._duty, self._zones, case.section_length)
            self._parted = whole, places, apart


def rated_run(case: Inputs) -> Array:
    return np.minimum(case.section_length, case.length)


class Growth:
    """The factor by which mixing lengthens a pipe that would be this long in plug flow."""

    def __init__(self, case: Inputs, streams: Pair, zones: list[Zone]) -> None:
        self._case, self._streams, self._zones = case, streams, zones
        self._known: Array | None = None

    def __call__(self, plug: Array) -> Array:
        if self._known is not None:
            return self._known
        case, duty = self._case, sum(zone.duty for zone in self._zones)
        # Only Taylor's Pe depends on the length; the temperatures set any other growth.
        varies = case.flow_model == "dispersion" and case.peclet_method == "taylor"
        plug = plug if varies else 1.0
        conductance = duty / (weighted_lmtd(self._zones) * plug)
        factor = Mixing(DRAFT, case, self._streams, conductance).size(plug, duty)
        self._known = None if varies else factor
        return factor


def sized_run(
    case: Inputs, zones: list[Zone], length: Length, growth: Growth, plug: Array = np.inf
) -> Array:
    """The section's length; or the pipe's own, which depends on it, where that is shorter.

    `plug` is a guess of the length in plug flow. That length goes with a power of the run below
    ⅔, so secant steps need no bracket, and the early ones need the walls only roughly. NaN where
    they do not settle.
    """

    def aim(plug: Array) -> Array:
        """The logarithm of the run over the section."""
        share = plug / case.section_length
        if not anywhere(share < 1):
            return 0.0
        whole = share * growth(plug)
        return np.log(select((whole > 0) & (whole < 1), whole, 1.0))

    # One pipe is seldom short, so its first pass may well be its last.
    x, tolerance = aim(plug), _ROUGH_WALLS if case.shape else WALL_TOLERANCE
    slope: Array = 1.0
    before = excess_before = x * np.nan
    for _step in range(_MOST_STEPS):
        run = case.section_length * np.exp(x)
        excess = x - aim(length(zones, run, tolerance))
        moving = np.abs(excess) > _RUN_TOLERANCE
        if not anywhere(moving) and tolerance == WALL_TOLERANCE:
            return run
        secant = (excess - excess_before) / (x - before)
        slope = select(np.isfinite(secant), clip(secant, 0.25, 1.5), slope)
        before, excess_before = x, excess
        x = select(moving, np.minimum(x - excess / slope, 0.0), x)
        # A kelvin shifts the length by under 1 %: less than the error that this step leaves.
        tolerance = float(clip(0.3 * np.max(np.abs(excess)), WALL_TOLERANCE, _ROUGH_WALLS))
    return select(np.abs(excess) > _USABLE_RUN, np.nan, run)


def rated_duty(case: Inputs, feeds: Feeds, length: Length) -> Array:
    """The duty that takes just the given length.

    It is sought by the transfer units that it would take with constant properties, which are
    nearly in proportion to the length.
    """
    most, ratio = greatest_duty(feeds, case.parallel, len(case.shape))

    def duty_at(log_ntu: Array) -> Array:
        return most * counterflow_effectiveness(np.exp(log_ntu), ratio)

    def excess(log_ntu: Array) -> Array:
        duty = duty_at(log_ntu)
        streams = feeds[0].passing(duty), feeds[1].passing(duty)
        zones = zones_of(streams, duty, case.parallel)
        needed, lmtd = length(zones, rated_run(case), WALL_TOLERANCE), weighted_lmtd(zones)
        if case.flow_model == "plug":
            return np.log(needed / case.length)
        mixing = Mixing(DRAFT, case, streams, duty / (lmtd * needed))
        worth = mixing.rate(case.length, mixing.inlets_for(duty, lmtd))[1]
        return select(np.isinf(needed), np.inf, np.log(needed / worth))

    return duty_at(
        find_rising_root(excess, 0.0, np.log(counterflow_ntu(1 - _LAST_APPROACH, ratio)))
    )


def _survey(case: Inputs) -> Survey:
    if not case.rating:
        return _Sizing(case).survey(case)
    along, feeds = Along(case), case.feeds(DRAFT)
    duty = rated_duty(case, feeds, along.length)
    zones = zones_of((feeds[0].passing(duty), feeds[1].passing(duty)), duty, case.parallel)
    return _summed(along, duty, zones, rated_run(case))


def _summed(along: Along, duty: Array, zones: list[Zone], run: Array) -> Survey:
    found = [along.stretch(zone, run) for zone in zones]
    means = Averages.over((stretch.length, part) for stretch, part in found)
    return Survey(duty, [stretch for stretch, _part in found], means)


def _joined(case: Inputs, parts: Iterable[tuple[Points | None, Survey]]) -> Survey:
    """One survey from those of some of its points, or None for all. Later parts overwrite."""
    shape, points = case.shape, math.prod(case.shape)
    duty, means = np.empty((1, points)), np.empty((len(Averages._fields), points))
    zones = np.empty((3 if case.in_zones else 1, len(Stretch._fields), points))
    for places, part in parts:
        found = [(part.duty,), part.means, *part.stretches]
        for rows, values in zip([duty, means, *zones], found, strict=True):
            for row, value in zip(rows, values, strict=True):
                if places is None:
                    row.reshape(shape)[...] = value
                else:
                    row[places] = value
    stretches = [Stretch(*rows.reshape(-1, *shape)) for rows in zones]
    return Survey(duty.reshape(shape), stretches, Averages(*means.reshape(-1, *shape)))
