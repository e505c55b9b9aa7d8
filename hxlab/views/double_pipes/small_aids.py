"""The table of the three small aids, which stands on the page of the fins."""

from hxlab.tables import Table
from hxlab.views.base import Listing, amount
from thermo.i18n import _
from thermo.models import small_aids
from thermo.quantities import quantities

# The section length is the pipe's own.
AID_OPTIONS = {
    name: quantity
    for name, quantity in quantities(small_aids.Inputs).items()
    if name != "section_length"
}


def aids_listing(aids: small_aids.Result) -> Listing:
    holds, floats = (bool(rule.passed) for rule in aids.rules)
    named = {name: amount(aids, name, 3) for name in aids.outputs}
    findings = {
        small_aids.BENDS: [
            _("Each adds {bend_gain} to the surface of a section; the source claims 15 per cent.")
        ],
        small_aids.WIRE: [
            _("It is in tune at {wire_tension}, or {wire_stress}."),
            _("The wire holds.") if holds else _("The wire breaks."),
            _("No gain in heat transfer is published."),
        ],
        small_aids.GRANULES: [
            _("At {granule_density} they float.")
            if floats
            else _("At {granule_density} they sink."),
            _("They float with up to {most_abrasive_ratio} kg of abrasive to 1 kg of foam."),
        ],
    }
    columns = {
        _("Aid"): [_(aid) for aid in findings],
        _("Finding"): [" ".join(parts).format(**named) for parts in findings.values()],
    }
    return Listing(Table(_("Three small aids"), columns))
