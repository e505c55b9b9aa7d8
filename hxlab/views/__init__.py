"""What each page says and draws. Nothing here needs a browser."""

from hxlab.views import (
    boiler_house,
    cooling_ratio,
    double_pipe,
    exchanger,
    experiment,
    finned_cooler,
    flow_arrangement,
    flow_structure,
    fluid_properties,
    heat_loads,
    longitudinal_fins,
    oil_cooler_design,
    shell_and_tube,
    spiral,
    water_velocity,
    what_pays,
)

_IN_MENU_ORDER = (
    cooling_ratio.STUDY,
    water_velocity.STUDY,
    flow_arrangement.STUDY,
    finned_cooler.STUDY,
    what_pays.OIL_COOLER_STUDY,
    double_pipe.STUDY,
    flow_structure.STUDY,
    longitudinal_fins.STUDY,
    what_pays.DOUBLE_PIPE_STUDY,
    experiment.STUDY,
    oil_cooler_design.STUDY,
    shell_and_tube.STUDY,
    spiral.STUDY,
    heat_loads.STUDY,
    boiler_house.STUDY,
    exchanger.STUDY,
    fluid_properties.STUDY,
)
STUDIES = {study.route: study for study in _IN_MENU_ORDER}
