"""Writing to a worksheet, where text is only ever text."""

from collections.abc import Sequence
from typing import Any

from ..report.document import Cell
from .text import printable, shortened

_LONGEST = 32_767


def write_row(sheet: Any, row: int, cells: Sequence[Cell], styles: Sequence[Any] = ()) -> None:
    """XlsxWriter's own `write` would turn "=1+1" into a formula and an address into a link."""
    for column, cell in enumerate(cells):
        style = styles[column : column + 1]
        if isinstance(cell, str):
            text = shortened(printable(cell), _LONGEST)
            if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter takes this for ready-made XML
                sheet.write_rich_string(row, column, text[0], text[1], text[2:], *style)
            else:
                sheet.write_string(row, column, text, *style)
        elif cell is not None:
            sheet.write_number(row, column, cell or 0, *style)
