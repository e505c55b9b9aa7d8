"""The laminar film of a duct: the forced entry solution, and buoyancy on top of it."""

from dataclasses import dataclass, replace

import numpy as np

from thermo.correlations import buoyancy, convection
from thermo.correlations.base import Correlation
from thermo.correlations.convection import LAMINAR_UP_TO, TURBULENT_FROM
from thermo.i18n import N_
from thermo.numerics import Array, Mask, anywhere
from thermo.worksheet import DRAFT, Draft, Side

# Further into the transition, the film is mostly the turbulent formula's.
_MOSTLY_LAMINAR_UP_TO = (LAMINAR_UP_TO + TURBULENT_FROM) / 2
# A buoyant term of this share of the forced film adds a tenth to it.
_BUOYANCY_MATTERS_FROM = (1.1**3 - 1) ** (1 / 3)


@dataclass(frozen=True)
class DuctFlow:
    """Flow in a tube or, given a `diameter_ratio`, in an annulus.

    `relative_length` is the straight run in hydraulic diameters. `shape_factor` multiplies the
    forced laminar film of a section that is not a plain tube or annulus.
    """

    reynolds: Array
    prandtl: Array
    wall_prandtl: Array
    grashof: Array = 0.0
    relative_length: Array = np.inf
    diameter_ratio: Array | None = None
    heated: bool = True
    shape_factor: Array = 1.0


@dataclass(frozen=True)
class LaminarFilm:
    """A flow held at Re 2300 if it is faster. Ranges are checked only `where` this film matters."""

    flow: DuctFlow
    graetz: Array
    where: Mask

    @classmethod
    def of(cls, method: str, flow: DuctFlow, work: Draft = DRAFT) -> "LaminarFilm":
        """The textbook's developed flow has no entry, no wall correction and no buoyancy."""
        where = flow.reynolds < _MOSTLY_LAMINAR_UP_TO
        flow = replace(flow, reynolds=np.minimum(flow.reynolds, LAMINAR_UP_TO))
        if method == "dittus-boelter":
            developed = replace(
                flow, wall_prandtl=flow.prandtl, grashof=0.0, relative_length=np.inf
            )
            return cls(developed, 0.0, where)
        graetz = work.step(
            N_("Graetz number"),
            "Gz = Re * Pr / l_rel",
            flow.reynolds * flow.prandtl / flow.relative_length,
            Re=flow.reynolds,
            Pr=flow.prandtl,
            l_rel=flow.relative_length,
        )
        return cls(flow, graetz, where)

    @property
    def fluid(self) -> dict[str, Array]:
        return {"prandtl": self.flow.prandtl, "wall_prandtl": self.flow.wall_prandtl}

    @property
    def buoyant(self) -> bool:
        """Whether any point is. The buoyant terms vanish in a duct without an end."""
        return anywhere(self.flow.grashof) and anywhere(self.graetz)

    def apply(
        self, form: Correlation[...], work: Draft, side: Side, symbol: str, **arguments: Array
    ) -> Array:
        work.report(form.check_range, side, self.where, (), **arguments)
        return form.noted(work, symbol, **arguments)

    def forced(self, work: Draft, side: Side) -> Array:
        """`Nu_forced`, of a plain wall."""
        flow, arguments = self.flow, {"graetz": self.graetz, **self.fluid}
        if flow.diameter_ratio is None:
            value = self.apply(convection.laminar_tube, work, side, "Nu_forced", **arguments)
        else:
            arguments["diameter_ratio"] = flow.diameter_ratio
            value = self.apply(convection.laminar_annulus, work, side, "Nu_forced", **arguments)
        if np.ndim(flow.shape_factor) == 0 and flow.shape_factor == 1:
            return value
        return work.step(
            N_("With the shape of the section"),
            "Nu_forced = C_shape * Nu_forced",
            flow.shape_factor * value,
            C_shape=flow.shape_factor,
        )

    def with_buoyancy(self, work: Draft, side: Side, forced: Array) -> Array:
        """`Nu_lam`, from the `Nu_forced` of any surface.

        Brown and Gauvin's term overshoots in fast flow and Eubank and Proctor's in slow flow, so
        the smaller holds.
        """
        if not self.buoyant:
            return work.step(N_("Laminar film"), "Nu_lam = Nu_forced", forced)
        flow = self.flow
        shared = {"grashof": flow.grashof, **self.fluid}
        slow = buoyancy.brown_gauvin.noted(work, "Nu_BG", graetz=self.graetz, **shared)
        fast = buoyancy.eubank_proctor.noted(
            work, "Nu_EP", relative_length=flow.relative_length, **shared
        )
        term = np.minimum(slow, fast)
        work.report(self._check_buoyancy, side, forced, slow, fast)
        value = work.step(
            N_("Laminar film, with the smaller buoyancy term"),
            "Nu_lam = (Nu_forced**3 + min(Nu_BG, Nu_EP)**3)**(1/3)",
            buoyancy.combined(forced, term),
        )
        work.explain(self._record_other_forms, forced)
        return value

    def extremes(self, forced: Array) -> tuple[Array, Array]:
        """The lowest and the highest `Nu_lam` of the forms for a horizontal tube.

        They were not measured in an annulus, so there the lowest is the forced film alone.
        """
        first, second, third = self._terms()
        least = np.minimum(np.minimum(first, second), third)
        most = np.maximum(np.maximum(first, second), third)
        lowest = buoyancy.combined(forced, least) if self.flow.diameter_ratio is None else forced
        return lowest, buoyancy.combined(forced, most)

    def _terms(self) -> tuple[Array, Array, Array]:
        flow = self.flow
        shared = flow.grashof, flow.prandtl, flow.wall_prandtl
        return (
            buoyancy.brown_gauvin(self.graetz, *shared),
            buoyancy.eubank_proctor(flow.relative_length, *shared),
            buoyancy.eubank_proctor_revised(flow.relative_length, *shared),
        )

    def _check_buoyancy(
        self, work: Draft, side: Side, forced: Array, slow: Array, fast: Array
    ) -> None:
        matters = self.where & (np.minimum(slow, fast) > _BUOYANCY_MATTERS_FROM * forced)
        for form, holds in (
            (buoyancy.brown_gauvin, slow <= fast),
            (buoyancy.eubank_proctor, slow > fast),
        ):
            form.check_range(
                work, side, matters & holds, (), grashof=self.flow.grashof, **self.fluid
            )

    def _record_other_forms(self, work: Draft, forced: Array) -> None:
        flow = self.flow
        shared = {"grashof": flow.grashof, **self.fluid}
        buoyancy.eubank_proctor_revised.noted(
            work, "Nu_rev", relative_length=flow.relative_length, **shared
        )
        lowest, highest = self.extremes(forced)
        joined = "(Nu_forced**3 + {}(Nu_BG, Nu_EP, Nu_rev)**3)**(1/3)"
        low = joined.format("min") if flow.diameter_ratio is None else "Nu_forced"
        work.step(N_("For comparison: the lowest laminar film"), f"Nu_low = {low}", lowest)
        work.step(
            N_("For comparison: the highest laminar film"),
            f"Nu_high = {joined.format('max')}",
            highest,
        )
        work.step(
            N_("Not used: Mikheev's form, which ignores the length"),
            f"Nu_M = {convection.mikheev_laminar.formula}",
            convection.mikheev_laminar(flow.reynolds, **shared),
            Re=flow.reynolds,
            Pr=flow.prandtl,
            Pr_wall=flow.wall_prandtl,
            Gr=flow.grashof,
        )
