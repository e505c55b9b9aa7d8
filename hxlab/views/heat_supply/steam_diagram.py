"""The Sankey diagram of a boiler house's closed balance."""

import numpy as np

from hxlab.charts import colours
from hxlab.charts.spec import Flow, Sankey
from thermo import units
from thermo.i18n import _
from thermo.models.boiler_house import Result


def steam_diagram(plant: Result) -> Sankey:
    case, closed = plant.inputs, plant.converged_flows()
    boilers, process, heaters, own, separator, treated = (
        _("Boilers"),
        _("Process"),
        _("Network heaters"),
        _("Water heaters"),
        _("Blowdown separator"),
        _("Treated water"),
    )
    deaerator, missing, feed, makeup, lost = (
        _("Deaerator"),
        _("Not made up"),
        _("Boiler feed"),
        _("Network make-up"),
        _("Lost"),
    )
    own_steam = closed.raw_heater_steam + closed.treated_heater_steam
    fed = closed.deaerator_inflow + closed.deaerator_steam - closed.network_makeup
    steam_flows = (
        (boilers, heaters, closed.heater_steam),
        (boilers, process, case.process_steam),
        (boilers, own, own_steam),
        (boilers, deaerator, closed.deaerator_steam),
        (boilers, lost, closed.output * case.steam_loss / (1 + case.steam_loss)),
        (separator, deaerator, closed.flash_steam),
    )
    water_flows = (
        (boilers, separator, closed.blowdown),
        (heaters, deaerator, closed.heater_steam),
        (process, deaerator, case.condensate_return * case.process_steam),
        (process, lost, (1 - case.condensate_return) * case.process_steam),
        (own, deaerator, own_steam),
        (separator, lost, closed.blowdown - closed.flash_steam),
        (treated, deaerator, closed.treated_water),
        (deaerator, feed, fed + np.minimum(plant.feed_shortfall, 0)),
        (deaerator, lost, -plant.feed_shortfall),
        (deaerator, makeup, closed.network_makeup),
        (missing, feed, plant.feed_shortfall),
    )
    flows = [
        Flow(source, target, float(units.TONNES_PER_HOUR.show(value)), colour)
        for group, colour in ((steam_flows, colours.HOT), (water_flows, colours.COLD))
        for source, target, value in group
        if value > 1e-9 * closed.output
    ]
    columns = [
        [boilers, treated],
        [heaters, own, process, separator],
        [deaerator, missing],
        [feed, makeup, lost],
    ]
    caption = _(
        "The converged balance; steam is orange and water blue. The hand method does not make up "
        "the drained blowdown."
    )
    return Sankey(
        "steam-and-water",
        _("Where the steam and the water go"),
        _(units.TONNES_PER_HOUR.shown),
        columns,
        flows,
        caption,
    )
