"""What the flow structure of one stream costs, against plug flow."""

import numpy as np

from thermo import units
from thermo.correlations import dispersion, peclet
from thermo.correlations.ducts import LAMINAR_UP_TO
from thermo.exchange.streams import Pair
from thermo.i18n import N_
from thermo.messages import Amount, Message
from thermo.models.double_pipe.channels import Channel
from thermo.models.double_pipe.inputs import Inputs
from thermo.numerics import Array, Mask, everywhere, exprel, select
from thermo.worksheet import Draft

# What depends on Pe when the length is found; when the outlets are, everything does.
_SIZED = (
    "peclet",
    "length",
    "length_growth",
    "area",
    "inlet_jump",
    "sections",
    "mean_dt",
    "ntu",
    "length_mean_method",
)
# Heat crosses a tube in d²/(4·3.83²·a), and Taylor-Aris needs the stream to stay twice that.
_TAYLOR_ARIS_LENGTH = 0.034
# The power law is trusted for a gas up to this density, within four times the dryer's 32 mm.
_LIKE_AIR, _LIKE_THE_DRYER = 5.0, (0.008, 0.128)


class Mixing:
    """The stream that the flow model applies to, in a pipe with a `conductance` per metre.

    That is the duty over the log-mean difference and the plug-flow length, by this `formula`.
    """

    def __init__(
        self, work: Draft, case: Inputs, streams: Pair, conductance: Array, formula: str = ""
    ) -> None:
        self._work, self._case = work, case
        self._index = 0 if case.mixing_side == "hot" else 1
        self._stream, other = streams[self._index], streams[1 - self._index]
        self._passage = Channel.of(case, self._stream)
        self._side = self._stream.side
        self._rate = self._stream.capacity_rate
        self._ntu_per_metre = conductance / self._rate
        self._structure: dispersion.Dispersed | dispersion.Cells | None = None
        self._cells = case.cells if case.flow_model == "cells" else 1.0

        work.section(N_("Flow structure"))
        s, o = self._side.tag, other.side.tag
        work.step(N_("Conductance of a metre"), f"kU = {formula}", conductance, units.CONDUCTIVITY)
        equation = "W" if case.changes_phase(self._side.name) else f"W = G_{s} * cp_{s}_m"
        work.step(
            N_("Capacity rate of the stream that mixes"), equation, self._rate, units.CAPACITY_RATE
        )
        if not case.changes_phase(other.side.name):
            ratio = self._rate / other.capacity_rate
            work.output("capacity_ratio", ratio, f"W / (G_{o} * cp_{o}_m)")
        else:
            ratio = work.output("capacity_ratio", 0.0, "")
        counterflow = case.arrangement == "counterflow"
        self.signed_ratio = ratio if counterflow else -ratio
        work.step(
            N_("The same, negative in parallel flow"),
            "S = R" if counterflow else "S = -R",
            self.signed_ratio,
        )

    @property
    def length_formula(self) -> str:
        return "L_plug" if self._case.flow_model == "plug" else "L_plug * N / N_plug"

    def lmtd_formula(self, plug_ntu: Array) -> str:
        """Plug flow's LMTD from its transfer units, for a single case."""
        inlets, decay = "(t_h_in - t_c_in)", "exp(-N_plug * (1 - S))"
        exponent = np.abs(plug_ntu * (1 - self.signed_ratio))
        if not everywhere((exponent > 1e-6) & (exponent < 100)):
            return ""
        if self._case.arrangement == "parallel":
            return f"{inlets} * (1 - {decay}) / (N_plug * (1 - S))"
        return f"{inlets} * (1 - {decay}) / (N_plug * (1 - S * {decay}))"

    def size(self, plug_length: Array, duty: Array) -> Array:
        """The length over that of plug flow."""
        work, model = self._work, self._case.flow_model
        plug_ntu = work.step(
            N_("Transfer units in plug flow"),
            "N_plug = kU * L_plug / W",
            self._ntu_per_metre * plug_length,
        )
        if model == "plug":
            ntu = plug_ntu
        elif model == "dispersion":
            ntu = self._size_dispersed(plug_ntu, duty / self._rate)
        else:
            ntu = dispersion.cells_ntu(plug_ntu, self.signed_ratio, self._cells)
            template = N_(
                "This duty is unreachable at any length with so much mixing: it takes at least "
                "{cells} cells, or dispersion with Pe above {least}."
            )
            message = Message(
                template,
                cells=dispersion.least_cells(plug_ntu, self.signed_ratio),
                least=dispersion.least_peclet(plug_ntu, self.signed_ratio),
            )
            work.fail("unreachable-duty", np.isnan(ntu) & np.isfinite(plug_ntu), message)
            self._structure = dispersion.Cells(ntu, self.signed_ratio, self._cells)
        work.output("ntu", ntu)
        if model != "plug":
            work.step(N_("Transfer units at which the mixing stream reaches its outlet"), "N", ntu)
        self.record_jump(work, duty)
        return 1.0 if model == "plug" else ntu / plug_ntu

    def inlets_for(self, duty: Array, lmtd: Array) -> Array:
        """The difference of the inlets; beside a condenser, that of an equivalent steam heater."""
        return lmtd / dispersion.log_mean_share(duty / (self._rate * lmtd), self.signed_ratio)

    def rate(self, length: Array, inlets: Array) -> tuple[Array, Array]:
        """The N and the length with which plug flow does as well, at this inlet difference."""
        work, model = self._work, self._case.flow_model
        ntu = work.output("ntu", self._ntu_per_metre * length, "kU * L / W")
        if model == "plug":
            work.let(N_plug=ntu)
            return ntu, work.output("length_plug", length, "L")
        if model == "dispersion":
            self._structure = dispersion.Dispersed(
                ntu, self.signed_ratio, self._rated_peclet(ntu, inlets)
            )
        else:
            self._structure = dispersion.Cells(ntu, self.signed_ratio, self._cells)
        plug_ntu = work.step(
            N_("Transfer units with which plug flow does as well"),
            "N_plug",
            self._structure.plug_ntu,
        )
        return plug_ntu, work.output("length_plug", length * plug_ntu / ntu, "L * N_plug / N")

    def record_jump(self, work: Draft, duty: Array) -> None:
        structure = self._structure
        if structure is None:
            work.output("inlet_jump", 0.0)
            return
        jump = structure.jump_share * duty / self._rate
        if isinstance(structure, dispersion.Dispersed):
            work.output("inlet_jump", jump, lambda: self._record_roots(structure, duty))
        else:
            work.output("inlet_jump", jump, "")

    def _record_roots(self, structure: dispersion.Dispersed, duty: Array) -> str:
        """The steps of the closed form, and the jump's formula where its numbers can be read."""
        work, ntu, pe = self._work, structure.ntu, structure.peclet
        work.step(
            N_("Coefficient P of the profile's equation"),
            "P_e = Pe + S * N",
            pe + self.signed_ratio * ntu,
        )
        work.step(
            N_("Coefficient Q of the profile's equation"),
            "Q_e = Pe * N * (1 - S)",
            pe * ntu * (1 - self.signed_ratio),
        )
        work.step(N_("First root"), "r_1 = P_e / 2 + sqrt(P_e**2 / 4 + Q_e)", structure.fast_root)
        work.step(N_("Second root"), "r_2 = -Q_e / r_1", structure.slow_root)
        if self._case.in_zones or not 1e-4 < np.abs(structure.slow_root) < 12:
            return ""
        case = self._case
        change, inlets = duty / self._rate, case.hot_in - case.cold_in
        if case.arrangement == "parallel":
            formula, end = "t_h_out - t_c_out", inlets - change * (1 - self.signed_ratio)
        else:
            formula, end = ("t_h_out - t_c_in", "t_h_in - t_c_out")[self._index], inlets - change
        work.step(
            N_("Difference where that stream leaves"), f"dt_end = {formula}", end, units.KELVIN
        )
        if np.abs(1 - self.signed_ratio) > 1e-3:
            own, other = ("h", "c") if self._index == 0 else ("c", "h")
            facing = "in" if case.arrangement == "parallel" else "out"
            lead = (end + change * (1 - self.signed_ratio)) * -self._stream.feed.sign
            level = self._stream.feed.inlet - lead / (1 - self.signed_ratio)
            equation = f"C = (t_{other}_{facing} - S * t_{own}_in) / (1 - S)"
            work.step(N_("Constant C of the profile's equation"), equation, level, units.CELSIUS)
        modes = "(r_1 - S * N) * (1 - exp(-r_2)) / r_2 - (r_2 - S * N) * (1 - exp(-r_1)) / r_1"
        work.step(
            N_("Check: the duty that this profile passes"),
            f"Q = W * N * dt_end * ({modes}) / (r_1 - r_2)",
            duty,
            units.KILOWATT,
        )
        return "dt_end * N * (exp(-r_2) - exp(-r_1)) / (r_1 - r_2)"

    def _size_dispersed(self, plug_ntu: Array, change: Array) -> Array:
        work, method = self._work, self._case.peclet_method
        if method == "taylor":
            per_ntu = self._taylor_peclet_per_ntu()
            ntu = dispersion.dispersed_ntu(plug_ntu, self.signed_ratio, per_ntu, per_ntu=True)
            work.step(N_("Length, iterated"), "L", ntu / self._ntu_per_metre, units.METRE)
            pe = self._taylor_peclet(per_ntu, ntu)
        else:
            if method == "from-jump":
                pe = dispersion.sized_peclet_for_jump(
                    self._case.inlet_jump / change, plug_ntu, self.signed_ratio
                )
                strongest = change * np.minimum(1, self._largest_jump_share(plug_ntu))
                self._record_fitted_peclet(pe, np.isnan(pe) & np.isfinite(plug_ntu), strongest)
            else:
                pe = self._fixed_peclet()
            ntu = dispersion.dispersed_ntu(plug_ntu, self.signed_ratio, pe)
        template = N_(
            "This duty is unreachable at any length: at Pe = {peclet} the mixing is too strong. "
            "It takes Pe above {least}."
        )
        message = Message(
            template, peclet=pe, least=dispersion.least_peclet(plug_ntu, self.signed_ratio)
        )
        work.fail("unreachable-duty", np.isnan(ntu) & np.isfinite(plug_ntu), message)
        self._structure = dispersion.Dispersed(ntu, self.signed_ratio, pe)
        return ntu

    def _largest_jump_share(self, plug_ntu: Array) -> Array:
        """In counterflow the stream can jump no further than to the other's outlet."""
        if self._case.arrangement == "parallel":
            return 1.0
        return 1 / (plug_ntu * exprel(plug_ntu * (self.signed_ratio - 1)))

    def _rated_peclet(self, ntu: Array, inlets: Array) -> Array:
        method = self._case.peclet_method
        if method == "taylor":
            return self._taylor_peclet(self._taylor_peclet_per_ntu(), ntu)
        if method != "from-jump":
            return self._fixed_peclet()
        pe = dispersion.peclet_for_jump(self._case.inlet_jump / inlets, ntu, self.signed_ratio)
        mixed = dispersion.Cells(ntu, self.signed_ratio, 1.0).plug_ntu
        strongest = inlets * mixed * dispersion.log_mean_share(mixed, self.signed_ratio)
        self._record_fitted_peclet(pe, np.isnan(pe) & np.isfinite(ntu), strongest)
        # Going on with ideal mixing lets the temperatures settle, so that the error can quote them.
        return select(np.isnan(pe), 1e-6, pe)

    def _record_fitted_peclet(self, pe: Array, impossible: Mask, strongest: Array) -> None:
        template = N_(
            "No Péclet number explains an inlet jump of {jump}: here it must be above 0 and below "
            "{most}. Check inlet_jump."
        )
        figures = {
            "jump": Amount(self._case.inlet_jump, units.KELVIN),
            "most": Amount(strongest, units.KELVIN),
        }
        self._work.fail("unexplained-jump", impossible, Message(template, **figures))
        self._work.step(N_("Péclet number that explains the measured jump"), "Pe", pe)
        self._work.output("peclet", pe)

    def _fixed_peclet(self) -> Array:
        if self._case.peclet_method == "given":
            return self._work.output("peclet", self._case.peclet, "")
        reynolds = self._passage.reynolds
        value = peclet.power_law.apply(
            self._work, self._side, "Pe", True, self._affected, reynolds=reynolds
        )
        template = N_(
            "The power law for Pe was reconstructed for air in one dryer's pipe, and says little "
            "about this stream. For an ordinary double pipe, set the flow model (flow_model) to "
            "plug."
        )
        diameter, (narrow, wide) = self._passage.diameter, _LIKE_THE_DRYER
        unlike = (self._stream.bulk.density > _LIKE_AIR) | (diameter < narrow) | (diameter > wide)
        self._work.warn("peclet-law-not-for-this", unlike, Message(template), self._affected)
        return self._work.output("peclet", value)

    @property
    def _affected(self) -> tuple[str, ...]:
        return _SIZED if self._case.find == "length" else ()

    def _taylor_peclet_per_ntu(self) -> Array:
        assert self._stream.properties
        reynolds, prandtl = self._passage.reynolds, self._stream.properties.prandtl
        intensity = peclet.straight_pipe_intensity(self._work, self._side, reynolds, prandtl)
        return 1 / (intensity * self._passage.diameter * self._ntu_per_metre)

    def _taylor_peclet(self, per_ntu: Array, ntu: Array) -> Array:
        assert self._stream.properties
        reynolds, length = self._passage.reynolds, ntu / self._ntu_per_metre
        needed = (
            _TAYLOR_ARIS_LENGTH
            * reynolds
            * self._stream.properties.prandtl
            * self._passage.diameter
        )
        template = N_(
            "Taylor-Aris dispersion needs about {needed} of pipe to develop, and this one is "
            "{length}: the mixing is overstated."
        )
        message = Message(
            template, needed=Amount(needed, units.METRE, 2), length=Amount(length, units.METRE, 3)
        )
        self._work.warn(
            "taylor-undeveloped",
            (reynolds < LAMINAR_UP_TO) & (length < needed),
            message,
            self._affected,
        )
        self._work.let(**{f"d_{self._side.tag}": self._passage.diameter})
        return self._work.output("peclet", per_ntu * ntu, f"L / (I * d_{self._side.tag})")
