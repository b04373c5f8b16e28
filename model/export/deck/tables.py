"""Native tables, over as many slides as they need."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from ...report.document import Table, Week
from .charts import Draw
from .fitting import LEADING, clipped, height_of, paged, width_of
from .master import DARK_GREEN, INK, MUTED, PAPER, TINT, Box

Row = Sequence[Sequence[str]]  # each cell is its paragraphs; any after the first is a muted aside
_SIDE, _ABOVE = 7, 3  # a cell's margins


def table_pages(table: Table, box: Box) -> list[Draw]:
    """In the largest type that takes the fewest slides."""
    # Large type is for tables that it would not break over many lines.
    texts = [table.header, *table.texts()]
    large = [size for size in (18, 16) if len(table.header) == 2 or sum(_needs(texts, size)) <= 1.1 * box.width]
    return min((_table_pages(table, size, box) for size in (*large, 14, 12)), key=len)


def _table_pages(table: Table, size: int, box: Box) -> list[Draw]:
    texts, numeric = [table.header, *table.texts()], table.numeric_columns()
    widths = _widths(texts, size, box.width)
    lines = 6 if len(widths) == 2 else 3
    header, *rows = ([[text] for text in _clipped(row, size, widths, lines)] for row in texts)
    pages = _pages(header, rows, size, widths, box)
    return [partial(_draw, [header, *page], size, widths, numeric, box) for page in pages]


def week_pages(week: Week, box: Box) -> Iterator[Draw]:
    """Seven days a slide."""
    count = len(week.meals)
    size = 12 if count <= 6 else 10
    widths = [64.0, *[(box.width - 64) / count] * count]
    header = [[text] for text in _clipped(["", *week.meals], size, widths, 1 if count <= 6 else 2)]
    rows = [
        [
            [day],
            *([clipped(food, size, widths[1] - 2 * _SIDE, 2 * size * LEADING), portion] for food, portion in dishes),
        ]
        for day, dishes in week.days.items()
    ]
    for start in range(0, len(rows), 7):
        yield partial(_draw, [header, *rows[start : start + 7]], size, widths, [False] * len(widths), box)


def _needs(rows: Sequence[Sequence[str]], size: int) -> list[float]:
    return [max(width_of(text, size) for text in column) + 2 * _SIDE + size for column in zip(*rows, strict=True)]


def _widths(rows: Sequence[Sequence[str]], size: int, room: float) -> list[float]:
    """Narrow columns get what they need, and the wide ones share the rest."""
    needs = _needs(rows, size)
    widths, left = needs[:], room
    for done, column in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        widths[column] = min(needs[column], left / (len(needs) - done))
        left -= widths[column]
    return [width + left / len(widths) for width in widths]


def _clipped(row: Sequence[str], size: int, widths: Sequence[float], lines: int) -> list[str]:
    return [clipped(text, size, w - 2 * _SIDE, lines * size * LEADING) for text, w in zip(row, widths, strict=True)]


def _height(row: Row, size: int, widths: Sequence[float]) -> float:
    cells = zip(row, widths, strict=True)
    return 2 * _ABOVE + max(sum(height_of(text, size, width - 2 * _SIDE) for text in cell) for cell, width in cells)


def _pages(header: Row, rows: Sequence[Row], size: int, widths: Sequence[float], box: Box) -> list[Sequence[Row]]:
    return paged(rows, [_height(row, size, widths) for row in rows], box.height - _height(header, size, widths))


def _draw(
    rows: Sequence[Row], size: int, widths: Sequence[float], numeric: Sequence[bool], box: Box, slide: Any
) -> None:
    heights = [_height(row, size, widths) for row in rows]
    air = max(0.0, min(12.0, (box.height - sum(heights)) / len(rows)))
    table = slide.shapes.add_table(len(rows), len(widths), *box.lengths()).table
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width)
    for number, (row, height) in enumerate(zip(rows, heights, strict=True)):
        table.rows[number].height = Pt(height + air)
        for column, texts in enumerate(row):
            cell = table.cell(number, column)
            cell.margin_left = Pt(_SIDE)
            cell.margin_right = Pt(_SIDE + size * numeric[column])
            cell.margin_top = cell.margin_bottom = Pt(_ABOVE)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            cell.fill.solid()
            cell.fill.fore_color.theme_color = DARK_GREEN if not number else PAPER if number % 2 else TINT
            cell.text = "\n".join(text or " " for text in texts)  # an empty cell would keep the large default size
            for aside, paragraph in enumerate(cell.text_frame.paragraphs):
                paragraph.alignment = PP_ALIGN.RIGHT if numeric[column] else PP_ALIGN.LEFT
                font = paragraph.runs[0].font
                font.size = Pt(size)
                font.color.theme_color = PAPER if not number else MUTED if aside else INK
