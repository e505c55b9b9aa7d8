"""The page on which a case of each model opens."""

_PAGES = {
    "exchanger": "exchanger",
    "oil-cooler": "cooling_ratio",
    "double-pipe": "double_pipe",
    "oil-cooler-design": "oil_cooler_design",
    "shell-and-tube": "shell_and_tube",
    "spiral": "spiral",
    "heat-loads": "heat_loads",
    "boiler-house": "boiler_house",
    "experiment": "experiment",
    "fluid-properties": "fluid_properties",
}


def page_of(model: str) -> str:
    return _PAGES.get(model, "explorer")
