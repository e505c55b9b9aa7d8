"""The optimum in words: the answer, and the remarks that go under the chart."""

from collections.abc import Iterator

from hxlab.views.base import Note
from hxlab.views.general import in_sentence, tally_notes
from thermo.i18n import _
from thermo.messages import format_amount, format_number
from thermo.results import Output
from thermo.studies.optimum import Front, Problem, WholePasses
from thermo.studies.starting_points import AREA_AND_POWER


def nothing_to_trade() -> str:
    return _(
        "This model has no area and no pump power to trade. Choose two other outputs under ‘What "
        "is traded’, or study it on the page ‘Explorer’."
    )


def nothing_allowed(problem: Problem, front: Front) -> str:
    if not problem.solved(front.sample).any():
        return _(
            "No point within the bounds has a solution. Change the ‘from’ and ‘to’ values of the "
            "inputs that you vary."
        )
    return _(
        "No point is allowed: each one breaks a limit, a rule or a formula's range. Relax ‘Your "
        "limits’, or widen the ‘from’ and ‘to’ values."
    )


def ends_of_the_front(problem: Problem, front: Front) -> str:
    first, second = (problem.subject.output(name) for name in problem.objectives)
    template = (
        _("The lowest {first} is {a}, and the lowest {second} is {b}. No point gives both.")
        if front.first.size > 1
        else _(
            "There is nothing to trade here: one point gives both the lowest {first}, {a}, and "
            "the lowest {second}, {b}. Try other inputs under ‘Vary’."
        )
    )
    return template.format(
        first=in_sentence(first),
        second=in_sentence(second),
        a=format_amount(front.first[0], first.unit, 3),
        b=format_amount(front.second[-1], second.unit, 3),
    )


def cheapest_design(problem: Problem, row: Output, cost: float) -> str:
    *others, last = (
        _("{input} to {value}").format(
            input=in_sentence(problem.subject.quantity(name)),
            value=format_amount(value[0], problem.subject.quantity(name).unit, 3),
        )
        for name, value in problem.points(row[None]).items()
    )
    where = _("{others} and {last}").format(others=", ".join(others), last=last) if others else last
    template = _("At these prices, the cheapest design costs {cost} a year. For it, set {where}.")
    return template.format(cost=format_number(cost), where=where)


def caution(problem: Problem, doubtful: bool) -> str:
    """What the answer must not be read without; `remarks` has the details."""
    if doubtful:
        return _("Points on the front break a rule or a formula's range: see the notes.")
    return _("The points differ in duty: see the notes.") if _differ_in_duty(problem) else ""


def remarks(problem: Problem, front: Front, built: WholePasses | None = None) -> Iterator[Note]:
    """`built` is the cheapest cooler with whole passes."""
    if problem.excused:
        reasons = (t.message for c, t in front.sample.tallies.items() if c in problem.excused)
        template = _(
            "No point was found that keeps every rule and range, so the search allows these "
            "faults. {reasons}"
        )
        yield Note("error", template.format(reasons=" ".join(reasons)))
    if _differ_in_duty(problem):
        text = _(
            "These points differ in duty. For a fair comparison, choose the size under ‘Find’, or "
            "limit the duty under ‘Your limits’."
        )
        yield Note("warning", text)
    if built and built.allowed:
        text = _(
            "With whole passes ({water} for the water, {oil} for the oil), the cheapest cooler "
            "costs {cost} a year."
        ).format(
            water=round(built.outputs["water_passes"]),
            oil=round(built.outputs["oil_passes"]),
            cost=format_number(built.yearly_cost),
        )
        yield Note("warning", text)
    yield from tally_notes(front.sample)


def _differ_in_duty(problem: Problem) -> bool:
    return (
        problem.subject.values.get("find") == "outlets"
        and set(problem.objectives) == set(AREA_AND_POWER)
        and "duty" not in problem.limits
    )
