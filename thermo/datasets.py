"""Reads the tables and presets that ship with the package."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

_PACKAGE = Path(__file__).parent
# A wheel carries the folder inside the package; a checkout has it alongside.
ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "datasets"


@cache
def read_columns(path: str) -> dict[str, NDArray[np.float64]]:
    """A numeric CSV table as arrays, by column name."""
    with (ROOT / path).open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    columns = np.array(rows, dtype=float).T.copy()
    columns.flags.writeable = False
    return dict(zip(header, columns, strict=True))


@cache
def read_rows(path: str) -> tuple[dict[str, str], ...]:
    """A CSV table that has text or blanks, row by row."""
    with (ROOT / path).open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def read_toml(path: str) -> dict[str, Any]:
    return tomllib.loads((ROOT / path).read_text(encoding="utf-8"))
