"""From the columns of a user's file to the rows of an input that is a table."""

from collections.abc import Mapping
from typing import Any

from hxlab.numbers import number_text
from hxlab.table_files import Sheet
from hxlab.tables import heading
from thermo.i18n import _
from thermo.rows import Rows

# The headings of the inlet-jump experiment, as its source has them.
INLET_JUMP = {"x": "reynolds", "y": "jump_K", "divisor": "feed_temperature_C"}


def is_inlet_jump(sheet: Sheet) -> bool:
    return all(sheet.find(name) is not None for name in INLET_JUMP.values())


def guess_columns(sheet: Sheet, table: Rows) -> dict[str, int | None]:
    """The file's column for each of the table's: by heading, or in order if there are just two."""
    found = {"name": sheet.find("name", _("Name"))} if table.named else {}
    for name, quantity in table.columns.items():
        alias = [INLET_JUMP[name]] if name in INLET_JUMP and is_inlet_jump(sheet) else []
        found[name] = sheet.find(name, heading(quantity), *alias)
    needed = [name for name, q in table.columns.items() if not q.optional and q.default is None]
    if len(needed) == len(sheet.headings) == 2 and all(column is None for column in found.values()):
        found |= {name: column for column, name in enumerate(needed)}
    return found


def rows_from(sheet: Sheet, table: Rows, columns: Mapping[str, int | None]) -> list[dict[str, Any]]:
    """In SI. The file's numbers are in the units that the page shows."""

    def cell(row: int, name: str, column: int) -> Any:
        if name == "name":
            return sheet.rows[row][column]
        quantity = table.columns[name]
        if not sheet.rows[row][column] and (
            quantity.default is not None or (quantity.optional and table.named)
        ):
            return None
        return float(number_text(sheet.number(row, column) * quantity.unit.scale))

    return [
        {name: cell(row, name, column) for name, column in columns.items() if column is not None}
        for row in sheet.rows
    ]
