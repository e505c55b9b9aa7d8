"""Finned surfaces beside plain ones, at the same duty."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermo.models import double_pipe, get_model, oil_cooler
from thermo.numerics import Array, select
from thermo.results import Output

SURFACES = {"outside": ("outer",), "inside": ("inner",), "both": ("outer", "inner")}


def with_wire_loops(case: oil_cooler.Inputs) -> oil_cooler.Inputs:
    """The cooler as it is if it has wire loops; else with those of M-540."""
    if case.oil_side == "wire-loop":
        return case
    m540 = get_model("oil-cooler").preset("m-540").inputs
    return replace(
        case, **{name: m540[name] for name in ("oil_side", "finning_ratio", "flow_length")}
    )


def with_plain_tubes(case: oil_cooler.Inputs) -> oil_cooler.Inputs:
    return replace(
        case, oil_side="bank" if case.oil_side == "wire-loop" else case.oil_side, finning_ratio=1
    )


def balancing_ratio(finned: oil_cooler.Result) -> Array:
    """The finning ratio at which the water film resists as much as the oil film."""
    return finned.inputs.finning_ratio * finned.oil_share / finned.water_share


def weaker_side(plain: double_pipe.Result) -> str:
    """Where the film of one pipe without fins resists more: "outside" or "inside"."""
    weaker = "hot" if plain.hot_film_share > plain.cold_film_share else "cold"
    return "inside" if weaker == plain.inputs.tube_stream else "outside"


def balance_among(counts: Output, pipes: double_pipe.Result) -> int | None:
    """The first count at which α₁F₁ reaches α₂F₂. `counts` rise from 0, and may skip some."""
    lead = pipes.hot_film_share - pipes.cold_film_share
    crossed = np.flatnonzero(lead * lead[0] <= 0)
    if not crossed.size:
        return None
    around = slice(max(crossed[0] - 1, 0), crossed[0] + 1)
    return int(np.ceil(np.interp(0, -lead[around] * lead[0], counts[around])))


@dataclass(frozen=True)
class FinnedPipe:
    """A double pipe that is sized, for trying fins on it. `case` must have no insert."""

    case: double_pipe.Inputs

    def count(self, surface: str) -> Array:
        """The case's own count there; a plain surface stays plain."""
        return self.case.fins(surface).count

    def solve(self, where: str | None, **changes: Any) -> double_pipe.Result:
        """With only the fins that it has on one of `SURFACES`, or with none."""
        finned = SURFACES[where] if where else ()
        counts = {f"{s}_fins": self.count(s) if s in finned else 0 for s in SURFACES["both"]}
        return double_pipe.solve(replace(self.case, **{**counts, **changes}))

    def against_count(self, where: str, counts: Array) -> double_pipe.Result:
        return self.solve(where, **{f"{surface}_fins": counts for surface in SURFACES[where]})

    def most_count(self, where: str) -> Array:
        """How many fit; none, if they are too tall."""
        most: Array = np.inf
        for fins in map(self.case.fins, SURFACES[where]):
            most = np.minimum(most, select(fins.height < fins.room, fins.most, 0))
        return most

    def tallest(self, where: str) -> float:
        """Just under the height at which the fins touch the shell, or each other."""
        outer, inner = self.case.fins("outer"), self.case.fins("inner")
        crowded = self.count("inner") * self.case.fin_thickness / (2 * np.pi)
        room = {"outer": outer.room, "inner": inner.room - crowded}
        return 0.98 * float(min(room[surface] for surface in SURFACES[where]))

    def against_height(self, where: str, heights: Array) -> double_pipe.Result:
        return self.solve(
            where, **{f"{surface}_fin_height": heights for surface in SURFACES[where]}
        )

    def weaker_surface(self) -> str:
        """Where the plain pipe's film resists more: "outside" or "inside"."""
        return weaker_side(self.solve(None))

    def balancing_count(self) -> int | None:
        """The fewest fins on the weaker side alone with which α₁F₁ reaches α₂F₂, if so many fit."""
        where = self.weaker_surface()
        counts = np.arange(min(float(self.most_count(where)), 1000) + 1.0)
        return balance_among(counts, self.against_count(where, counts))
