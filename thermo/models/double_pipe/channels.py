"""One side of a double pipe: its stream, its film and its pressure drop."""

from dataclasses import dataclass

import numpy as np

from thermo import units
from thermo.correlations import condensation
from thermo.correlations.ducts import DuctFlow, darcy_factor, nusselt
from thermo.fluids import Fluid, Medium, Properties, steam
from thermo.fluids.registry import water
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.models.double_pipe.inputs import Inputs
from thermo.models.films import grashof, record_properties
from thermo.models.two_streams import HOT
from thermo.numerics import Array
from thermo.worksheet import DRAFT, Draft, Side

# Beyond this share of its pressure a gas expands too much for one mean density.
_INCOMPRESSIBLE_UP_TO = 0.1


class Channel:
    """The inputs of one side, with the geometry of the passage that it has."""

    def __init__(self, case: Inputs, side: Side) -> None:
        name = side.name
        self.case, self.side = case, side
        self.medium: Medium = getattr(case, f"{name}_fluid")
        self.fluid = self.medium if isinstance(self.medium, Fluid) else None
        self.inlet: Array = getattr(case, f"{name}_in")
        self.pressure: Array = getattr(case, f"{name}_pressure")
        self.given_flow: Array | None = getattr(case, f"{name}_mass_flow")
        self.given_outlet: Array | None = getattr(case, f"{name}_out") if self.fluid else self.inlet
        self.given_alpha: Array | None = getattr(case, f"alpha_{name}")
        # The sign of its temperature change.
        self.sign = -1 if side is HOT else 1
        self.in_annulus = (case.hot_side == "annulus") == (side is HOT)
        if self.in_annulus:
            self.diameter = case.shell_id - case.tube_od
            self.section = np.pi * (case.shell_id**2 - case.tube_od**2) / 4
        else:
            self.diameter, self.section = case.tube_id, np.pi * case.tube_id**2 / 4
        self.diameter_ratio = case.tube_od / case.shell_id if self.in_annulus else None
        self.wetted_diameter = case.tube_od if self.in_annulus else case.tube_id

    def at(self, work: Draft, outlet: Array) -> "Stream":
        """The stream for a guess of its outlet temperature."""
        s, mean = self.side.tag, (self.inlet + outlet) / 2
        work.section(N_("Hot stream") if self.side is HOT else N_("Cold stream"))
        if self.fluid is None:
            assert isinstance(self.medium, steam.PhaseChange)
            heat = self.medium.latent_heat_at(work, self.side, self.inlet)
            work.let(**{f"t_{s}": mean, f"t_{s}_out": outlet})
            return Stream(
                self, mean, None, work.step(N_("Latent heat"), f"r_{s}", heat, units.ENTHALPY)
            )
        if self.given_outlet is None or self.case.find == "outlets":
            work.step(N_("Outlet temperature, iterated"), f"t_{s}_out", outlet, units.CELSIUS)
        properties = self.fluid.while_iterating(mean, self.pressure)
        record_properties(work, self.side, mean, properties)
        return Stream(self, mean, properties, np.nan)


@dataclass(frozen=True)
class Stream:
    """A side at its mean temperature: with `properties`, or else with a `latent_heat`."""

    channel: Channel
    mean: Array
    properties: Properties | None
    latent_heat: Array

    def capacity_rate(self, flow: Array) -> Array:
        return flow * self.properties.cp if self.properties else np.inf

    def heat_per_mass(self, outlet: Array) -> tuple[Array, str]:
        """J/kg between inlet and outlet, and its formula."""
        s = self.channel.side.tag
        if self.properties is None:
            return self.latent_heat, f"r_{s}"
        change = f"t_{s}_out - t_{s}_in" if self.channel.sign > 0 else f"t_{s}_in - t_{s}_out"
        return self.properties.cp * self.channel.sign * (
            outlet - self.channel.inlet
        ), f"cp_{s} * ({change})"

    def reynolds(self, flow: Array) -> Array:
        viscosity = self.properties.viscosity if self.properties else np.nan
        return flow * self.channel.diameter / (self.channel.section * viscosity)

    def check(self, work: Draft, outlet: Array) -> None:
        channel = self.channel
        if channel.fluid and work is not DRAFT:
            ends = np.minimum(channel.inlet, outlet), np.maximum(channel.inlet, outlet)
            channel.fluid.check_phase(work, channel.side, *ends, channel.pressure)
            channel.fluid.check_range(work, channel.side, self.mean)

    def film(self, work: Draft, flow: Array, wall: Array) -> Array:
        """The film coefficient at a guess of the wall temperature."""
        channel, side = self.channel, self.channel.side
        work.section(N_("Hot film") if side is HOT else N_("Cold film"))
        if self.properties and work is not DRAFT:
            self._record_flow(work, flow, self.properties)
        if channel.given_alpha is not None:
            return work.output(f"alpha_{side.name}", channel.given_alpha, "")
        work.step(N_("Wall temperature, iterated"), f"t_{side.tag}_wall", wall, units.CELSIUS)
        if channel.fluid is None or self.properties is None:
            return work.output("alpha_hot", self._condensing(work, wall))

        if work is not DRAFT:
            channel.fluid.check_wall(work, side, wall, channel.pressure)
        reynolds, fluid = self.reynolds(flow), self.properties
        at_wall = channel.fluid.while_iterating(wall, channel.pressure).prandtl
        run = channel.case.section_length / channel.diameter
        duct = DuctFlow(
            reynolds,
            fluid.prandtl,
            work.step(N_("Prandtl number at the wall"), "Pr_wall", at_wall),
            grashof(work, side, fluid, wall - self.mean, channel.diameter, reynolds),
            work.step(N_("Relative section length"), f"l_rel = l / d_{side.tag}", run),
            channel.diameter_ratio,
            heated=channel.sign > 0,
        )
        alpha = (
            nusselt(channel.case.correlation, duct, work, side)
            * fluid.conductivity
            / channel.diameter
        )
        return work.output(f"alpha_{side.name}", alpha, f"Nu * lam_{side.tag} / d_{side.tag}")

    def pumping(self, work: Draft, flow: Array, length: Array, sections: Array) -> Array:
        """Record the pressure drop, and return the drive power that it takes."""
        if self.properties is None:
            return 0.0
        channel, side, case = self.channel, self.channel.side, self.channel.case
        s, name, density = side.tag, f"{side.name}_pressure_drop", self.properties.density
        friction = darcy_factor(self.reynolds(flow), channel.diameter_ratio, work, side)
        heads = friction * length / channel.diameter + case.bend_loss * (sections - 1)
        drop = heads * (flow / channel.section) ** 2 / (2 * density)
        work.output(name, drop, f"(xi * L / d_{s} + zeta_b * (z - 1)) * rho_{s} * w_{s}**2 / 2")
        if channel.fluid and channel.fluid.gas:
            template = N_(
                "{side} loses {share} of its pressure, too much to treat a gas as incompressible."
            )
            share = drop / channel.pressure
            message = Message(template, side=side.label, share=Amount(share, units.PERCENT, 2))
            work.warn(
                f"{side.name}-compressible",
                share > _INCOMPRESSIBLE_UP_TO,
                message,
                (name, "pump_power"),
            )
        power = flow * drop / (density * case.drive_efficiency)
        return work.step(
            N_("Drive power"), f"P_{s} = G_{s} * dp_{s} / (rho_{s} * eta)", power, units.WATT
        )

    def _record_flow(self, work: Draft, flow: Array, properties: Properties) -> None:
        channel, side = self.channel, self.channel.side
        s = side.tag
        diameter, section = (
            ("D - d_o", "(D**2 - d_o**2)") if channel.in_annulus else ("d_i", "d_i**2")
        )
        work.step(N_("Hydraulic diameter"), f"d_{s} = {diameter}", channel.diameter, units.METRE)
        work.step(N_("Flow section"), f"f_{s} = pi * {section} / 4", channel.section, units.AREA)
        velocity = flow / (properties.density * channel.section)
        work.output(f"{side.name}_velocity", velocity, f"G_{s} / (rho_{s} * f_{s})")
        work.output(f"{side.name}_reynolds", self.reynolds(flow), f"w_{s} * d_{s} / nu_{s}")

    def _condensing(self, work: Draft, wall: Array) -> Array:
        template = N_(
            "Steam condenses inside the tube, but Nusselt's film is for the outside of one: pooled "
            "condensate lowers the coefficient, and fast vapour raises it."
        )
        work.warn("condensing-in-tube", not self.channel.in_annulus, Message(template))
        film = water().while_iterating((self.mean + wall) / 2)
        return condensation.horizontal_tube.apply(
            work,
            HOT,
            "alpha_h",
            density=film.density,
            vapour_density=steam.saturation(self.mean).vapour_density,
            conductivity=film.conductivity,
            viscosity=film.viscosity,
            latent_heat=self.latent_heat,
            diameter=self.channel.wetted_diameter,
            film_drop=self.mean - wall,
        )
