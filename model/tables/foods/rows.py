"""Which rows of a food table are foods, and what each is called."""

import re

from ...domain.words import counted, listing
from ..files.cells import folded, text_of
from ..files.messages import Problems, quoted, rows_phrase
from ..grids.amounts import looks_numeric
from ..grids.grid import Grid, without_rows
from ..grids.layout import IGNORE
from .columns import Field

_TOTAL = re.compile(r"(grand |sub ?)?totals?:?|sum:?|average|mean|jumlah|summe|gesamt")
_LONGEST_NAME = 490  # Food allows 500, and a repeat gains a number


def only_foods(grid: Grid, fields: list[Field], name_column: int, notes: list[str]) -> Grid:
    """The grid less its section headings, footnotes and totals."""
    others = [grid.columns[f.index] for f in fields if (f.role != IGNORE or f.spare) and f.index != name_column]
    numeric = [grid.columns[f.index] for f in fields if f.is_amount or f.role == "price"]
    remarks, totals = [], []
    names = grid.columns[name_column]
    for position, cell in enumerate(names):
        name = text_of(cell)
        if not name:
            if position == len(names) - 1 and any(_is_total(text_of(c[position])) for c in grid.columns):
                totals.append(position)
            elif not any(looks_numeric(column[position]) for column in numeric):
                remarks.append(position)
        elif not any(text_of(column[position]) for column in others):
            remarks.append(position)
        elif position and position >= len(names) - 3 and _is_total(name):
            totals.append(position)
    if remarks:
        named = [quoted(names[position]) for position in remarks if text_of(names[position])]
        where = rows_phrase([grid.numbers[position] for position in remarks])
        notes.append(f"Skipped for having no values: {where}{f' ({listing(named, 3)})' if named else ''}.")
    if totals:
        notes.append(f"Skipped as a total: {rows_phrase([grid.numbers[position] for position in totals])}.")
    return without_rows(grid, {*remarks, *totals})


def _is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(folded(text)))


def distinct_names(grid: Grid, index: int, notes: list[str], problems: Problems) -> list[str]:
    names = [text_of(cell) for cell in grid.columns[index]]
    taken = set(names)
    uses: dict[str, int] = {}
    renamed = []
    for position, name in enumerate(names):
        row = grid.numbers[position]
        if not name:
            problems.add("the food has no name.", row, grid.header[index])
        elif len(name) > _LONGEST_NAME:
            problems.add(f"the name is longer than {_LONGEST_NAME} characters.", row, grid.header[index])
            names[position] = ""
        elif name in uses:
            while names[position] in taken:
                uses[name] += 1
                names[position] = f"{name} ({uses[name]})"
            taken.add(names[position])
            renamed.append(f"{quoted(names[position])} in row {row}")
        else:
            uses[name] = 1
    if renamed:
        notes.append(f"{counted(len(renamed), 'duplicate name')} kept and numbered: {listing(renamed, 4)}.")
    return names
