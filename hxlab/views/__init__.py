"""What each page says and draws. Nothing here needs a browser."""

from hxlab.views import (
    cooling_ratio,
    double_pipe,
    exchanger,
    flow_arrangement,
    fluid_properties,
    water_velocity,
)

STUDIES = {
    module.STUDY.route: module.STUDY
    for module in (
        cooling_ratio,
        water_velocity,
        flow_arrangement,
        double_pipe,
        exchanger,
        fluid_properties,
    )
}
