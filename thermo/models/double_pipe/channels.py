"""The tube and the annulus of a double pipe: their films and their pressure drops."""

from dataclasses import dataclass

import numpy as np

from thermo.correlations.ducts import darcy_factor, nusselt
from thermo.i18n import N_
from thermo.models.balance import Stream
from thermo.models.double_pipe.inputs import Inputs
from thermo.models.passages import Passage
from thermo.models.two_streams import HOT
from thermo.numerics import Array
from thermo.worksheet import Draft


@dataclass(frozen=True)
class Channel(Passage):
    """The annulus if it has a `diameter_ratio`, else the tube."""

    case: Inputs
    diameter_ratio: Array | None

    @classmethod
    def of(cls, case: Inputs, stream: Stream) -> "Channel":
        if (case.hot_side == "annulus") != (stream.side is HOT):
            return cls(stream.side, stream, case.tube_id, np.pi * case.tube_id**2 / 4, case, None)
        section = np.pi * (case.shell_id**2 - case.tube_od**2) / 4
        return cls(
            stream.side,
            stream,
            case.shell_id - case.tube_od,
            section,
            case,
            case.tube_od / case.shell_id,
        )

    @property
    def in_tube(self) -> bool:
        return self.diameter_ratio is None

    def film(self, work: Draft, wall: Array) -> Array:
        """The film coefficient at a guess of the wall temperature."""
        case, name = self.case, f"alpha_{self.place.name}"
        work.section(N_("Hot film") if self.place is HOT else N_("Cold film"))
        if self.in_tube:
            self.record_flow(work, "d_i", "pi * d_i**2 / 4")
        else:
            self.record_flow(work, "D - d_o", "pi * (D**2 - d_o**2) / 4")
        if getattr(case, name) is not None:
            return work.output(name, getattr(case, name), "")
        if self.stream.properties is None:
            return self.output_condensing_film(
                work, wall, case.tube_id if self.in_tube else case.tube_od, self.in_tube
            )
        flow = self.duct_flow(
            work, wall, self.wall_prandtl(work, wall), case.section_length, self.diameter_ratio
        )
        return self.output_film(work, nusselt(case.correlation, flow, work, self.place))

    def pumping(self, work: Draft, length: Array, sections: Array) -> Array:
        """Output the pressure drop, and return the drive power that it takes."""
        friction = darcy_factor(self.reynolds, self.diameter_ratio, work, self.place)
        heads = friction * length / self.diameter + self.case.bend_loss * (sections - 1)
        formula = f"(xi * L / d_{self.place.tag} + zeta_b * (z - 1))"
        return self.output_drop(work, heads, formula, self.case.drive_efficiency)
