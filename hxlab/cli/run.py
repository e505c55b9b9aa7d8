"""`hxlab run`: solve one case."""

import argparse
import json
import math
from pathlib import Path
from typing import Any

from hxlab.case_files import read_case
from hxlab.cases import Case
from hxlab.cli.layout import print_rows
from hxlab.numbers import number_text
from thermo import MODELS, InputError
from thermo.fluids import Medium
from thermo.i18n import _
from thermo.messages import quoted
from thermo.results import BaseResult


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", help=_("may be left out with --case"))
    parser.add_argument("--preset", metavar="P", help=_("default: the model's first"))
    parser.add_argument("--case", metavar="FILE", type=Path, help=_("a JSON case file"))
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        nargs="+",
        action="extend",
        default=[],
        help=_("change an input, in SI units; NAME=none clears it"),
    )
    parser.add_argument("--json", action="store_true", help=_("print strict JSON"))
    parser.set_defaults(command=run)


def run(options: argparse.Namespace) -> None:
    case = case_from(options)
    result = case.solve()
    if result.errors:
        raise InputError(result.errors[0].message)
    if options.json:
        print(json.dumps(as_json(case, result), indent=2, allow_nan=False))
        return
    preset = case.model.preset(case.preset)
    print(f"{_(case.model.title)}: {_(preset.title)}\n{_(preset.note)}\n")
    print_rows(
        (
            name,
            number_text(float(value), 6),
            _(case.model.outputs[name].unit.si),
            _(case.model.outputs[name].label),
        )
        for name, value in result.outputs.items()
        if not math.isnan(value)
    )
    for flag in result.warnings:
        print("\n" + _("Warning ({code}): {message}").format(code=flag.code, message=flag.message))


def case_from(options: argparse.Namespace) -> Case:
    """The preset, then the case file, then each --set."""
    if options.case:
        try:
            content = options.case.read_bytes()
        except OSError as error:
            problem = _("Cannot read the case file {path}: {reason}.")
            raise InputError(problem.format(path=options.case, reason=error.strerror)) from None
        case = read_case(content, options.model, options.preset)
    elif options.model:
        case = Case.start(options.model, options.preset)
    else:
        raise InputError(
            _("Name a model ({names}) or give --case FILE.").format(names=", ".join(MODELS))
        )
    for setting in options.set:
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(
                _("--set takes NAME=VALUE, not {given}.").format(given=quoted(setting))
            )
        case = case.typed(name.strip(), text)
    return case


def as_json(case: Case, result: BaseResult[Any]) -> dict[str, Any]:
    return {
        "model": case.model.name,
        "inputs": {name: _input(getattr(result.inputs, name)) for name in case.model.inputs},
        "outputs": {
            name: float(v) if math.isfinite(v) else None for name, v in result.outputs.items()
        },
        "flags": [
            {"code": f.code, "severity": f.severity, "message": f.message} for f in result.flags
        ],
    }


def _input(value: Any) -> Any:
    if isinstance(value, Medium):
        return value.spec
    if isinstance(value, float):
        # JSON has no infinity, and null would clear the input if this were read back as a case.
        return float(value) if math.isfinite(value) else "inf"
    return value
