"""The measures for an oil cooler. Its velocities are scaled through its passes."""

from collections.abc import Iterator
from dataclasses import replace

from thermo import units
from thermo.i18n import N_, Text
from thermo.messages import Amount, Message
from thermo.models.oil_cooler import Inputs, Result, solve
from thermo.numerics import Array
from thermo.studies.fins import with_wire_loops
from thermo.studies.measures.comparison import INSERTS, Measure, Outcome, Steps
from thermo.studies.oil_cooler import sizing


class OilCooler:
    """From a valid single case. A given correction factor or count of oil passes is dropped."""

    def __init__(self, working: Result) -> None:
        water, oil = working.inputs.velocities
        self.original = replace(
            sizing(working),
            water_velocity=water,
            oil_velocity=oil,
            correction_factor=None,
            oil_passes=None,
        )

    def measures(self, steps: Steps) -> Iterator[Measure]:
        case = self.original
        water, oil = case.velocities
        friction_known = bool(case.oil_side != "wire-loop" and case.finning_ratio == 1)

        def measure(
            name: str, title: Text, remark: Message, design: Inputs | None, known: bool = True
        ) -> Measure:
            return Measure(name, title, remark, design, known and friction_known)

        def speed(old: Array) -> Message:
            return Message(
                N_("From {old} to {new}, by narrower passes."),
                old=Amount(old, units.VELOCITY, 3),
                new=Amount(old * steps.faster, units.VELOCITY, 3),
            )

        yield measure(
            "faster-hot",
            N_("Faster oil"),
            speed(oil),
            replace(case, oil_velocity=oil * steps.faster),
        )
        yield measure(
            "faster-cold",
            N_("Faster water"),
            speed(water),
            replace(case, water_velocity=water * steps.faster),
        )
        more = case.cooling_ratio * steps.faster
        remark = Message(
            N_("From {old} to {new}, in the same passes."), old=case.cooling_ratio, new=more
        )
        yield measure(
            "cooling-ratio",
            N_("More cooling water"),
            remark,
            replace(case, cooling_ratio=more, water_velocity=water * steps.faster),
        )

        if case.arrangement == "counterflow":
            yield measure(
                "arrangement", N_("Counterflow"), Message(N_("It is in counterflow already.")), None
            )
        else:
            remark = Message(N_("Overall, as with many passes; the oil film is kept."))
            yield measure(
                "arrangement", N_("Counterflow"), remark, replace(case, arrangement="counterflow")
            )

        if case.oil_side == "wire-loop":
            yield measure("fins", N_("Wire-loop fins"), Message(N_("It has fins already.")), None)
        else:
            remark = Message(N_("Those of M-540, whose finning ratio is fitted."))
            yield measure("fins", N_("Wire-loop fins"), remark, with_wire_loops(case), known=False)

        if case.area_margin == 1 and not (case.oil_fouling or case.water_fouling):
            yield measure(
                "cleaning", N_("Keeping it clean"), Message(N_("No fouling is assumed.")), None
            )
        else:
            clean = replace(case, area_margin=1, oil_fouling=0, water_fouling=0)
            yield measure(
                "cleaning",
                N_("Keeping it clean"),
                Message(N_("No fouling at all: the most that cleaning can give.")),
                clean,
            )

        sizes = {
            name: getattr(case, name) * steps.smaller
            for name in ("tube_od", "tube_id", "row_pitch")
        }
        # The same bores and shell take more tubes, in more rows.
        sizes |= {
            "tube_count": round(float(case.tube_count) / steps.smaller**2),
            "tube_rows": round(float(case.tube_rows) / steps.smaller),
        }
        if case.oil_side == "channel":
            sizes["flow_length"] = case.flow_length * steps.smaller
        diameters = {
            "old": Amount(case.tube_od, units.MILLIMETRE),
            "new": Amount(sizes["tube_od"], units.MILLIMETRE),
        }
        yield measure(
            "smaller-tubes",
            N_("Smaller tubes"),
            Message(N_("From {old} to {new}, at the same velocities."), **diameters),
            replace(case, **sizes),
        )

        for name, title in INSERTS.items():
            plain = case.insert == "plain"
            remark = Message(
                N_("In the water.") if plain else N_("The tubes have an insert already.")
            )
            yield measure(name, title, remark, replace(case, insert=name) if plain else None)

    def size(self, design: Inputs, speed: Array = 1.0) -> Outcome:
        water, oil = design.velocities
        result = solve(replace(design, water_velocity=water * speed, oil_velocity=oil * speed))
        return Outcome(result.area / design.finning_ratio, result.pump_power, result.duty, result)

    def rate(self, design: Inputs, speed: Array, area: Array) -> Outcome:
        return self.size(
            replace(design, find="outlets", installed_area=area * design.finning_ratio), speed
        )

    def tube_side(self, outcome: Outcome) -> tuple[Array, Array]:
        return outcome.result.outputs["alpha_water"], outcome.result.outputs["water_friction"]
