"""Cells that say how much food: "140", "1 cup (240 g)", "1/2 cup", "pro 100 ml"."""

import re
from dataclasses import replace
from typing import Any

from ..files.cells import Cell, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import is_unknown, looks_numeric, split_unit
from ..grids.grid import Grid
from ..vocabulary.headings import grams_in, parse_heading
from ..vocabulary.units import quantity_of, weight_in
from .fields import Field


def is_bare(cell: Cell) -> bool:
    return looks_numeric(cell) and not split_unit(cell) and not text_of(cell).isalpha()


def grams_of(cell: Cell, unit: str | None) -> float | None:
    """The weight in a cell, with a millilitre as a gram. A bare number is in `unit`."""
    text = f"{text_of(cell)} {unit or 'g'}" if is_bare(cell) else text_of(cell)
    found = quantity_of(text) or weight_in(text)
    return found[0] if found else None


def stated_basis(cell: Cell) -> str | None:
    """What a cell says its row's values are for: "100 g", "100 ml" or SERVING."""
    text = text_of(cell)
    if re.search(r"\b(?:dry|dm|seche|seca|trocken\w*)\b", text.lower()):
        return None
    return parse_heading(text).per or parse_heading(f"per {text}").per


def weighed(grid: Grid, fields: list[Field], notes: list[str], problems: Problems) -> tuple[Grid, dict[str, list[Any]]]:
    """The grid with servings and packs in words reduced to their weights; and the details that the words give."""
    columns = list(grid.columns)
    details: dict[str, list[Any]] = {}
    for field in (f for f in fields if f.role in ("serving_g", "pack_g")):
        cells, heading = columns[field.index], grid.header[field.index]
        found = {cell: quantity_of(text_of(cell)) or weight_in(text_of(cell)) for cell in set(cells) if _worded(cell)}
        if any(weight and weight[1] == "ml" for weight in found.values()):
            notes.append(f"In {quoted(heading)}, a millilitre was taken to weigh a gram.")
        one = grams_in(field.unit or "g") or 1.0
        weights: dict[Cell, Cell] = {cell: weight[0] / one if weight else "" for cell, weight in found.items()}
        columns[field.index] = [weights.get(cell, cell) for cell in cells]
        unweighed = [cell in found and not found[cell] for cell in cells]
        if field.role == "pack_g":
            for row, cell, missing in zip(grid.numbers, cells, unweighed, strict=True):
                if missing:
                    problems.add(f"{quoted(cell)} has no weight. Write one, such as “500 g”.", row, heading)
        elif found:
            details["measure"] = [text_of(c) if c in found or split_unit(c) not in (None, "g") else None for c in cells]
            details["weightless"] = [missing or None for missing in unweighed]
    return replace(grid, columns=tuple(columns)), details


def _worded(cell: Cell) -> bool:
    return not is_unknown(cell) and (not looks_numeric(cell) or split_unit(cell) in ("ml", "l"))
