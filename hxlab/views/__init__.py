"""What each page says and draws. Nothing here needs a browser."""

from hxlab.views import (
    boiler_house,
    cooling_ratio,
    double_pipe,
    exchanger,
    flow_arrangement,
    fluid_properties,
    heat_loads,
    oil_cooler_design,
    shell_and_tube,
    spiral,
    water_velocity,
)

_IN_MENU_ORDER = (
    cooling_ratio,
    water_velocity,
    flow_arrangement,
    double_pipe,
    oil_cooler_design,
    shell_and_tube,
    spiral,
    heat_loads,
    boiler_house,
    exchanger,
    fluid_properties,
)
STUDIES = {module.STUDY.route: module.STUDY for module in _IN_MENU_ORDER}
