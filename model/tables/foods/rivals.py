"""One column for each role and nutrient, where several claim it or none does."""

import re
from dataclasses import replace

from ...domain.errors import how
from ...domain.nutrients import ENERGY, NUTRIENTS, describe
from ...domain.words import listing
from ..files.cells import Row, text_of
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..grids.layout import IGNORE
from ..vocabulary.headings import SERVING
from .fields import AMOUNT, MACRONUTRIENTS, Field, numeric_share, sample_of, with_role

_CODE = re.compile(r"\S{0,4}\d{3}\S*")
_NEARLY_FULL, _FULL_ENOUGH = 0.95, 0.8


def settle_rivals(fields: list[Field], grid: Grid, notes: list[str], problems: Problems) -> list[Field]:
    """The user's choice wins, else the best name in the usual unit; but not a column with many more gaps."""
    winners: dict[str, Field] = {}
    settled = list(fields)
    preferred: dict[str, list[str]] = {}
    gappy = _gappy(fields, grid)

    def merit(field: Field) -> tuple[bool, bool, bool, bool, bool, int]:
        poor = field.index in gappy or not sample_of(grid.columns[field.index], 1)
        in_kj = field.role == ENERGY and field.unit != "kcal"
        return not field.chosen, poor, field.is_amount and field.per == SERVING, in_kj, not field.form, field.rank

    for field in sorted((f for f in fields if f.role not in (IGNORE, AMOUNT)), key=merit):
        winner = winners.setdefault(field.key_and_factor[0] if field.is_amount else field.role, field)
        if winner is field:
            continue
        ours, theirs = quoted(grid.header[field.index]), quoted(grid.header[winner.index])
        alike = field.heading[:4] == winner.heading[:4] and field.unit == winner.unit and not winner.chosen
        differs = field.role != "code" and grid.columns[field.index] != grid.columns[winner.index]
        twin = (
            field.chosen or field.heading.words == winner.heading.words or {field.unit, winner.unit} == {"kj", "kcal"}
        )
        spare = field.role == ENERGY and twin and field.unit != winner.unit
        settled[field.index] = replace(field, role=IGNORE, spare=spare)
        filled = bool(sample_of(grid.columns[field.index], 1))
        if (field.chosen and not spare) or (alike and differs and filled):
            problems.add(
                f"Columns {winner.index + 1} ({theirs}) and {field.index + 1} ({ours}) hold the same thing. "
                f"Ignore one {how('columns')}."
            )
        elif filled and ((field.role in NUTRIENTS and not spare) or field.role == "price"):
            preferred.setdefault(f"{describe(field.role).label} was taken from {theirs}", []).append(ours)
    if preferred:
        notes.append(" ".join(f"{choice}, not from {listing(others)}." for choice, others in preferred.items()))
    return _with_name(settled, grid, notes, problems)


def _gappy(fields: list[Field], grid: Grid) -> set[int]:
    """The columns of names, or of a macronutrient, that hold much less than a rival does."""
    gappy = set()
    for role in ("food", *MACRONUTRIENTS):
        rivals = [field.index for field in fields if field.role == role and field.per != SERVING]
        count, share = (_names_in, _NEARLY_FULL) if role == "food" else (_values_in, _FULL_ENOUGH)
        counts = {index: count(grid.columns[index]) for index in rivals} if len(rivals) > 1 else {}
        gappy |= {index for index in counts if counts[index] < share * max(counts.values())}
    return gappy


def _values_in(cells: Row) -> int:
    """Some tables write 0 for what was not measured."""
    return sum(bool(text_of(cell).strip("0.,")) for cell in sample_of(cells, len(cells)))


def _names_in(cells: Row) -> int:
    """How many cells hold something other than a code."""
    return sum(bool(text) and not _CODE.fullmatch(text) for text in map(text_of, cells))


def _with_name(fields: list[Field], grid: Grid, notes: list[str], problems: Problems) -> list[Field]:
    if with_role(fields, "food"):
        return fields
    candidates = []
    for field in fields:
        sample = sample_of(grid.columns[field.index])
        varied = len(set(sample)) > 0.7 * len(sample)
        if field.role == IGNORE and not field.chosen and varied and numeric_share(sample) < 0.5:
            candidates.append((_names_in(sample) < len(sample) / 2, field.index))
    if not candidates:
        problems.add(
            f"Row {grid.header_row}: no column of food names was found. Head one “food”, or choose it {how('columns')}."
        )
        return fields
    _, index = min(candidates)
    notes.append(f"Food names were taken from column {index + 1}, {quoted(grid.header[index])}.")
    return [replace(field, role="food") if field.index == index else field for field in fields]
