"""Heat transfer and friction in a tube or an annulus, continuous over all flow regimes."""

from dataclasses import replace

import numpy as np

from thermo.correlations import convection, friction
from thermo.correlations.convection import LAMINAR_UP_TO as LAMINAR_UP_TO
from thermo.correlations.convection import TURBULENT_FROM
from thermo.correlations.laminar import DuctFlow as DuctFlow
from thermo.correlations.laminar import LaminarFilm
from thermo.i18n import N_
from thermo.numerics import (
    Array,
    Mask,
    anywhere,
    everywhere,
    select,
    share_between,
    strictly_between,
)
from thermo.worksheet import DRAFT, Draft, Side, either

FRICTION_TURBULENT_FROM = 4000.0

METHODS = {
    "gnielinski": N_("Gnielinski"),
    "mikheev": N_("Mikheev"),
    "dittus-boelter": N_("Dittus-Boelter (developed flow)"),
}
TRANSITIONAL = N_("Transitional flow, between the two ends")
_STREAM = Side("stream", N_("the stream"), "s")


def nusselt(method: str, flow: DuctFlow, work: Draft = DRAFT, side: Side = _STREAM) -> Array:
    """The Nusselt number by one of `METHODS`.

    Between Re 2300 and 10 000 Mikheev's method has its own table; the others run straight from
    the laminar value at one end to the turbulent value at the other.

    >>> float(nusselt("gnielinski", DuctFlow(100.0, 5.0, 5.0)))
    3.66
    """
    if not anywhere(flow.reynolds < TURBULENT_FROM):
        return _turbulent(method, flow, work, side, "Nu", True)
    film = LaminarFilm.of(method, flow, work)
    laminar = film.with_buoyancy(work, side, film.forced(work, side))
    return _from_laminar(method, flow, laminar, work, side)


def laminar_spread(flow: DuctFlow, method: str = "gnielinski") -> tuple[Array, Array]:
    """The factors on a plain wall's Nu that the lowest and highest forms of buoyancy give.

    Both are 1 without buoyancy, and they fade to 1 through the transition.

    >>> [round(float(x), 2) for x in laminar_spread(DuctFlow(1000.0, 5.0, 5.0, 1e5, 100.0))]
    [0.53, 1.04]
    """
    film = LaminarFilm.of(method, flow)
    if not (film.buoyant and anywhere(flow.reynolds < TURBULENT_FROM)):
        return 1.0, 1.0
    forced = film.forced(DRAFT, _STREAM)
    ours, lowest, highest = (
        _from_laminar(method, flow, laminar, DRAFT, _STREAM)
        for laminar in (film.with_buoyancy(DRAFT, _STREAM, forced), *film.extremes(forced))
    )
    return lowest / ours, highest / ours


def join_regimes(work: Draft, reynolds: Array, laminar: Array, turbulent: Array) -> Array:
    """Nu on a straight line from `Nu_lam` at Re 2300 to `Nu_turb` at 10 000."""
    share = share_between(reynolds, LAMINAR_UP_TO, TURBULENT_FROM)
    value = (1 - share) * laminar + share * turbulent
    if strictly_between(share):
        equation = "Nu = Nu_lam + (Re - 2300) / (10000 - 2300) * (Nu_turb - Nu_lam)"
        return work.step(TRANSITIONAL, equation, value, Re=reynolds)
    return work.step(N_("Nusselt number"), either(share > 0, "Nu = Nu_turb", "Nu = Nu_lam"), value)


def darcy_factor(
    reynolds: Array,
    diameter_ratio: Array | None = None,
    work: Draft = DRAFT,
    side: Side = _STREAM,
    blasius: bool = False,
    outputs: tuple[str, ...] = (),
    shape_factor: Array = 1.0,
) -> Array:
    """The friction factor, joined by a straight line between Re 2300 and 4000.

    `shape_factor` multiplies the laminar one of a section that is not a plain tube or annulus.

    >>> float(darcy_factor(1000.0))
    0.064
    """
    if diameter_ratio is None:
        slow, fast = friction.tube_laminar, friction.blasius if blasius else friction.tube_turbulent
        shape = {}
    else:
        slow, fast = friction.annulus_laminar, friction.annulus_turbulent  # type: ignore[assignment]
        shape = {"diameter_ratio": diameter_ratio}
    if everywhere(reynolds >= FRICTION_TURBULENT_FROM):
        return fast.apply(work, side, "xi", True, outputs, reynolds=reynolds, **shape)
    share = share_between(reynolds, LAMINAR_UP_TO, FRICTION_TURBULENT_FROM)
    between = strictly_between(share)
    symbol = "xi_lam" if between else "xi"
    laminar = slow.apply(
        work,
        side,
        symbol,
        share < 1,
        outputs,
        reynolds=np.minimum(reynolds, LAMINAR_UP_TO),
        **shape,
    )
    if anywhere(shape_factor != 1) and anywhere(share < 1):
        laminar = work.step(
            N_("With the shape of the section"),
            f"{symbol} = C_shape * {symbol}",
            shape_factor * laminar,
            C_shape=shape_factor,
        )
    turbulent = fast.apply(
        work,
        side,
        "xi_turb" if between else "xi",
        share > 0,
        outputs,
        reynolds=np.maximum(reynolds, FRICTION_TURBULENT_FROM),
        **shape,
    )
    value = (1 - share) * laminar + share * turbulent
    if between:
        equation = "xi = xi_lam + (Re - 2300) / (4000 - 2300) * (xi_turb - xi_lam)"
        work.step(TRANSITIONAL, equation, value, Re=reynolds)
    return value


def _from_laminar(method: str, flow: DuctFlow, laminar: Array, work: Draft, side: Side) -> Array:
    """Nu at the flow's own Re, given `Nu_lam`."""
    reynolds = flow.reynolds
    if method == "mikheev":
        return _by_mikheevs_table(flow, laminar, work, side)
    if everywhere(reynolds <= LAMINAR_UP_TO):
        return work.step(N_("Nusselt number"), "Nu = Nu_lam", laminar * np.ones_like(reynolds))
    fast = replace(flow, reynolds=np.maximum(reynolds, TURBULENT_FROM))
    turbulent = _turbulent(method, fast, work, side, "Nu_turb", reynolds > LAMINAR_UP_TO)
    return join_regimes(work, reynolds, laminar, turbulent)


def _by_mikheevs_table(flow: DuctFlow, laminar: Array, work: Draft, side: Side) -> Array:
    reynolds = flow.reynolds
    fast = replace(flow, reynolds=np.maximum(reynolds, TURBULENT_FROM))
    turbulent = _turbulent("mikheev", fast, work, side, "Nu", reynolds >= TURBULENT_FROM)
    k0 = convection.transitional_k0(reynolds)
    tabulated = convection.mikheev_transitional.apply(
        work,
        side,
        "Nu_tr",
        (k0 > 0) & (reynolds < TURBULENT_FROM),
        k0=k0,
        prandtl=flow.prandtl,
        wall_prandtl=flow.wall_prandtl,
    )
    # Strong free convection can outdo the table; it must still hand over at the turbulent end.
    share = share_between(reynolds, LAMINAR_UP_TO, TURBULENT_FROM)
    floor = laminar - share * np.maximum(laminar - turbulent, 0)
    value = select(reynolds < TURBULENT_FROM, np.maximum(floor, tabulated), turbulent)
    larger = either(k0 > 0, "Nu = max(Nu_lam, Nu_tr)", "Nu = Nu_lam")
    return work.step(N_("Nusselt number"), either(floor == laminar, larger, "Nu"), value)


def _turbulent(
    method: str, flow: DuctFlow, work: Draft, side: Side, symbol: str, where: Mask
) -> Array:
    arguments = {"reynolds": flow.reynolds, "prandtl": flow.prandtl}
    if method == "dittus-boelter":
        arguments["exponent"] = 0.4 if flow.heated else 0.3
        return convection.dittus_boelter.apply(work, side, symbol, where, (), **arguments)
    arguments["wall_prandtl"] = flow.wall_prandtl
    if method == "mikheev":
        return convection.mikheev_turbulent.apply(work, side, symbol, where, (), **arguments)

    arguments["relative_length"] = flow.relative_length
    if flow.diameter_ratio is None:
        factor = friction.tube_turbulent.apply(work, side, "xi", where, reynolds=flow.reynolds)
        return convection.gnielinski_tube.apply(
            work, side, symbol, where, (), friction=factor, **arguments
        )
    ratio = arguments["diameter_ratio"] = flow.diameter_ratio
    factor = friction.annulus_turbulent.apply(
        work, side, "xi", where, reynolds=flow.reynolds, diameter_ratio=ratio
    )
    return convection.gnielinski_annulus.apply(
        work, side, symbol, where, (), friction=factor, **arguments
    )
