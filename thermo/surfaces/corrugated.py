"""A spirally corrugated tube."""

from dataclasses import dataclass

import numpy as np

from thermo.correlations import inserts
from thermo.correlations.convection import LAMINAR_UP_TO, TURBULENT_FROM
from thermo.correlations.laminar import DuctFlow, LaminarFilm
from thermo.i18n import N_
from thermo.numerics import Array, anywhere, share_between
from thermo.surfaces.base import PLAIN_FLOOR, Surface
from thermo.worksheet import Draft, Side, either


@dataclass(frozen=True)
class Corrugated(Surface):
    """The depth and the pitch are over the bore."""

    depth: Array
    helix_pitch: Array

    def nusselt(self, work: Draft, side: Side, method: str, flow: DuctFlow) -> Array:
        """The grooves do nothing in laminar flow, which keeps the plain tube's film."""
        ribbed = inserts.corrugated.apply(
            work, side, "Nu_rib", reynolds=flow.reynolds, prandtl=flow.prandtl, **vars(self)
        )
        if not anywhere(flow.reynolds < TURBULENT_FROM):
            return work.step(N_("Nusselt number"), "Nu = Nu_rib", ribbed)
        film = LaminarFilm.of(method, flow, work)
        plain = film.with_buoyancy(work, side, film.forced(work, side))
        # The floor fades through the transition, so that turbulent flow needs no laminar film.
        share = share_between(flow.reynolds, LAMINAR_UP_TO, TURBULENT_FROM)
        value = ribbed + (1 - share) * np.maximum(plain - ribbed, 0)
        faded = "Nu = Nu_rib + (10000 - Re) / (10000 - 2300) * (Nu_lam - Nu_rib)"
        equation = either((share > 0) & (plain > ribbed), faded, "Nu = max(Nu_lam, Nu_rib)")
        return work.step(PLAIN_FLOOR, equation, value, Re=flow.reynolds)

    def friction(
        self,
        work: Draft,
        side: Side,
        reynolds: Array,
        blasius: bool = False,
        outputs: tuple[str, ...] = (),
    ) -> Array:
        return inserts.corrugated_friction.apply(work, side, "xi", reynolds=reynolds, **vars(self))
