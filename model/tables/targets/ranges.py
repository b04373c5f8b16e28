"""One cell of a targets table: a number, a range such as "10-20", or one side such as "≥ 50", perhaps with a unit."""

import re
from typing import NamedTuple

from ..files.cells import Cell, text_of

_NUMBER = r"[.,]?\d(?:[\d.,' \u00a0\u202f]*\d)?"
_UNIT = r"(?:[^\W\d]|%)[^<>≤≥]*"
_RANGE = re.compile(
    rf"(?:(?:from|de|von|entre|between) )?({_NUMBER}) ?(%|[a-zµμ]{{1,4}}(?<!e))?? ?"
    rf"(?:[-–—~]|\.\.| (?:to|a|à|bis|and|et|y|hingga|sampai) ) ?({_NUMBER}) ?({_UNIT})?",
    re.IGNORECASE,
)
_SIDES = {
    "min": r">=?|≥|min\b\.?|at least|more than|au moins|al menos|pelo menos|mind\.|mindestens|minimal",
    "max": r"<=?|≤|max\b\.?|at most|up to|less than|under|moins de|menos de|hasta|até|höchstens|maksimal",
}
_ONE = re.compile(rf"(?:({_SIDES['min']})|({_SIDES['max']}))? ?({_NUMBER}) ?(\+)? ?((?![eE][-+]?\d){_UNIT})?", re.I)
_NO_CEILING = ("inf", "infinity", "∞", "no limit")


class Written(NamedTuple):
    numbers: dict[str, Cell]  # by "min" or "max", or by "" where the cell does not say which
    unit: str = ""


def parse_cell(cell: Cell) -> Written:
    if not isinstance(cell, str):
        return Written({"": cell})
    text = text_of(cell)[:200].rstrip("*†‡ ")  # an adequate intake is often starred
    if text.lower() in _NO_CEILING:
        return Written({})
    if (found := _RANGE.fullmatch(text)) and (not found[2] or (found[4] or found[2]).startswith(found[2])):
        return Written({"min": found[1], "max": found[3]}, found[4] or found[2] or "")
    if found := _ONE.fullmatch(text):
        side = "min" if found[1] or found[4] else "max" if found[2] else ""
        return Written({side: found[3]}, found[5] or "")
    return Written({"": cell})
