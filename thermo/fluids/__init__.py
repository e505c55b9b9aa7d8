"""Properties against temperature."""

from thermo.fluids.base import Fluid, Medium, Properties
from thermo.fluids.registry import get_fluid

__all__ = ["Fluid", "Medium", "Properties", "get_fluid"]
