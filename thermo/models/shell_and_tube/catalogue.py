"""The standard units, named shell-tube-passes-length as in "800-20-6-3" (mm, mm, count, m)."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from thermo.datasets import read_rows
from thermo.i18n import N_
from thermo.messages import InputError, Message, quoted
from thermo.numerics import Array, select
from thermo.quantities import Choice, suggestion

_ROWS = read_rows("shell_tube_catalogue.csv")
NAMES = np.array(
    [
        f"{float(r['shell']) * 1000:g}-{float(r['tube_od']) * 1000:g}-{r['passes']}-{r['length']}"
        for r in _ROWS
    ]
)
_ORDER = np.argsort(NAMES)


@dataclass(frozen=True)
class Units:
    """Catalogue data in SI; `baffle_section` is NaN where the catalogue has none."""

    shell: Array
    tube_od: Array
    tube_wall: Array
    passes: Array
    tubes: Array
    length: Array
    area: Array
    pass_section: Array
    window_section: Array
    baffle_section: Array

    @property
    def across_section(self) -> Array:
        """Between the baffles, or the window's where the catalogue lacks that."""
        return select(np.isnan(self.baffle_section), self.window_section, self.baffle_section)


_COLUMNS = {f.name: np.array([float(row[f.name] or "nan") for row in _ROWS]) for f in fields(Units)}


def look_up(names: Any) -> Units:
    """The units of a name or an array of names, all known."""
    row = _ORDER[np.searchsorted(NAMES, names, sorter=_ORDER)]
    return Units(**{name: column[row] for name, column in _COLUMNS.items()})


def _label(name: str) -> Message:
    unit = look_up(name)
    template = N_("Shell {shell}, tubes {tube}, {passes}-pass, {length} m, {area} m²")
    return Message(
        template,
        shell=unit.shell * 1000,
        tube=unit.tube_od * 1000,
        passes=unit.passes,
        length=unit.length,
        area=unit.area,
    )


@dataclass(frozen=True, kw_only=True)
class UnitChoice(Choice):
    """A choice that, like a number, may also be an array."""

    def accept(self, name: str, value: Any) -> Any:
        try:
            names = np.asarray(value, dtype=str)
        except ValueError:
            names = np.asarray(str(value))
        unknown = names[~np.isin(names, NAMES)]
        if unknown.size:
            template = N_(
                "{field}: {given} is not in the catalogue, whose names are "
                "shell-tube-passes-length, such as 800-20-6-3. {cure}"
            )
            close = suggestion(unknown[0], NAMES.tolist(), or_else=False)
            raise InputError(
                Message(template, field=self.title(name), given=quoted(unknown[0]), cure=close),
                name,
            )
        return names if names.ndim else str(names)


OPTIONS = {name: _label(name) for name in NAMES.tolist()}
