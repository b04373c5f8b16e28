"""Native charts, each with its data in a workbook that PowerPoint can edit."""

import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, assert_never

import xlsxwriter
from pptx.chart.data import CategoryChartData, XyChartData
from pptx.enum.chart import (
    XL_CHART_TYPE,
    XL_LABEL_POSITION,
    XL_LEGEND_POSITION,
    XL_MARKER_STYLE,
    XL_TICK_LABEL_POSITION,
    XL_TICK_MARK,
)
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt

from ...report.charts import EDGE, on_scale
from ...report.document import Bars, Chart, ComparedRatios, Lines, PeopleChart, RatioChart, Scatter
from ...report.ratios import Ratio, ratios
from ..cells import write_row
from ..text import printable, shortened
from .fitting import LEADING, clipped, paged
from .master import ACCENTS, INK, Box
from .people import people_pages

Draw = Callable[[Any], None]  # puts something on a slide
Series = Mapping[str, Sequence[float | None]]
_VERDICTS = {"met": ("✓ met", ACCENTS[0]), "under": ("▼ under", ACCENTS[1]), "over": ("▲ over", ACCENTS[2])}
_LABEL_WIDTH = 270


def chart_pages(chart: Chart, box: Box) -> Iterator[Draw]:
    if isinstance(chart, Bars):
        yield partial(_bars, chart, box)
    elif isinstance(chart, RatioChart):
        rows = ratios(chart.scenario, chart.plan)
        yield from (partial(_ratios, page, box) for page in paged(rows, [20] * len(rows), box.height - 30))
    elif isinstance(chart, ComparedRatios):
        results = {name: ratios(*result) for name, result in chart.results.items() if result[1].found}
        percents = {
            name: {row.label: 100 * row.fraction for row in rows if row.fraction is not None}
            for name, rows in results.items()
        }
        labels = list(dict.fromkeys(label for values in percents.values() for label in values))
        for shown in paged(labels, [max(105, 35 * len(percents))] * len(labels), box.width):
            yield partial(_compared, shown, {name: list(map(own.get, shown)) for name, own in percents.items()}, box)
    elif isinstance(chart, PeopleChart):
        yield from people_pages(chart, box)
    elif isinstance(chart, Lines):
        yield partial(_lines, chart, box)
    elif isinstance(chart, Scatter):
        yield partial(_scatter, chart, box)
    else:
        assert_never(chart)


class _Data(CategoryChartData):
    """python-pptx's own workbook would turn a food called "=1+1" into a formula."""

    @property
    def xlsx_blob(self) -> bytes:
        output = io.BytesIO()
        with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
            sheet = book.add_worksheet("Sheet1")
            sheet.set_column(0, len(self), 24)
            write_row(sheet, 0, [None, *(series.name for series in self)])
            for row, category in enumerate(self.categories):
                write_row(sheet, row + 1, [category.label, *(series.values[row] for series in self)])
        return output.getvalue()


def _chart(slide: Any, box: Box, labels: Sequence[str], series: Series, size: int, kind: XL_CHART_TYPE) -> Any:
    data = _Data()
    data.categories = [clipped(label, size, _LABEL_WIDTH, size * LEADING) for label in labels]
    for name, values in series.items():
        data.add_series(printable(shortened(name, 40)), [None if v is None else round(v, 6) for v in values])
    frame = slide.shapes.add_chart(kind, *box.lengths(), data)
    frame.element.xpath(".//p:cNvPr")[0].set("descr", slide.shapes.title.text)
    chart = frame.chart
    chart.has_title = chart.has_legend = False
    chart.font.size, chart.font.color.theme_color = Pt(size), INK
    chart.plots[0].vary_by_categories, chart.plots[0].gap_width = False, 60
    chart.category_axis.reverse_order = kind == XL_CHART_TYPE.BAR_CLUSTERED
    if all(value is None or value >= 0 for values in series.values() for value in values):
        chart.value_axis.minimum_scale = 0
    for axis in (chart.category_axis, chart.value_axis):
        axis.major_tick_mark = XL_TICK_MARK.NONE
        axis.format.line.fill.background()
    for drawn, colour in zip(chart.series, ACCENTS, strict=False):
        _fill(drawn, colour)
    return chart


def _fill(part: Any, colour: Any) -> None:
    part.format.fill.solid()
    part.format.fill.fore_color.theme_color = colour


def _caption(point: Any, text: str, size: int) -> None:
    run = point.data_label.text_frame.paragraphs[0].add_run()
    run.text, run.font.size = printable(text), Pt(size)
    point.data_label.text_frame.word_wrap = False
    point.data_label.position = XL_LABEL_POSITION.OUTSIDE_END


def _percent_axis(axis: Any, most: float) -> None:
    axis.maximum_scale, axis.major_unit = most, 100
    axis.tick_labels.number_format, axis.tick_labels.number_format_is_linked = f'[>={EDGE:g}]0"%+";0"%"', False
    _faint_grid(axis)


def _faint_grid(axis: Any) -> None:
    line = axis.major_gridlines.format.line
    line.color.theme_color, line.color.brightness, line.width = INK, 0.7, Pt(0.75)


def _bars(bars: Bars, box: Box, slide: Any) -> None:
    box = box._replace(height=min(box.height, 30 + 90 * len(bars.values)))
    series = {bars.measure: list(bars.values.values())}
    chart = _chart(slide, box, list(bars.values), series, 14, XL_CHART_TYPE.BAR_CLUSTERED)
    axis = chart.value_axis
    axis.visible = axis.has_major_gridlines = False
    axis.maximum_scale = 1.4 * max(map(abs, bars.values.values())) or 1
    chart.category_axis.tick_label_position, chart.series[0].invert_if_negative = XL_TICK_LABEL_POSITION.LOW, False
    for point, caption in zip(chart.series[0].points, bars.captions, strict=True):
        _caption(point, caption, 14)


def _ratios(rows: Sequence[Ratio], box: Box, slide: Any) -> None:
    size, box = 14 if len(rows) <= 10 else 12, box._replace(height=min(box.height, 50 + 80 * len(rows)))
    lows = [on_scale(row, row.low or 0) for row in rows]
    series = {"Accepted from": lows, f"Percent of target, cut at {EDGE:g}": [on_scale(row, row.total) for row in rows]}
    chart = _chart(
        slide,
        box,
        [f"{shortened(row.label, 26)} {row.asked}" for row in rows],
        series,
        size,
        XL_CHART_TYPE.BAR_CLUSTERED,
    )
    chart.plots[0].overlap, chart.plots[0].gap_width = 100, 110
    _percent_axis(chart.value_axis, EDGE + 45)
    chart.value_axis.tick_label_position = XL_TICK_LABEL_POSITION.HIGH
    band, bars = chart.series
    spans = [on_scale(row, row.high) - low for row, low in zip(rows, lows, strict=True)]
    _shade(band, spans, 0.82 * (box.height - 45) / len(rows))
    for point, row in zip(bars.points, rows, strict=True):
        mark, colour = _VERDICTS[row.verdict]
        _fill(point, colour)
        _caption(point, mark if row.fraction is None else f"{row.percent} {mark}", size)


def _shade(series: Any, spans: Sequence[float], thickness: float) -> None:
    """Bars of one chart share a width, so the wider band is a thick error bar on a series that is not drawn."""
    series.format.fill.background()
    points = "".join(f'<c:pt idx="{i}"><c:v>{span:.4f}</c:v></c:pt>' for i, span in enumerate(spans))
    values = f'<c:numLit><c:formatCode>General</c:formatCode><c:ptCount val="{len(spans)}"/>{points}</c:numLit>'
    bars = parse_xml(
        f'<c:errBars {nsdecls("c", "a")}><c:errBarType val="plus"/><c:errValType val="cust"/><c:noEndCap val="1"/>'
        f'<c:plus>{values}</c:plus><c:spPr><a:ln w="{Pt(thickness)}" cap="flat"><a:solidFill>'
        '<a:schemeClr val="accent1"><a:alpha val="17000"/></a:schemeClr></a:solidFill></a:ln></c:spPr></c:errBars>'
    )
    series._element.cat.addprevious(bars)


def _compared(labels: Sequence[str], percents: Series, box: Box, slide: Any) -> None:
    cut = {name: [v and min(v, EDGE) for v in values] for name, values in percents.items()}
    chart = _chart(slide, box, labels, cut, 12, XL_CHART_TYPE.COLUMN_CLUSTERED)
    _percent_axis(chart.value_axis, EDGE + 20)
    chart.has_legend = True
    chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.TOP, False
    for series, values in zip(chart.series, percents.values(), strict=False):
        for point, value in zip(series.points, values, strict=True):
            if value is not None:
                _caption(point, f"{value:z,.0f}", 10)


def _titled(axis: Any, title: str) -> None:
    run = axis.axis_title.text_frame.paragraphs[0].add_run()
    run.text, run.font.size, run.font.bold = printable(title), Pt(14), False
    _faint_grid(axis)


def _lines(lines: Lines, box: Box, slide: Any) -> None:
    chart = _chart(slide, box, lines.labels, lines.series, 14, XL_CHART_TYPE.LINE_MARKERS)
    _titled(chart.value_axis, lines.measure)
    chart.category_axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
    chart.has_legend = True
    chart.legend.position, chart.legend.include_in_layout = XL_LEGEND_POSITION.TOP, False
    for series, colour in zip(chart.series, ACCENTS, strict=False):
        series.smooth, series.format.line.color.theme_color = False, colour
        series.marker.style, series.marker.size = XL_MARKER_STYLE.CIRCLE, 5
        _fill(series.marker, colour)


def _scatter(scatter: Scatter, box: Box, slide: Any) -> None:
    data, named = XyChartData(), scatter.named()
    series = data.add_series(scatter.y_title)
    for dot in scatter.dots:
        series.add_data_point(dot.x, dot.y)
    frame = slide.shapes.add_chart(XL_CHART_TYPE.XY_SCATTER, *box.lengths(), data)
    frame.element.xpath(".//p:cNvPr")[0].set("descr", slide.shapes.title.text)
    chart = frame.chart
    chart.has_title = chart.has_legend = False
    chart.font.size, chart.font.color.theme_color = Pt(12), INK
    xs, ys = [dot.x for dot in scatter.dots], [dot.y for dot in scatter.dots]
    # Both axes have one scale, so that the dots lie as on a map.
    per_point = 1.3 * max((max(xs) - min(xs)) / box.width, (max(ys) - min(ys)) / box.height) or 1 / box.height
    axes = ((chart.category_axis, scatter.x_title, xs, box.width), (chart.value_axis, scatter.y_title, ys, box.height))
    for axis, title, values, length in axes:
        middle, half = (max(values) + min(values)) / 2, per_point * length / 2
        axis.minimum_scale, axis.maximum_scale = middle - half, middle + half
        axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW
        axis.tick_labels.number_format, axis.tick_labels.number_format_is_linked = "0.0", False
        axis.major_tick_mark = XL_TICK_MARK.NONE
        axis.format.line.fill.background()
        _titled(axis, title)
    _fill(chart.series[0].marker, ACCENTS[2])
    for point, dot, size in zip(chart.series[0].points, scatter.dots, scatter.sizes(), strict=True):
        point.marker.style, point.marker.size = XL_MARKER_STYLE.CIRCLE, size
        _fill(point.marker, ACCENTS[2])
        if dot in named:
            _caption(point, shortened(dot.name, 22), 12)
            point.data_label.position = XL_LABEL_POSITION.ABOVE
