"""Heat maps, as native tables with shaded cells."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Pt

from ...report.document import Snapshot
from ..snapshots import axis_labels, plain
from ..text import printable, shortened
from .colours import WHITE, on_scale
from .fitting import clipped, height_of, paged, width_of
from .master import INK, Box
from .native import Draw

_ROW_HEIGHT, _LEAST_WIDTH, _WIDEST_NAME, _TITLE_SIZE, _MARGINS = 28, 21, 180, 11, 8


class Shaded(NamedTuple):
    text: str
    colour: RGBColor


BLANK = Shaded("", WHITE)


def heat_map_pages(figure: Snapshot, box: Box) -> Iterator[Draw]:
    trace = next(trace for trace in figure.data if trace["type"] == "heatmap")
    known = [value for row in trace["z"] for value in row if value is not None] or [0]
    low, high = trace.get("zmin", min(known)), trace.get("zmax", max(known))

    def cell(value: float | None, text: object) -> Shaded:
        if value is None:
            return BLANK
        return Shaded(plain(text, "\n"), on_scale(trace["colorscale"], (value - low) / (high - low or 1)))

    cells = [list(map(cell, *rows)) for rows in zip(trace["z"], trace.get("text", trace["z"]), strict=True)]
    names = axis_labels(figure, "yaxis") or list(map(plain, trace.get("y", ())))
    return shaded_pages(names, axis_labels(figure, "xaxis") or list(map(plain, trace.get("x", ()))), cells, box)


def shaded_pages(
    names: Sequence[str], titles: Sequence[str], cells: Sequence[Sequence[Shaded]], box: Box
) -> Iterator[Draw]:
    titles = [shortened(title, 20) for title in titles]
    first = min(_WIDEST_NAME, max((width_of(name, 14) for name in names), default=0) + 2 * _MARGINS)
    for columns in paged(range(len(titles)), [_LEAST_WIDTH] * len(titles), box.width - first):
        own, width = [titles[column] for column in columns], (box.width - first) / len(columns)
        turned = any(width_of(word, _TITLE_SIZE) > width - 2 for title in own for word in title.split())
        header = _MARGINS + max(width_of(x, _TITLE_SIZE) if turned else height_of(x, _TITLE_SIZE, width) for x in own)
        for rows in paged(range(len(names)), [_ROW_HEIGHT] * len(names), max(box.height - header, box.height / 2)):
            shown = [(names[row], [cells[row][column] for column in columns]) for row in rows]
            yield partial(_draw, own, shown, (first, header), turned, box)


def _draw(
    titles: Sequence[str],
    rows: Sequence[tuple[str, Sequence[Shaded]]],
    corner: tuple[float, float],
    turned: bool,
    box: Box,
    slide: Any,
) -> None:
    table, (first, header) = slide.shapes.add_table(len(rows) + 1, len(titles) + 1, *box.lengths()).table, corner
    for place, column in enumerate(table.columns):
        column.width = Pt((box.width - first) / len(titles) if place else first)
    table.rows[0].height, height = Pt(header), min(70.0, (box.height - header) / len(rows))
    size = 14 if (box.width - first) / len(titles) >= 50 and height >= 36 else 10
    for place, title in enumerate(["", *titles]):
        _write(table.cell(0, place), Shaded(title, WHITE), _TITLE_SIZE, PP_ALIGN.LEFT if turned else PP_ALIGN.CENTER)
        if turned:
            table.cell(0, place)._tc.get_or_add_tcPr().set("vert", "vert270")
    name_size = 14 if all(width_of(name, 14) < first for name, _ in rows) else 10
    for number, (name, cells) in enumerate(rows, 1):
        table.rows[number].height = Pt(height)
        _write(table.cell(number, 0), Shaded(clipped(name, name_size, first, height), WHITE), name_size, PP_ALIGN.LEFT)
        for place, shaded in enumerate(cells, 1):
            _write(table.cell(number, place), shaded, size, PP_ALIGN.CENTER)


def _write(cell: Any, shaded: Shaded, size: int, align: PP_ALIGN) -> None:
    cell.margin_left = cell.margin_right = cell.margin_top = cell.margin_bottom = Pt(1)
    cell.vertical_anchor = MSO_ANCHOR.MIDDLE
    cell.fill.solid()
    cell.fill.fore_color.rgb = shaded.colour
    cell.text = "\n".join(printable(line) for line in shaded.text.split("\n")) or " "
    for paragraph in cell.text_frame.paragraphs:
        paragraph.alignment = align
        for run in paragraph.runs:
            run.font.size, run.font.bold, run.font.color.theme_color = Pt(size), False, INK
