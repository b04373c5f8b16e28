"""The columns of a food table that are neither nutrients nor prices."""

import re
from dataclasses import replace
from typing import Any

from ..files.cells import Cell, code_of, flag_of, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts, is_unknown
from ..grids.grid import Grid
from ..vocabulary.headings import grams_in
from ..vocabulary.units import tidy
from .columns import WEIGHTS, Field, serving_weight

NUMERIC = (*WEIGHTS, "edible_pct", "max_uses", "min_servings", "max_servings")


def with_plain_servings(grid: Grid, fields: list[Field]) -> Grid:
    """The grid with each "1 cup (240 g)" reduced to its weight."""
    columns = list(grid.columns)
    for field in fields:
        if field.role == "serving_g":
            columns[field.index] = [serving_weight(cell) or cell for cell in columns[field.index]]
    return replace(grid, columns=tuple(columns))


def read_detail(field: Field, grid: Grid, amounts: Amounts, notes: list[str], problems: Problems) -> list[Any]:
    """One value a row, None where the cell is blank or bad."""
    heading = grid.header[field.index]
    cells: Any = grid.columns[field.index]
    if field.role in WEIGHTS:
        unit = field.unit or "g"
        if unit in ("ml", "l"):
            notes.append(f"In {quoted(heading)}, a millilitre was taken to weigh a gram.")
        cells = amounts.read(field.index, "plain", unit, grams_in(unit) or 1.0)
    elif field.role in NUMERIC:
        cells = amounts.read(field.index, "plain", "%" if field.role == "edible_pct" else None)
    if field.role == "edible_pct" and 0 < max(filter(None, cells), default=0) <= 1:
        notes.append(f"{quoted(heading)} is never above 1, so it was read as a fraction: 0.8 is 80%.")
        cells = [value and tidy(value * 100) for value in cells]
    convert, rule = _READERS.get(field.role, (lambda value: value, ""))
    values = []
    for row, cell in zip(grid.numbers, cells, strict=True):
        try:
            values.append(None if cell is None else convert(cell))
        except ValueError:
            problems.add(f"{quoted(cell)} {rule}.", row, heading)
            values.append(None)
    return values


def _text(cell: Cell) -> str | None:
    return text_of(cell) or None


def _positive(value: float, most: float = float("inf")) -> float:
    if not 0 < value <= most:
        raise ValueError(value)
    return value


def _whole(value: float) -> int:
    if value != int(value):
        raise ValueError(value)
    return int(value)


def _meals(cell: Cell) -> tuple[int, ...] | None:
    if is_unknown(cell) or text_of(cell).lower() in ("any", "all"):
        return None
    meals: list[int] = []
    for part in re.split(r"[\s,;|/+&]+", re.sub(r"\s*[-–]\s*", "-", text_of(cell)).strip("[](), ")):
        first, _, last = part.partition("-")
        low, high = (_whole(_positive(float(end), 99)) for end in (first, last or first))
        meals += range(low, int(_positive(high - low + 1)) + low)
    return tuple(dict.fromkeys(meals))


def _tags(cell: Cell) -> tuple[str, ...] | None:
    text = text_of(cell)
    parts = re.split("[,;|]", text) if re.search("[,;|]", text) else text.split()
    return tuple(part.strip() for part in parts if part.strip()) or None


_READERS: dict[str, tuple[Any, str]] = {
    "code": (lambda cell: code_of(cell) or None, ""),
    "group": (_text, ""),
    "measure": (_text, ""),
    "currency": (_text, ""),
    "tags": (_tags, ""),
    "meals": (_meals, "is not a list of meal numbers, such as “1 2 4”"),
    "max_uses": (_whole, "is not a whole number"),
    "edible_pct": (lambda value: _positive(value, 100), "must be above 0 and at most 100"),
    **dict.fromkeys(("serving_g", "measure_g"), (_positive, "must be above 0")),
    **dict.fromkeys(("included", "optional", "weightless"), (flag_of, "is neither yes nor no")),
}
