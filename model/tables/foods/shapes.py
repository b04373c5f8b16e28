"""Tables with a column for each food, or a row for each value, brought to one row a food."""

import re
from dataclasses import replace

from ...domain.words import listing
from ..files.cells import Cell, Row, text_of
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..vocabulary.headings import parse_heading
from ..vocabulary.synonyms import WORDS
from ..vocabulary.units import unit_of
from .columns import role_of
from .fields import numeric_share, sample_of

_OTHER_WAY = {"row": "column", "column": "row", "Row": "Column", "Column": "Row"}
_ENOUGH = 0.3  # of a column's texts must be nutrients: a published table has many that are not known here


def by_food(grid: Grid, notes: list[str], problems: Problems) -> tuple[Grid, bool]:
    """The grid with one row a food, and whether its rows are the file's columns."""
    in_header = [heading for heading in map(parse_heading, grid.header) if heading.nutrient]
    # Foods may be called Sugar or Fat, but none is called "Sugar (g)".
    if any(heading.unit for heading in in_header):
        return grid, False
    fewest = max(2, len(in_header) + 1)
    labels = next((i for i, cells in enumerate(grid.columns) if _nutrients_named(cells) >= fewest), None)
    if labels is None:
        return grid, False
    units = next((i for i, cells in enumerate(grid.columns) if i != labels and _holds_units(cells)), None)
    headings = [text_of(cell) for cell in grid.columns[labels]]
    if units is not None:
        pairs = zip(headings, map(text_of, grid.columns[units]), strict=True)
        headings = [f"{name} ({unit})" if unit.strip("-") else name for name, unit in pairs]
    rest = [i for i in range(len(grid.header)) if i not in (labels, units)]
    names = next((i for i in rest if (role_of(parse_heading(grid.header[i])) or ("",))[0] == "food"), None)
    texts = [i for i in rest if sample_of(grid.columns[i], 1) and numeric_share(grid.columns[i]) < 0.5]
    repeats = len(set(headings)) <= 0.75 * len(headings)
    if texts and (repeats or names in texts):
        notes.append(f"The table has a row for each food and nutrient, named in {quoted(grid.header[labels])}.")
        return _pivoted(grid, headings, names if names in texts else texts[0], rest, problems), False
    notes.append("The table has a column for each food.")
    foods = [i for i in rest if i not in texts and not _identifies(grid.header[i])]
    if unused := [quoted(grid.header[i]) for i in rest if i not in foods and grid.header[i]]:
        notes.append(f"Not read as foods: {listing(unused)}.")
    return _turned(grid, headings, labels, foods), True


def _identifies(heading: str) -> bool:
    return not heading or parse_heading(heading).words[-1:] in (("id",), ("code",), ("no",), ("number",))


def _nutrients_named(cells: Row) -> int:
    """How many nutrients a column names; 0 if it is mostly something else."""
    texts = {cell for cell in sample_of(cells) if isinstance(cell, str) and re.search("[^\\W\\d]", cell)}
    nutrients = [heading.nutrient for text in texts if not unit_of(text) and (heading := parse_heading(text)).nutrient]
    return len(set(nutrients) - {"sugars_g", "water_g"}) if len(nutrients) >= _ENOUGH * len(texts) else 0


def _holds_units(cells: Row) -> bool:
    sample = [text_of(cell) for cell in sample_of(cells)]
    return (
        sum(bool(parse_heading(f"x {text}").unit) and text[0].isalpha() and len(text) < 16 for text in sample)
        > len(sample) / 2
    )


def _turned(grid: Grid, headings: list[str], labels: int, foods: list[int]) -> Grid:
    rows = list(zip(*(grid.columns[index] for index in foods), strict=True)) or [()] * len(headings)
    return replace(
        grid,
        header=("Food", *headings),
        columns=([grid.header[index] for index in foods], *rows),
        numbers=tuple(index + 1 for index in foods),
        title=f"{grid.title} {grid.header[labels]}",
    )


def turned_words(sentence: str) -> str:
    """A sentence about a turned grid, in the file's own rows and columns."""
    return re.sub(
        r"“[^”]*”|\b([Rr]ow|[Cc]olumn)(?=s? [\d“])", lambda found: _OTHER_WAY.get(found[1], found[0]), sentence
    )


def _pivoted(grid: Grid, headings: list[str], names: int, rest: list[int], problems: Problems) -> Grid:
    own = {i: parse_heading(grid.header[i]) for i in rest}
    numeric = [i for i in rest if numeric_share(grid.columns[i]) > 0.5]
    valued = [i for i in numeric if " ".join(own[i].words) in WORDS["value"] or (own[i].per and not own[i].words)]
    codes = [i for i in rest if (role_of(own[i]) or ("",))[0] == "code" and own[i].stem != "id"]
    foods: dict[tuple[Cell, ...], list[int]] = {}
    for position, key in enumerate(zip(*(grid.columns[i] for i in (names, *codes)), strict=True)):
        foods.setdefault(key, []).append(position)
    # What is the same on all of a food's rows, such as its price, belongs to the food.
    constant = [i for i in rest if all(len({grid.columns[i][p] for p in rows} - {""}) < 2 for rows in foods.values())]
    candidates = [i for i in valued if i not in constant] or [i for i in numeric if i not in constant] or valued
    if len(candidates) != 1:
        problems.add("The table has a row for each food and nutrient. Head the one column of their amounts “value”.")
        return grid
    values = grid.columns[candidates[0]]
    table: dict[str, list[Cell]] = {heading: [""] * len(foods) for heading in dict.fromkeys(headings) if heading}
    for place, rows in enumerate(foods.values()):
        for position in (p for p in rows if headings[p]):
            column = table[headings[position]]
            if column[place] not in ("", values[position]):
                problems.add(
                    f"the food has a second value for {quoted(headings[position])}. Keep one.", grid.numbers[position]
                )
            column[place] = values[position]
    kept = [i for i in constant if i != candidates[0]]
    details = [
        [next((c for p in rows if (c := grid.columns[i][p]) != ""), "") for rows in foods.values()] for i in kept
    ]
    return replace(
        grid,
        header=(*(grid.header[i] for i in kept), *table),
        columns=(*details, *table.values()),
        numbers=tuple(grid.numbers[rows[0]] for rows in foods.values()),
        title=f"{grid.title} {grid.header[candidates[0]]}",
    )
