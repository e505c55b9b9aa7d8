"""The measures for a double pipe. Its velocities are scaled by the number of parallel lines."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermo import units
from thermo.fluids.registry import changes_phase
from thermo.i18n import N_, Text
from thermo.messages import Amount, InputError, Message
from thermo.models.double_pipe import Inputs, Result, solve
from thermo.numerics import Array
from thermo.studies.double_pipe import sizing
from thermo.studies.fins import SURFACES, FinnedPipe
from thermo.studies.measures.comparison import INSERTS, Measure, Outcome, Steps

_FASTER = {"hot": N_("Faster hot stream"), "cold": N_("Faster cold stream")}
_FINS = 12


@dataclass(frozen=True)
class Lines:
    """Equal pipes in parallel, not always a whole number. The flows in `case` are the totals."""

    case: Inputs
    count: float = 1.0


class DoublePipe:
    """From a valid single case.

    Given films are dropped where they can be computed. So are the return bends, whose whole
    number would make the pump power jump.
    """

    def __init__(self, working: Result) -> None:
        case = sizing(working)
        changes: dict[str, Any] = {
            f"alpha_{s}": None for s in _FASTER if not changes_phase(getattr(case, f"{s}_fluid"))
        }
        if case.flow_model == "dispersion" and case.peclet_method == "from-jump":
            changes |= {"peclet_method": "given", "peclet": working.peclet}
        self._cold_flow = working.cold_mass_flow
        self.original = Lines(replace(case, bend_loss=0, **changes))

    def measures(self, steps: Steps) -> Iterator[Measure]:
        case = self.original.case
        yield from (self._faster(side, steps.faster) for side in _FASTER)

        title = N_("More cooling fluid")
        if changes_phase(case.hot_fluid) or changes_phase(case.cold_fluid):
            yield Measure(
                "cooling-ratio",
                title,
                Message(N_("It does not apply beside a stream that condenses or boils.")),
            )
        else:
            remark = Message(
                N_("{factor} times the cold flow, which then leaves cooler."), factor=steps.faster
            )
            yield self._changed(
                "cooling-ratio",
                title,
                remark,
                cold_mass_flow=self._cold_flow * steps.faster,
                cold_out=None,
            )

        if case.arrangement == "counterflow":
            yield Measure(
                "arrangement", N_("Counterflow"), Message(N_("It is in counterflow already."))
            )
        else:
            yield self._changed(
                "arrangement",
                N_("Counterflow"),
                Message(N_("Instead of parallel flow.")),
                arrangement="counterflow",
            )
        yield self._fins()

        if case.fouling:
            yield self._changed(
                "cleaning",
                N_("Keeping it clean"),
                Message(N_("No fouling at all: the most that cleaning can give.")),
                fouling=0,
            )
        else:
            yield Measure("cleaning", N_("Keeping it clean"), Message(N_("No fouling is assumed.")))

        names = (
            "tube_id",
            "tube_od",
            "shell_id",
            "outer_fin_height",
            "inner_fin_height",
            "fin_thickness",
        )
        sizes = {
            name: value * steps.smaller
            for name in names
            if (value := getattr(case, name)) is not None
        }
        diameters = {
            "old": Amount(case.tube_od, units.MILLIMETRE),
            "new": Amount(sizes["tube_od"], units.MILLIMETRE),
        }
        remark = Message(N_("From {old} to {new}, at the same velocities."), **diameters)
        yield self._changed(
            "smaller-tubes", N_("Smaller tubes"), remark, steps.smaller**-2, **sizes
        )

        for name, title in INSERTS.items():
            if case.insert == "plain":
                yield self._changed(name, title, Message(N_("In the tube.")), insert=name)
            else:
                yield Measure(name, title, Message(N_("The tubes have an insert already.")))

    def size(self, design: Lines, speed: Array = 1.0) -> Outcome:
        return self._solve(design.case, design.count / speed)

    def rate(self, design: Lines, speed: Array, area: Array) -> Outcome:
        sized, count = solve(design.case), design.count / speed
        length = area / count * sized.length / sized.area
        return self._solve(
            replace(
                design.case, find="outlets", length=length, cold_mass_flow=sized.cold_mass_flow
            ),
            count,
        )

    def tube_side(self, outcome: Outcome) -> tuple[Array, Array]:
        side = self.original.case.tube_stream
        return outcome.result.outputs[f"alpha_{side}"], outcome.result.outputs[f"{side}_friction"]

    def _solve(self, case: Inputs, count: Array) -> Outcome:
        flows = {
            name: flow / count
            for name in ("hot_mass_flow", "cold_mass_flow")
            if (flow := getattr(case, name)) is not None
        }
        result = solve(replace(case, **flows))
        return Outcome(count * result.area, count * result.pump_power, count * result.duty, result)

    def _changed(
        self, name: str, title: Text, remark: Message, count: float = 1.0, **changes: Any
    ) -> Measure:
        try:
            return Measure(
                name, title, remark, Lines(replace(self.original.case, **changes), count)
            )
        except InputError as error:
            return Measure(name, title, Message("{reason}", reason=error.args[0]))

    def _faster(self, side: str, factor: float) -> Measure:
        case, name = self.original.case, f"faster-{side}"
        if changes_phase(getattr(case, f"{side}_fluid")):
            return Measure(
                name,
                _FASTER[side],
                Message(
                    N_("The film of a stream that condenses or boils does not depend on it here.")
                ),
            )
        annulus, bore = case.shell_id**2 - case.tube_od**2, case.tube_id
        if side == case.tube_stream:
            bore = bore / np.sqrt(factor)
        else:
            annulus = annulus / factor
        tube = bore + case.tube_od - case.tube_id
        remark = Message(N_("{factor} times as fast, in a narrower passage."), factor=factor)
        return self._changed(
            name,
            _FASTER[side],
            remark,
            tube_id=bore,
            tube_od=tube,
            shell_id=np.sqrt(annulus + tube**2),
        )

    def _fins(self) -> Measure:
        case, title = self.original.case, N_("Longitudinal fins")
        if case.outer_fins or case.inner_fins:
            return Measure("fins", title, Message(N_("It has fins already.")))
        where = FinnedPipe(case).weaker_surface()
        (surface,) = SURFACES[where]
        count = min(_FINS, case.fins(surface).most)
        template = (
            N_("{count} outside the tube, where the film is poorer.")
            if where == "outside"
            else N_("{count} inside the tube, where the film is poorer.")
        )
        changes: dict[str, Any] = {f"{surface}_fins": count}
        return self._changed("fins", title, Message(template, count=count), **changes)
