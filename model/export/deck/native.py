"""What all native charts share. Each has its data in a workbook that PowerPoint can edit."""

import io
import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import xlsxwriter
from pptx.chart.data import CategoryChartData, XyChartData
from pptx.dml.color import RGBColor
from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_LEGEND_POSITION, XL_TICK_LABEL_POSITION, XL_TICK_MARK
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from ...report.document import Cell
from ..cells import write_row
from ..text import printable, shortened
from .fitting import LEADING, clipped
from .master import ACCENTS, INK, PAPER, Box

Draw = Callable[[Any], None]  # puts something on a slide
Series = Sequence[tuple[str, Sequence[float | None]]]
Curves = Sequence[tuple[str, Sequence[float], Sequence[float | None]]]
LABEL_WIDTH, _MOST_TICKS = 330, 12
_SLANT = -45 * 60_000  # degrees, as DrawingML counts them
_DENSE_KINDS = (XL_CHART_TYPE.LINE_MARKERS, XL_CHART_TYPE.COLUMN_STACKED, XL_CHART_TYPE.AREA_STACKED)


def _workbook(rows: Mapping[int, Sequence[Cell]]) -> bytes:
    """python-pptx's own workbook would turn a food called "=1+1" into a formula."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Sheet1")
        sheet.set_column(0, len(rows[0]), 24)
        for row, cells in rows.items():
            write_row(sheet, row, cells)
    return output.getvalue()


class _Categories(CategoryChartData):
    @property
    def xlsx_blob(self) -> bytes:
        rows = [[one.label, *(series.values[row] for series in self)] for row, one in enumerate(self.categories)]
        return _workbook(dict(enumerate([[None, *(series.name for series in self)], *rows])))


class _Pairs(XyChartData):
    @property
    def xlsx_blob(self) -> bytes:
        rows: dict[int, Sequence[Cell]] = {}
        for series in self:  # one under the other, with an empty row between them
            pairs = [(None, series.name), *zip(series.x_values, series.y_values, strict=True)]
            rows.update(enumerate(pairs, 2 * series.index + series.data_point_offset))
        return _workbook(rows)


def category_chart(slide: Any, box: Box, labels: Sequence[str], series: Series, size: int, kind: XL_CHART_TYPE) -> Any:
    data = _Categories()
    data.categories = [clipped(label, size, LABEL_WIDTH, size * LEADING) for label in labels]
    for name, values in series:
        data.add_series(printable(shortened(name, 40)), [None if v is None else round(v, 6) for v in values])
    chart = _placed(slide, box, kind, data, size)
    chart.plots[0].gap_width = 60
    chart.category_axis.reverse_order = kind == XL_CHART_TYPE.BAR_CLUSTERED
    if all(value is None or value >= 0 for _, values in series for value in values):
        chart.value_axis.minimum_scale = 0
    if kind in _DENSE_KINDS and len(labels) > _MOST_TICKS:
        skip = parse_xml(f'<c:tickLblSkip {nsdecls("c")} val="{math.ceil(len(labels) / _MOST_TICKS)}"/>')
        chart.category_axis._element.insert_element_before(skip, "c:noMultiLvlLbl")
        # LibreOffice skips none, and would break each label over two lines unless it slants.
        chart.category_axis.tick_labels.font.size = Pt(size)
        chart.category_axis._element.xpath("c:txPr/a:bodyPr")[0].set("rot", str(_SLANT))
    for drawn, colour in zip(chart.series, ACCENTS, strict=False):
        fill(drawn, colour)
    return chart


def xy_chart(slide: Any, box: Box, curves: Curves, size: int, kind: XL_CHART_TYPE) -> Any:
    data = _Pairs()
    for name, xs, ys in curves:
        series = data.add_series(printable(shortened(name, 40)))
        for x, y in zip(xs, ys, strict=True):
            series.add_data_point(x, y)
    return _placed(slide, box, kind, data, size)


def _placed(slide: Any, box: Box, kind: XL_CHART_TYPE, data: Any, size: int) -> Any:
    frame = slide.shapes.add_chart(kind, *box.lengths(), data)
    frame.element.xpath(".//p:cNvPr")[0].set("descr", slide.shapes.title.text)
    chart = frame.chart
    chart.has_title = chart.has_legend = chart.plots[0].vary_by_categories = False
    chart.font.size, chart.font.color.theme_color = Pt(size), INK
    for axis in (chart.category_axis, chart.value_axis):
        axis.major_tick_mark, axis.tick_label_position = XL_TICK_MARK.NONE, XL_TICK_LABEL_POSITION.LOW
        axis.has_major_gridlines = False
        axis.format.line.fill.background()
    return chart


def paint(target: Any, colour: Any) -> None:
    """With a colour of the theme, or any other."""
    if isinstance(colour, RGBColor):
        target.rgb = colour
    else:
        target.theme_color = colour


def fill(part: Any, colour: Any) -> None:
    part.format.fill.solid()
    paint(part.format.fill.fore_color, colour)


def caption(point: Any, text: str, size: int, position: XL_LABEL_POSITION = XL_LABEL_POSITION.OUTSIDE_END) -> None:
    label = point.data_label
    run = label.text_frame.paragraphs[0].add_run()
    run.text, run.font.size = printable(text), Pt(size)
    label.text_frame.word_wrap, label.position = False, position
    if position == XL_LABEL_POSITION.INSIDE_END:
        run.font.color.theme_color, run.font.bold = PAPER, True


def legend(chart: Any) -> None:
    chart.has_legend = True
    chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.TOP, False


def titled(axis: Any, title: str) -> None:
    if title:
        run = axis.axis_title.text_frame.paragraphs[0].add_run()
        run.text, run.font.size, run.font.bold = printable(shortened(title, 70)), Pt(14), False


def faint_grid(axis: Any) -> None:
    line = axis.major_gridlines.format.line
    line.color.theme_color, line.color.brightness, line.width = INK, 0.7, Pt(0.75)


def numbered(axis: Any, format: str) -> None:
    axis.tick_labels.number_format, axis.tick_labels.number_format_is_linked = format, False


def stroke(series: Any, width: float, colour: RGBColor) -> None:
    """A mark is a bar that is clear but for its last stretch, so it moves when its value is edited."""
    series.format.fill.background()
    for point, value in zip(series.points, series.values, strict=True):
        if value:
            start = round(100_000 * max(0.0, 1 - width / value))
            stops = "".join(
                f'<a:gs pos="{at}"><a:srgbClr val="{colour}"><a:alpha val="{alpha}"/></a:srgbClr></a:gs>'
                for at, alpha in ((0, 0), (start, 0), (start + 1, 100_000), (100_000, 100_000))
            )
            point.format.fill.background()
            clear = point.format._element.spPr[0]
            shading = f'<a:gradFill {nsdecls("a")}><a:gsLst>{stops}</a:gsLst><a:lin ang="0" scaled="0"/></a:gradFill>'
            clear.getparent().replace(clear, parse_xml(shading))
