"""Longitudinal fins on removable sleeves, outside the tube or inside it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from thermo import units
from thermo.correlations import fins
from thermo.correlations.convection import LAMINAR_UP_TO
from thermo.exchange.films import DIAMETER
from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.numerics import Array, anywhere, select
from thermo.quantities import Declared, Limits, number
from thermo.surfaces.annulus import Annulus
from thermo.surfaces.base import Surface
from thermo.surfaces.finned import Finned
from thermo.worksheet import Draft, Side

_FINS = N_("Fins")
# An empty height fills this share of the room that there is.
_FILL = {"outer": 0.8, "inner": 0.6}


def _count(label: Text, symbol: str) -> Any:
    return number(
        label,
        symbol,
        units.NONE,
        N_("0 for a plain surface."),
        default=0,
        limits=Limits(0, 1000, whole=True),
        usual=(0, 36),
        group=_FINS,
    )


def _height(label: Text, symbol: str, help: Text) -> Any:
    return number(
        label,
        symbol,
        units.MILLIMETRE,
        help,
        optional=True,
        limits=DIAMETER,
        usual=(0.001, 0.03),
        group=_FINS,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class FinInputs(Declared):
    outer_fins: Array = _count(N_("Fins outside"), "n_o")
    inner_fins: Array = _count(N_("Fins inside"), "n_i")
    outer_fin_height: Array | None = _height(
        N_("Fin height outside"), "h_o", N_("Empty: four fifths of the annular gap.")
    )
    inner_fin_height: Array | None = _height(
        N_("Fin height inside"), "h_i", N_("Empty: three fifths of the bore's radius.")
    )
    fin_thickness: Array = number(
        N_("Fin thickness"),
        "delta_f",
        units.MILLIMETRE,
        N_("On both sides."),
        default=0.001,
        limits=DIAMETER,
        usual=(0.0003, 0.004),
        group=_FINS,
    )
    fin_conductivity: Array = number(
        N_("Fin conductivity"),
        "lam_f",
        units.CONDUCTIVITY,
        N_("About 46 for steel and 200 for aluminium."),
        default=46.5,
        usual=(10, 400),
        group=_FINS,
    )
    contact_resistance: Array = number(
        N_("Contact resistance"),
        "R_k",
        units.RESISTANCE,
        N_("Between a sleeve and the tube; 0 for welded fins."),
        default=0,
        limits=Limits(0, 1),
        usual=(0, 0.002),
        group=_FINS,
    )


@dataclass(frozen=True)
class Fins:
    """The fins of the "outer" or "inner" surface, of this `diameter`, with `room` to grow."""

    case: FinInputs
    surface: str
    diameter: Array
    room: Array

    @property
    def count(self) -> Array:
        return getattr(self.case, f"{self.surface}_fins")

    @property
    def height(self) -> Array:
        given = getattr(self.case, f"{self.surface}_fin_height")
        return _FILL[self.surface] * self.room if given is None else given

    @property
    def present(self) -> bool:
        return anywhere(self.count)

    @property
    def most(self) -> Array:
        """How many fit side by side: at the root outside, and at the tip inside."""
        return np.ceil(np.pi * self._narrowest / self.case.fin_thickness) - 1

    @property
    def blocked_section(self) -> Array:
        return self.count * self.height * self.case.fin_thickness

    @property
    def added_perimeter(self) -> Array:
        return 2 * self.count * self.height

    @property
    def contact(self) -> Array:
        return select(self.count > 0, self.case.contact_resistance, 0.0)

    @property
    def crowding(self) -> Array:
        """The share of the narrowest circle that the fins take."""
        return self.count * self.case.fin_thickness / (np.pi * self._narrowest)

    @property
    def _narrowest(self) -> Array:
        return self.diameter if self.surface == "outer" else self.diameter - 2 * self.height

    def on(self, bare: Surface) -> Surface:
        """The finned wall. Inputs allow no insert together with fins inside."""
        if not self.present or type(bare) not in (Surface, Annulus):
            return bare
        ratio = bare.diameter_ratio if isinstance(bare, Annulus) else None
        return Finned(ratio, self.count, self.height / self.room, self.crowding)

    def check_laminar(self, work: Draft, side: Side, reynolds: Array, alpha: Array) -> None:
        """Warn of fins that conduct too poorly for the laminar film that `on` gives them."""
        if not self.present:
            return
        parameter = fins.fin_parameter(alpha, self.case.fin_conductivity, self.case.fin_thickness)
        efficiency = fins.fin_efficiency(parameter, self.height)
        template = N_(
            "{side} is laminar, so most of the heat passes at the tips of the fins. At an "
            "efficiency of {efficiency}, the fins give up to a quarter less than shown."
        )
        poor = (self.count > 0) & (efficiency < fins.LAMINAR_EFFICIENCY_FROM)
        message = Message(template, side=side.label, efficiency=Amount(efficiency, units.NONE, 2))
        work.warn(f"{side.name}-laminar-fins", poor & (reynolds < LAMINAR_UP_TO), message)

    def _check_thin(self, work: Draft, alpha: Array) -> None:
        biot = alpha * self.case.fin_thickness / (2 * self.case.fin_conductivity)
        template = N_(
            "The fins are too thick for the formula of their efficiency: Bi = {biot} is above "
            "{limit}. Real fins give less."
        )
        message = Message(template, biot=Amount(biot, units.NONE, 2), limit=fins.THIN_UP_TO)
        # A film that strong is a small part of 1/k, so only the fins' own figures are in doubt.
        own = f"{self.surface}_fin_efficiency", f"{self.surface}_surface_ratio"
        thick = (self.count > 0) & (biot > fins.THIN_UP_TO)
        work.warn(f"{self.surface}-fins-thick", thick, message, own)

    def output_ratio(self, work: Draft, alpha: Array, alpha_symbol: str) -> Array:
        """Output the efficiency, and return the effective surface over the plain one."""
        name, s, thickness = self.surface, self.surface[0], self.case.fin_thickness
        if not self.present:
            return work.output(f"{name}_surface_ratio", 1.0)
        parameter = fins.fin_parameter(alpha, self.case.fin_conductivity, thickness)
        work.step(
            N_("Fin parameter"),
            f"m = sqrt(2 * {alpha_symbol} / (lam_f * delta_f))",
            parameter,
            units.PER_METRE,
        )
        efficiency = fins.fin_efficiency(parameter, self.height)
        work.report(self._check_thin, alpha)
        work.output(
            f"{name}_fin_efficiency",
            select(self.count > 0, efficiency, np.nan),
            f"tanh(m * h_{s}) / (m * h_{s})",
        )
        ratio = fins.effective_ratio(self.count, self.height, thickness, efficiency, self.diameter)
        return work.output(
            f"{name}_surface_ratio",
            ratio,
            f"1 + n_{s} * (2 * h_{s} * eta_{s} - delta_f) / (pi * d_{s})",
        )
