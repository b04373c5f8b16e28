"""Which decimal marks a column's numbers show."""

import re
from collections.abc import Iterable, Sequence

from ..files.cells import Cell

# A mark that cannot be a thousands separator, on a line that holds one number and little else.
_EVIDENCE = {
    mark: re.compile(
        rf"^[^\d\n]{{0,5}}(?:[\d{group}'\xa0\u202f ]*\d[{mark}](?:\d{{1,2}}|\d{{4,}})|(?:0|\d{{4,}})[{mark}]\d+"
        rf"|\d{{1,3}}(?:[{group}]\d{{3}})+(?:[{group}]\d{{3}}|[{mark}]\d+))(?:[eE][-+]?\d+)?[^\d\n]{{0,5}}$",
        re.MULTILINE,
    )
    for mark, group in (".,", ",.")
}
_OVERWHELMING = 10  # numbers with one decimal mark, for each with the other


def _lines(cells: Iterable[Cell]) -> str:
    return "\n".join([cell.strip() for cell in cells if isinstance(cell, str)])


def marks_in(cells: Iterable[Cell]) -> set[str]:
    text = _lines(cells)
    return {mark for mark, pattern in _EVIDENCE.items() if mark in text and pattern.search(text)}


def prevailing_mark(columns: Iterable[Sequence[Cell]]) -> str | None:
    text = "\n".join(map(_lines, columns))
    (few, _), (many, mark) = sorted((len(pattern.findall(text)), mark) for mark, pattern in _EVIDENCE.items())
    return mark if many >= _OVERWHELMING * few else None
