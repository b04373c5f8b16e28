"""Native tables, over as many slides as they need."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from ...report.document import Table, Week
from .fitting import LEADING, clipped, height_of, paged, width_of
from .master import DARK_GREEN, INK, MUTED, PAPER, TINT, Box
from .native import Draw

Row = Sequence[Sequence[str]]  # each cell is its paragraphs; any after the first is a muted aside
_SIDE, _ABOVE = 7, 3  # a cell's margins
_MOST_COLUMNS, _MOST_LINES = 10, 6
_DAY_WIDTH, _MOST_AIR = 64.0, 36.0


def table_pages(table: Table, box: Box) -> list[Draw]:
    """In the largest type that takes the fewest slides."""
    if len(table.header) > _MOST_COLUMNS:  # each slide repeats the first column
        others = range(1, len(table.header))
        parts = [(0, *part) for part in paged(others, [1] * len(others), _MOST_COLUMNS - 1)]
        tables = [
            Table([table.header[i] for i in part], [[row[i] for i in part] for row in table.rows]) for part in parts
        ]
        return [page for part in tables for page in table_pages(part, box)]
    # Large type is for tables that it would not break over many lines.
    texts = [table.header, *table.texts()]
    large = [size for size in (18, 16) if len(table.header) == 2 or sum(_needs(texts, size)) <= 1.1 * box.width]
    sizes = [size for size in (*large, 14) if table.rows[1:] or table_height(table, box.width, size) <= box.height]
    return min((_table_pages(table, size, box) for size in (*sizes, 12)), key=len)


def table_height(table: Table, width: float, size: int) -> float:
    texts = [table.header, *table.texts()]
    widths = _widths(texts, size, width)
    height = sum(_height([[text] for text in row], size, widths) for row in texts)
    return height if len(widths) <= _MOST_COLUMNS else math.inf


def _table_pages(table: Table, size: int, box: Box) -> list[Draw]:
    texts, numeric = [table.header, *table.texts()], table.numeric_columns()
    widths = _widths(texts, size, box.width)
    header, *rows = ([[text] for text in _clipped(row, size, widths, _MOST_LINES)] for row in texts)
    pages = _pages(header, rows, size, widths, box)
    return [partial(_draw, [header, *page], size, widths, numeric, box) for page in pages]


def week_pages(week: Week, box: Box) -> list[Draw]:
    """Seven days a slide where they fit, in smaller type if need be."""
    return min((_week_pages(week, size, box) for size in (14, 12, 11, 10)), key=len)


def _week_pages(week: Week, size: int, box: Box) -> list[Draw]:
    shares = [
        max(width_of(text, size) for text in [meal, *(" ".join(dishes[place]) for dishes in week.days.values())])
        for place, meal in enumerate(week.meals)
    ]
    least = min(_DAY_WIDTH, box.width / (len(shares) + 1))
    spare = box.width - least * (len(shares) + 1)
    widths = [least, *(least + spare * share / sum(shares) for share in shares)]
    header = [[text] for text in _clipped(["", *week.meals], size, widths, 2)]

    def cell(dish: tuple[str, str], room: float) -> list[str]:
        (food, aside), width = dish, room - 2 * _SIDE
        return [clipped(food, size, width, 2 * size * LEADING), clipped(aside, size, width, box.height / 2)]

    rows = [[[day], *map(cell, dishes, widths[1:])] for day, dishes in week.days.items()]
    pages = [
        page for start in range(0, len(rows), 7) for page in _pages(header, rows[start : start + 7], size, widths, box)
    ]
    return [partial(_draw, [header, *page], size, widths, [False] * len(widths), box) for page in pages]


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
    air = max(0.0, min(_MOST_AIR, (box.height - sum(heights)) / len(rows)))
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
