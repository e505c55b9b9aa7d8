"""A tube or an annulus with longitudinal fins."""

from dataclasses import dataclass, replace

from thermo import units
from thermo.correlations import finned_ducts
from thermo.correlations.convection import TURBULENT_FROM
from thermo.correlations.ducts import FRICTION_TURBULENT_FROM, darcy_factor
from thermo.correlations.laminar import DuctFlow, LaminarFilm
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.numerics import Array, Mask, anywhere
from thermo.surfaces.base import Surface
from thermo.worksheet import DRAFT, Draft, Side

# The gain from buoyancy that is within the scatter of its formulas in a plain tube.
_BUOYANCY_UP_TO = 0.25


@dataclass(frozen=True)
class Finned(Surface):
    """On the finned passage's hydraulic diameter, which is enough in turbulent flow.

    The fields are those of `finned_ducts`, except that a tube has no `diameter_ratio`.
    """

    diameter_ratio: Array | None
    fin_count: Array
    fin_height: Array
    crowding: Array

    def nusselt(self, work: Draft, side: Side, method: str, flow: DuctFlow) -> Array:
        if anywhere(flow.reynolds < TURBULENT_FROM):
            film = LaminarFilm.of(method, flow)
            where = film.where & (self.fin_count > 0)
            arguments = {"graetz": film.graetz, **self._shape}
            work.report(finned_ducts.film_factor.check_range, side, where, (), **arguments)
            work.report(self._check_annulus, side, where, ())
            factor = finned_ducts.film_factor.noted(work, "C_shape", **arguments)
            flow = replace(flow, shape_factor=factor)
            work.report(_check_buoyancy, side, method, flow, where)
        return super().nusselt(work, side, method, flow)

    def friction(
        self,
        work: Draft,
        side: Side,
        reynolds: Array,
        blasius: bool = False,
        outputs: tuple[str, ...] = (),
    ) -> Array:
        factor: Array = 1.0
        where = (reynolds < FRICTION_TURBULENT_FROM) & (self.fin_count > 0)
        if anywhere(where):
            costs = outputs or (f"{side.name}_friction", f"{side.name}_pressure_drop", "pump_power")
            work.report(self._check_annulus, side, where, costs)
            factor = finned_ducts.friction_factor.apply(
                work, side, "C_shape", where, costs, **self._shape
            )
        return darcy_factor(reynolds, self.diameter_ratio, work, side, blasius, outputs, factor)

    @property
    def _shape(self) -> dict[str, Array]:
        ratio = 0.0 if self.diameter_ratio is None else self.diameter_ratio
        return {**vars(self), "diameter_ratio": ratio}

    def _check_annulus(
        self, work: Draft, side: Side, where: Mask, outputs: tuple[str, ...]
    ) -> None:
        if self.diameter_ratio is None:
            return
        (low, high), ratio = finned_ducts.ANNULI, self.diameter_ratio
        template = N_(
            "The tube takes {ratio} of the shell's diameter, but laminar flow between fins is "
            "known only from {low} to {high}."
        )
        message = Message(template, ratio=ratio, low=low, high=high)
        outside = (ratio < low) | (ratio > high)
        work.warn(f"{side.name}-finned-annulus", where & outside, message, outputs)


def _check_buoyancy(work: Draft, side: Side, method: str, flow: DuctFlow, where: Mask) -> None:
    film = LaminarFilm.of(method, flow)
    if not film.buoyant:
        return
    forced = film.forced(DRAFT, side)
    gain = film.with_buoyancy(DRAFT, side, forced) / forced - 1
    template = N_(
        "For {side}, buoyancy adds {gain} to the laminar film. Its formula is for a plain tube, "
        "and was not measured between fins."
    )
    message = Message(template, side=side.label, gain=Amount(gain, units.PERCENT, 2))
    work.warn(f"{side.name}-buoyancy-between-fins", where & (gain > _BUOYANCY_UP_TO), message)
