"""A header of several rows, and columns of units, brought to one heading a column."""

import re
from dataclasses import replace

from ...domain.nutrients import ENERGY
from ..files.cells import Cell, Row, text_of
from ..files.messages import quoted, rows_phrase
from ..grids.amounts import is_unknown, looks_numeric
from ..grids.grid import Grid, without_rows
from ..vocabulary.headings import parse_heading
from ..vocabulary.units import shown, unit_of
from .columns import role_of
from .fields import numeric_share, sample_of
from .servings import is_bare

_MOST_ROWS_BELOW = 3
_PAIR = re.compile(r"(\d[\d., ]*?) ?(?:kj|kcal)? ?[(/|] ?(\d[\d., ]*?) ?(?:kj|kcal)? ?\)?", re.IGNORECASE)
_KJ_TO_KCAL = (3.3, 5.2)


def with_whole_header(grid: Grid, notes: list[str]) -> Grid:
    below: list[list[str]] = []
    for position in range(min(_MOST_ROWS_BELOW, len(grid.numbers) - 1)):
        row = [text_of(column[position]) for column in grid.columns]
        if not _is_header(row):
            break
        below.append(row)
    above = [[*map(text_of, row), *[""] * len(grid.header)][: len(grid.header)] for row in grid.above]
    if not above and not below:
        return grid
    whole = [row for row in above if _is_header(row) and sum(map(bool, row)) > len(row) / 2] + below
    upper = above[-1] if above and sum(map(bool, above[-1])) > 1 else [""] * len(grid.header)
    header = [
        _heading(own, upper[index], [row[index] for row in whole if row[index]])
        for index, own in enumerate(grid.header)
    ]
    for row in above:
        header = _with_spans(header, row)
    grid = replace(grid, header=tuple(header))
    if not below:
        return grid
    notes.append(f"Also read as part of the header: {rows_phrase(list(grid.numbers[: len(below)]))}.")
    rows = enumerate(zip(*grid.columns, strict=True))
    starts = {row[0] for row in below}
    return without_rows(grid, {p for p, row in rows if text_of(row[0]) in starts and list(map(text_of, row)) in below})


def _is_header(row: list[str]) -> bool:
    headings = [parse_heading(text) for text in row if not is_unknown(text)]
    telling = sum(bool(heading.nutrient or heading.unit) for heading in headings)
    numbers = any(looks_numeric(text) and not parse_heading(text).per for text in row if text)
    return telling > 1 and not numbers


def _heading(own: str, upper: str, others: list[str]) -> str:
    """The first wording that is known, with the unit and the form that another row may add."""
    joined = f"{upper[:-1]}{own}" if upper.endswith("-") else f"{upper} {own}".strip()
    wordings = [own, joined, *others]
    best = next((text for text in wordings if role_of(parse_heading(text))), own or next(iter(others), ""))
    chosen = parse_heading(best)
    for text in [own, *others]:
        other = parse_heading(text)
        if other.unit and not chosen.unit:
            best = f"{best} ({shown(other.unit)})"
        if other.per and not chosen.per:
            best = f"{best} per {other.per}"
        if other.form and not chosen.form and other.nutrient == chosen.nutrient:
            best = f"{best} ({other.form})"
        chosen = parse_heading(best)
    return " ".join(best.split())


def _with_spans(header: list[str], row: list[str]) -> list[str]:
    """A row such as "per 100 g | | per serving |" says what the columns from each cell onwards are for."""
    if len({parse_heading(text).per for text in row} - {None}) < 2:
        return header
    spanned, per = [], None
    for own, text in zip(header, row, strict=True):
        per = parse_heading(text).per if text else per
        spanned.append(f"{own} per {per}" if per and not parse_heading(own).per else own)
    return spanned


def with_units_joined(grid: Grid) -> Grid:
    """Where a column of numbers is followed by one of their units, each unit is put beside its number."""
    columns, header = list(grid.columns), list(grid.header)
    for index in range(1, len(columns)):
        heading, before = parse_heading(grid.header[index]), parse_heading(grid.header[index - 1])
        named = {"unit", "units", "uom", "unite", "unidad", "unidade", "einheit", "satuan"}.intersection(heading.words)
        role = (role_of(before) or ("",))[0]
        of_size = role in ("amount", "serving_g", "pack_g") and not before.unit
        if (
            named
            and numeric_share(columns[index - 1]) > 0.5
            and (of_size or (before.nutrient and _all_units(columns[index])))
        ):
            pairs = zip(columns[index - 1], columns[index], strict=True)
            columns[index - 1] = [n if is_unknown(n) else f"{text_of(n)} {text_of(unit)}".strip() for n, unit in pairs]
            columns[index], header[index] = [""] * len(grid.numbers), ""
    return replace(grid, columns=tuple(columns), header=tuple(header))


def with_energy_unpaired(grid: Grid, notes: list[str]) -> Grid:
    """Of energy in both units, as in "383 (92)" or "92 kcal / 383 kJ", the kcal are kept."""
    columns, header = list(grid.columns), list(grid.header)
    for index, text in enumerate(grid.header):
        heading = parse_heading(re.sub(r"(?i)\bkj\b", "kcal", text))
        if heading.nutrient != ENERGY:
            continue
        pairs = [pair for cell in sample_of(columns[index]) if (pair := _PAIR.fullmatch(text_of(cell)))]
        side = next((side for side in (1, 2) if 2 * sum(_is_kcal(pair, side) for pair in pairs) > len(pairs)), None)
        if side and 2 * len(pairs) > len(sample_of(columns[index])):
            columns[index] = [_kcal_in(cell, side) for cell in columns[index]]
            header[index] = f"Energy (kcal) per {heading.per}" if heading.per else "Energy (kcal)"
            notes.append(f"{quoted(text)} gives both kJ and kcal. The kcal were read, as {quoted(header[index])}.")
    return replace(grid, columns=tuple(columns), header=tuple(header))


def _is_kcal(pair: re.Match[str], side: int) -> bool:
    """Whether the other number is 4.184 times this one, whichever its decimal mark."""
    own, other = (float(re.sub(r"[.,]\d{1,2}$|\D", "", pair[place])) for place in (side, 3 - side))
    return _KJ_TO_KCAL[0] * own < other < _KJ_TO_KCAL[1] * own


def _kcal_in(cell: Cell, side: int) -> Cell:
    if pair := _PAIR.fullmatch(text_of(cell)):
        return pair[side]
    return f"{text_of(cell)} (kJ or kcal)" if is_bare(cell) and text_of(cell) != "0" else cell  # so it is not read


def _all_units(cells: Row) -> bool:
    sample = sample_of(cells)
    return sum(bool(unit_of(text_of(cell))) for cell in sample) > len(sample) / 2
