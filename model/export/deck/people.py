"""The chart of people against nutrients, as a native table that can be edited."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from ...report.document import PeopleChart
from ...report.people_chart import INK, SHADES, mark, people_grid, shade
from ...report.ratios import Ratio
from ..text import printable, shortened
from .fitting import paged
from .master import Box

_NAME_WIDTH, _HEADER_HEIGHT, _ROW_HEIGHT, _LEAST_WIDTH = 130, 112, 28, 19
_BLANK = "#FFFFFF"


def people_pages(chart: PeopleChart, box: Box) -> Iterator[Callable[[Any], None]]:
    people, nutrients, cells = people_grid(chart.members)
    for rows in paged(range(len(people)), [_ROW_HEIGHT] * len(people), box.height - _HEADER_HEIGHT):
        for columns in paged(range(len(nutrients)), [_LEAST_WIDTH] * len(nutrients), box.width - _NAME_WIDTH):
            shown = [(people[row], [cells[row][column] for column in columns]) for row in rows]
            yield partial(_draw, [nutrients[column] for column in columns], shown, box)


def _draw(titles: Sequence[str], rows: Sequence[tuple[str, list[Ratio | None]]], box: Box, slide: Any) -> None:
    table = slide.shapes.add_table(len(rows) + 1, len(titles) + 1, *box.lengths()).table
    width = min(60.0, (box.width - _NAME_WIDTH) / max(len(titles), 1))
    for place, column in enumerate(table.columns):
        column.width = Pt(width if place else _NAME_WIDTH)
    table.rows[0].height = Pt(_HEADER_HEIGHT)
    for place, title in enumerate(["", *titles]):
        _write(table.cell(0, place), shortened(title, 20), _BLANK, 11, PP_ALIGN.LEFT)
        table.cell(0, place)._tc.get_or_add_tcPr().set("vert", "vert270")
    for number, (name, ratios) in enumerate(rows, 1):
        table.rows[number].height = Pt(min(44.0, (box.height - _HEADER_HEIGHT) / len(rows)))
        _write(table.cell(number, 0), shortened(name, 40), _BLANK, 14 if len(name) <= 16 else 10, PP_ALIGN.LEFT)
        for place, row in enumerate(ratios, 1):
            text = "\n".join(filter(None, mark(row))) if row else ""
            _write(table.cell(number, place), text, SHADES[shade(row)] if row else _BLANK, 10, PP_ALIGN.CENTER)


def _write(cell: Any, text: str, fill: str, size: int, align: PP_ALIGN) -> None:
    cell.margin_left = cell.margin_right = cell.margin_top = cell.margin_bottom = Pt(1)
    cell.vertical_anchor = MSO_ANCHOR.MIDDLE
    cell.fill.solid()
    cell.fill.fore_color.rgb = RGBColor.from_string(fill[1:])
    cell.text = "\n".join(printable(line) for line in text.split("\n")) or " "
    for paragraph in cell.text_frame.paragraphs:
        paragraph.alignment = align
        for run in paragraph.runs:
            run.font.size, run.font.bold, run.font.color.rgb = Pt(size), False, RGBColor.from_string(INK[1:])
