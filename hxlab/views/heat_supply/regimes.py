"""The four regimes of one boiler house, and the page options that keep those not open."""

from dataclasses import replace

import thermo
from hxlab.cases import Case
from hxlab.links import Link
from thermo.i18n import N_
from thermo.models.boiler_house import Inputs
from thermo.models.heat_loads.inputs import DURATION
from thermo.quantities import Declaration, quantities

_INPUTS = quantities(Inputs)
_PRESETS = thermo.get_model("boiler-house").presets
REGIMES = {name: preset.title for name, preset in _PRESETS.items()}
# These belong to one regime, and options named as here keep them for the regimes that are not
# open. A change of any other input holds for all four.
OF_A_REGIME = {
    "water_load": "load",
    "supply_temperature": "supply",
    "return_temperature": "return",
    "raw_water_in": "raw_water",
}
_LABELS = {
    "load_1": N_("Network load, regime I"),
    "supply_1": N_("Network supply, regime I"),
    "return_1": N_("Network return, regime I"),
    "raw_water_1": N_("Raw water, regime I"),
    "load_2": N_("Network load, regime II"),
    "supply_2": N_("Network supply, regime II"),
    "return_2": N_("Network return, regime II"),
    "raw_water_2": N_("Raw water, regime II"),
    "load_3": N_("Network load, regime III"),
    "supply_3": N_("Network supply, regime III"),
    "return_3": N_("Network return, regime III"),
    "raw_water_3": N_("Raw water, regime III"),
    "load_4": N_("Network load, regime IV"),
    "supply_4": N_("Network supply, regime IV"),
    "return_4": N_("Network return, regime IV"),
    "raw_water_4": N_("Raw water, regime IV"),
}
_OTHERS = N_("The other regimes")
OUTDOOR = DURATION["temperature"]


def _options_of(regime: str) -> dict[str, str]:
    """The option that keeps each of this regime's own inputs."""
    number = list(REGIMES).index(regime) + 1
    return {name: f"{stem}_{number}" for name, stem in OF_A_REGIME.items()}


OPTIONS: dict[str, Declaration] = {
    **{
        option: replace(
            _INPUTS[name],
            label=_LABELS[option],
            default=preset.inputs[name],
            group=_OTHERS,
            help=N_(
                "For the side-by-side table. The open regime takes its value from its own field."
            ),
        )
        for regime, preset in _PRESETS.items()
        for name, option in _options_of(regime).items()
    },
    **{
        f"outdoor_{number}": replace(
            OUTDOOR,
            label=label,
            default=default,
            usual=(-45, 10),
            group=_OTHERS,
            help=N_("For the chart against the weather."),
        )
        for number, (label, default) in enumerate(
            (
                (N_("Outdoors, regime I"), -20.0),
                (N_("Outdoors, regime II"), -3.5),
                (N_("Outdoors, regime III"), 0.4),
            ),
            start=1,
        )
    },
}


def in_regime(link: Link, regime: str) -> Case:
    working = link.case
    if regime == working.preset:
        return working
    shared = {name: value for name, value in working.changes.items() if name not in OF_A_REGIME}
    case = Case(working.model, regime, shared)
    for name, option in _options_of(regime).items():
        case = case.changed(name, link.options.get(option, OPTIONS[option].default))
    return case


def switched(link: Link, regime: str) -> Link:
    """The same boiler house in another regime, which remembers this one's own inputs."""
    options = dict(link.options)
    for name, option in _options_of(link.case.preset).items():
        options[option] = link.case.value(name)
        if options[option] in (None, OPTIONS[option].default):
            del options[option]
    return replace(link, case=in_regime(link, regime), options=options)
