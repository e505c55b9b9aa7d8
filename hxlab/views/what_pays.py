"""Which change buys the most, and at what cost: for an oil cooler and for a double pipe."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Axis, BarChart, Bars
from hxlab.links import Link
from hxlab.tables import Table
from hxlab.views import methods
from hxlab.views.base import (
    DOUBLE_PIPE,
    OIL_COOLER,
    Figure,
    Note,
    Study,
    View,
    percent,
    signed_percent,
)
from thermo import units
from thermo.i18n import N_, _
from thermo.messages import format_amount
from thermo.quantities import Limits, Quantity
from thermo.results import BaseResult
from thermo.studies.measures import Comparison, DoublePipe, OilCooler, Steps, Verdict, compare
from thermo.studies.measures.comparison import Apparatus, Outcome

_OPTIONS = {
    "faster": Quantity(
        label=N_("Step in velocity and flow"),
        symbol="s",
        unit=units.NONE,
        help=N_("The factor for a faster stream and for more coolant."),
        default=Steps.faster,
        limits=Limits(1, 5, above_low=True),
        usual=(1.05, 2),
    ),
    "smaller": Quantity(
        label=N_("Step in tube size"),
        symbol="s_d",
        unit=units.NONE,
        help=N_("The factor on the diameters for smaller tubes."),
        default=Steps.smaller,
        limits=Limits(0.3, 1),
        usual=(0.5, 0.95),
    ),
}
_INSERT_SIZES = ("twist_ratio", "corrugation_depth")
_INSERTS = ({"insert": "twisted-tape"}, {"insert": "corrugated"})


def build(apparatus: Callable[[Any], Apparatus], link: Link) -> View:
    working: BaseResult[Any] = link.case.solve()
    if not working.valid:
        return View(working)
    steps = Steps(**link.options)
    comparison = compare(apparatus(working), steps)
    applied = [verdict for verdict in comparison.verdicts if verdict.applied]
    if not applied:
        return View(comparison.original.result)
    fair = sorted(
        (v for v in applied if v.at_equal_power), key=lambda v: -comparison.saved(v.at_equal_power)
    )
    pinned = link.baseline and link.baseline.solve()
    other = compare(apparatus(pinned), steps) if pinned and pinned.valid else None
    charts = [
        _as_applied(comparison, applied, other),
        *([_at_equal_power(comparison, fair)] if fair else []),
    ]
    original, best = comparison.original, applied[0]
    figures = [
        Figure(
            _("Tube surface now"), format_amount(original.area, units.AREA), _("without any fins")
        ),
        Figure(
            _("Pump power now"),
            format_amount(
                original.pump_power, units.KILOWATT if original.pump_power > 1000 else units.WATT
            ),
        ),
        Figure(
            _("Most area saved"),
            signed_percent(comparison.saved(best.applied)),
            _(best.measure.title).lower(),
        ),
    ]
    answer = _("The most is saved by {measure}: {share} of the tube surface.").format(
        measure=_(best.measure.title).lower(), share=percent(comparison.saved(best.applied))
    )
    if best.measure.name == "fins" and not best.measure.has_friction_data:
        answer += " " + _("That rests on a fitted finning ratio.")
    if fair:
        saved = comparison.saved(fair[0].at_equal_power)
        figures.append(
            Figure(
                _("Most saved at equal pump power"),
                signed_percent(saved),
                _(fair[0].measure.title).lower(),
            )
        )
        losing = [
            _(v.measure.title).lower() for v in fair if comparison.saved(v.at_equal_power) < -0.005
        ]
        answer += " " + _("At equal pump power, the most by {measure}: {share}.").format(
            measure=_(fair[0].measure.title).lower(), share=signed_percent(saved)
        )
        if losing:
            answer += " " + _("These then lose: {measures}.").format(measures=", ".join(losing))
    else:
        answer += " " + _("Nothing can be compared at equal pump power.")
    measures = Table(
        _("What each measure is"),
        {
            _("Measure"): [_(v.measure.title) for v in comparison.verdicts],
            _("Change"): [str(v.measure.remark) for v in comparison.verdicts],
        },
    )
    return View(
        original.result,
        answer,
        figures,
        charts,
        _notes(applied),
        [_table(comparison), measures],
    )


def _doubtful(outcome: Outcome | None) -> bool:
    return bool(outcome and outcome.result.doubtful("area"))


def _as_applied(
    comparison: Comparison, applied: list[Verdict], other: Comparison | None
) -> BarChart:
    def label(verdict: Verdict) -> str:
        saved = signed_percent(comparison.saved(verdict.applied))
        if not verdict.measure.has_friction_data:
            return _("{saved}, no friction data").format(saved=saved)
        return _("{saved}, pumps {power}").format(
            saved=saved, power=signed_percent(comparison.gained(verdict.applied, "pump_power"))
        )

    values = [100 * comparison.saved(v.applied) for v in applied]
    series = [
        Bars(
            "",
            values,
            [label(v) for v in applied],
            [colours.MAIN] * len(applied),
            [_doubtful(v.applied) for v in applied],
        )
    ]
    if other:
        pinned = {v.measure.name: other.saved(v.applied) for v in other.verdicts}
        shares = [pinned.get(v.measure.name, np.nan) for v in applied]
        labels = [signed_percent(share) if np.isfinite(share) else "" for share in shares]
        series.append(
            Bars(
                _("Baseline"),
                [100 * share for share in shares],
                labels,
                [colours.NEUTRAL] * len(applied),
            )
        )
    axis = Axis(_("Tube surface saved"), unit=units.PERCENT.shown)
    return BarChart(
        "measures",
        _("Each measure as it is, at the same duty"),
        axis,
        [_(v.measure.title) for v in applied],
        series,
    )


def _at_equal_power(comparison: Comparison, fair: list[Verdict]) -> BarChart:
    def bars(name: str, outcomes: list[Outcome | None], shares: list[float], colour: str) -> Bars:
        labels = [
            signed_percent(share) if np.isfinite(share) else _("no such velocity")
            for share in shares
        ]
        return Bars(
            name,
            [100 * share for share in shares],
            labels,
            [colour] * len(fair),
            [_doubtful(o) for o in outcomes],
        )

    sized, rated = [v.at_equal_power for v in fair], [v.at_equal_power_and_area for v in fair]
    series = [
        bars(
            _("Area saved at equal duty"), sized, [comparison.saved(o) for o in sized], colours.MAIN
        ),
        bars(
            _("Duty gained at equal area"),
            rated,
            [comparison.gained(o, "duty") for o in rated],
            colours.SECOND,
        ),
    ]
    caption = _(
        "Both streams are slowed or sped up together until the pumps take what they took before."
    )
    axis = Axis(_("Gain"), unit=units.PERCENT.shown)
    return BarChart(
        "equal-power",
        _("The fair ranking: at equal pump power"),
        axis,
        [_(v.measure.title) for v in fair],
        series,
        caption,
    )


def _notes(applied: list[Verdict]) -> list[Note]:
    def names(verdicts: list[Verdict]) -> str:
        return ", ".join(_(verdict.measure.title).lower() for verdict in verdicts)

    notes = []
    if unknown := [v for v in applied if not v.measure.has_friction_data]:
        notes.append(
            Note(
                "error",
                _(
                    "Left out of the fair ranking, since there are no friction data for wire "
                    "loops: {names}."
                ).format(names=names(unknown)),
            )
        )
    if unequal := [v for v in applied if v.measure.has_friction_data and not v.at_equal_power]:
        notes.append(
            Note(
                "error",
                _(
                    "Left out of the fair ranking, since no velocity gives the original pump "
                    "power: {names}."
                ).format(names=names(unequal)),
            )
        )
    reasons: dict[str, tuple[str, list[Verdict]]] = {}
    for verdict in applied:
        outcomes = filter(
            None, (verdict.applied, verdict.at_equal_power, verdict.at_equal_power_and_area)
        )
        for code, flag in {
            f.code: f for o in outcomes for f in o.result.warnings if f.concerns("area")
        }.items():
            reasons.setdefault(code, (flag.message, []))[1].append(verdict)
    return notes + [
        Note(
            "warning", _("Hatched for: {names}. {reason}").format(names=names(held), reason=reason)
        )
        for reason, held in reasons.values()
    ]


def _table(comparison: Comparison) -> Table:
    verdicts = comparison.verdicts
    columns: dict[str, Sequence[Any]] = {
        _("Measure"): [_(v.measure.title) for v in verdicts],
        _("Area saved") + ", %": [100 * comparison.saved(v.applied) for v in verdicts],
        _("Change of pump power") + ", %": [
            100
            * comparison.gained(v.applied if v.measure.has_friction_data else None, "pump_power")
            for v in verdicts
        ],
        _("Area saved at equal duty and pump power") + ", %": [
            100 * comparison.saved(v.at_equal_power) for v in verdicts
        ],
        _("Duty gained at equal area and pump power") + ", %": [
            100 * comparison.gained(v.at_equal_power_and_area, "duty") for v in verdicts
        ],
        "(Nu/Nu₀)/(f/f₀)^⅓": [v.performance_factor for v in verdicts],
    }
    return Table(_("All criteria"), columns)


_METHOD = (
    N_(
        "**Fair comparison.** Nearly every measure buys area with pump power. So each changed "
        "apparatus has both velocities scaled, at the same flows, until its pumps take the "
        "original power. Then it is sized for the original duty, or rated with the original area. "
        "The area is that of the plain tubes, under any fins. The price of the measure itself, "
        "and of more coolant, is not counted."
    ),
    N_(
        "**(Nu/Nu₀)/(f/f₀)^⅓**, in the table, is for inserts only, and sees only the tube side. "
        "An insert can score above 1 and still lose, when the other side is the one that limits."
    ),
    N_(
        "**Inserts.** Twisted tapes follow Manglik and Bergles, and corrugated tubes Vicente, "
        "García and Viedma (Re 2000 to 90 000, Pr 2.5 to 100). In laminar flow neither is taken "
        "as worse than the plain tube with its free convection. A tape's effect on mixing is not "
        "modelled."
    ),
)

OIL_COOLER_STUDY = Study(
    route="what_pays_oil_cooler",
    group=OIL_COOLER,
    name=N_("What pays most"),
    question=N_("Which change pays most in this oil cooler?"),
    summary=N_("Nine measures ranked by the area saved, and then fairly, at equal pump power."),
    model="oil-cooler",
    primary=("faster", "smaller", "cooling_ratio", "water_fouling", "area_margin", *_INSERT_SIZES),
    also_tried=_INSERTS,
    options=_OPTIONS,
    build=partial(build, OilCooler),
    method=(
        *_METHOD,
        N_(
            "A given correction factor or count of oil passes is dropped here, since the measures "
            "change them."
        ),
        *methods.OIL_COOLER,
    ),
)
DOUBLE_PIPE_STUDY = Study(
    route="what_pays_double_pipe",
    group=DOUBLE_PIPE,
    name=N_("What pays most"),
    question=N_("Which change pays most in this double pipe?"),
    summary=N_("The same nine measures for a double pipe, with longitudinal fins."),
    model="double-pipe",
    primary=("faster", "smaller", "cold_mass_flow", "fouling", *_INSERT_SIZES),
    also_tried=_INSERTS,
    options=_OPTIONS,
    build=partial(build, DoublePipe),
    method=(
        *_METHOD,
        N_(
            "The velocities are scaled by the number of parallel lines, which need not be whole. "
            "Given film coefficients are dropped here, since the measures change them, and so are "
            "the losses of the return bends. The power law for Pe, if your case uses it, is a "
            "reconstruction."
        ),
    ),
)
