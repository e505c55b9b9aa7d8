"""What the pages that serve any model share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hxlab.views.base import Note
from thermo import units
from thermo.i18n import N_, Text, _
from thermo.messages import format_number
from thermo.quantities import Choice, Condition, Declaration, Limits, Quantity
from thermo.studies import starting_points
from thermo.studies.starting_points import main_output, usual_range
from thermo.studies.subject import Evaluation, Subject

NOTHING = "nothing"
Options = dict[str, Declaration]


def in_sentence(quantity: Quantity) -> str:
    label = _(quantity.label)
    return label[:1].lower() + label[1:]


def pick(
    label: Text,
    help: Text,
    declared: Mapping[str, Declaration],
    names: Iterable[str],
    default: str,
    **details: Any,
) -> Choice:
    """A choice between some of a model's inputs or outputs; `NOTHING` may be among the names."""
    options = {name: N_("Nothing") if name == NOTHING else declared[name].label for name in names}
    return Choice(label=label, help=help, options=options, default=default, **details)


def known_outputs(subject: Subject) -> list[str]:
    """Those that apply to this case; all, if it is infeasible."""
    return starting_points.known_outputs(subject)


def output_choice(subject: Subject) -> Choice:
    names = known_outputs(subject)
    return pick(
        N_("Output"), N_("What is studied."), subject.model.outputs, names, main_output(subject)
    )


def about(
    quantity: Quantity,
    template: Text,
    help: Text,
    when: Condition | None,
    **details: Any,
) -> Quantity:
    """An option in the unit of a quantity, whose label is `template` around that one's."""
    label = Text(_(template).format(quantity=_(quantity.label)))
    plain: dict[str, Any] = {"default": None, "optional": True, "group": None, "picks": {}}
    return replace(quantity, label=label, help=help, when=when, **{**plain, **details})


def picked(name: str, *keys: str) -> Condition:
    """The condition that one of these choices is on this name."""
    return lambda chosen: any(chosen[key] == name for key in keys)


def bounds_options(subject: Subject, name: str, used: Condition) -> Options:
    quantity, help = (
        subject.quantity(name),
        N_("Empty: the usual range, widened to include your case."),
    )
    return {
        f"from.{name}": about(quantity, N_("{quantity}: from"), help, used),
        f"to.{name}": about(quantity, N_("{quantity}: to"), help, used),
    }


def bounds(subject: Subject, name: str, settings: Mapping[str, Any]) -> tuple[float, float]:
    usual, value = usual_range(subject, name), subject.variables[name]
    value = value if np.isfinite(value) else usual[1]
    low, high = settings[f"from.{name}"], settings[f"to.{name}"]
    return min(usual[0], value) if low is None else low, max(
        usual[1], value
    ) if high is None else high


def count_option(
    label: Text, help: Text, default: int, least: int, most: int, group: Text | None, **details: Any
) -> Quantity:
    limits = Limits(least, most, whole=True)
    return Quantity(
        label=label,
        symbol="n",
        unit=units.NONE,
        help=help,
        default=default,
        limits=limits,
        group=group,
        **details,
    )


def offers(option: Declaration, value: Any) -> bool:
    return not isinstance(option, Choice) or value in option.options


def settings_of(declared: Mapping[str, Declaration], chosen: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: chosen[name] if name in chosen and offers(option, chosen[name]) else option.default
        for name, option in declared.items()
    }


def in_use(declared: Mapping[str, Declaration], chosen: Mapping[str, Any]) -> Options:
    settings = settings_of(declared, chosen)
    return {name: option for name, option in declared.items() if option.applies(settings)}


def tally_notes(found: Evaluation, lead: str = "") -> list[Note]:
    """How many points are infeasible or out of range, and why."""
    templates = {
        "error": _("{count} of {total} points are infeasible, such as: {reason}"),
        "warning": _("{count} of {total} points are doubtful, such as: {reason}"),
    }
    total = format_number(found.errors.size)
    return [
        Note(
            t.severity,
            (f"{lead}. " if lead else "")
            + templates[t.severity].format(
                count=format_number(t.count), total=total, reason=t.message
            ),
        )
        for t in found.tallies.values()
    ]
