"""A twisted tape that fills the bore."""

from dataclasses import dataclass

import numpy as np

from thermo.correlations import inserts
from thermo.correlations.convection import TURBULENT_FROM
from thermo.correlations.ducts import LAMINAR_UP_TO, DuctFlow, join_regimes
from thermo.correlations.laminar import LaminarFilm
from thermo.numerics import Array, anywhere
from thermo.surfaces.base import PLAIN_FLOOR, Surface
from thermo.worksheet import Draft, Side


@dataclass(frozen=True)
class TwistedTape(Surface):
    """The length of a half turn and the thickness are over the bore."""

    twist: Array
    tape_thickness: Array

    def nusselt(self, work: Draft, side: Side, method: str, flow: DuctFlow) -> Array:
        if not anywhere(flow.reynolds < TURBULENT_FROM):
            return self._turbulent(work, side, flow, "Nu")
        film = LaminarFilm.of(method, flow, work)
        plain = film.forced(work, side)
        swirl = self._swirl(work, side, film.flow.reynolds)
        swirled = film.apply(
            inserts.tape_laminar,
            work,
            side,
            "Nu_tape",
            graetz=film.graetz,
            swirl=swirl,
            **film.fluid,
        )
        forced = work.step(
            PLAIN_FLOOR, "Nu_forced = max(Nu_forced, Nu_tape)", np.maximum(plain, swirled)
        )
        laminar = film.with_buoyancy(work, side, forced)
        turbulent = self._turbulent(work, side, flow, "Nu_turb")
        return join_regimes(work, flow.reynolds, laminar, turbulent)

    def friction(
        self,
        work: Draft,
        side: Side,
        reynolds: Array,
        blasius: bool = False,
        outputs: tuple[str, ...] = (),
    ) -> Array:
        swirl = self._swirl(work, side, reynolds)
        return inserts.tape_friction.apply(
            work, side, "xi", reynolds=reynolds, swirl=swirl, **vars(self)
        )

    def _turbulent(self, work: Draft, side: Side, flow: DuctFlow, symbol: str) -> Array:
        return inserts.tape_turbulent.apply(
            work,
            side,
            symbol,
            flow.reynolds > LAMINAR_UP_TO,
            (),
            reynolds=np.maximum(flow.reynolds, TURBULENT_FROM),
            prandtl=flow.prandtl,
            wall_prandtl=flow.wall_prandtl,
            exponent=0.18 if flow.heated else 0.3,
            **vars(self),
        )

    def _swirl(self, work: Draft, side: Side, reynolds: Array) -> Array:
        return inserts.swirl.apply(work, side, "Sw", reynolds=reynolds, **vars(self))
