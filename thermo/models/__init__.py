"""One module or subpackage per apparatus, each with `Inputs`, `Result` and `solve`."""

from thermo.i18n import N_
from thermo.messages import InputError, Message, quoted
from thermo.models import double_pipe, exchanger, fluid_properties, oil_cooler
from thermo.models.base import Model
from thermo.quantities import suggestion

MODELS = {
    name: Model(name, title, module.Inputs, module.Result, module.solve)
    for name, title, module in (
        ("exchanger", N_("Any two-stream exchanger"), exchanger),
        ("oil-cooler", N_("Turbine oil cooler"), oil_cooler),
        ("double-pipe", N_("Double pipe with axial mixing"), double_pipe),
        ("fluid-properties", N_("Properties of a fluid"), fluid_properties),
    )
}


def get_model(name: str) -> Model:
    if not isinstance(name, str) or name not in MODELS:
        template = N_("{given} is not a model. {cure}")
        raise InputError(
            Message(template, given=quoted(name), cure=suggestion(name, MODELS)), "model"
        )
    return MODELS[name]
