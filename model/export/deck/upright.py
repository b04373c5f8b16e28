"""Figures with values up the page: columns, lines, areas and points."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_MARKER_STYLE
from pptx.enum.dml import MSO_LINE
from pptx.util import Pt

from ...domain import words
from ...report import theme
from ...report.document import Snapshot
from ..snapshots import Part, at, axis_labels, axis_title, plain, rules
from .colours import on_paper
from .fitting import paged
from .master import Box
from .native import Draw, caption, category_chart, faint_grid, fill, legend, numbered, titled, xy_chart

_GROUP_WIDTH, _COLUMN_WIDTH, _LABELLED_WIDTH = 70, 14, 26
_TALL = 0.12  # of the highest column
_WHOLE_SPAN = 20  # over a shorter stretch, an axis needs decimals


def upright_pages(figure: Snapshot, box: Box) -> Iterator[Draw]:
    traces = [trace for trace in figure.data if trace.get("y")]
    if not traces:
        return
    places = list(dict.fromkeys(x for trace in traces for x in _xs(trace)))
    named = axis_labels(figure, "xaxis")
    has_columns = any(trace["type"] == "bar" for trace in traces)
    is_stacked = figure.layout.get("barmode") == "stack" or any("stackgroup" in trace for trace in traces)
    if not (named or has_columns or is_stacked or isinstance(places[0], str)):
        yield partial(_curves, figure, traces, box)
        return
    ticks = dict(zip(figure.layout["xaxis"]["tickvals"], named, strict=True)) if named else {}
    labels = {x: ticks.get(x, plain(x) if isinstance(x, str) else words.number(x)) for x in places}
    if has_columns and not is_stacked:
        widths = [max(_GROUP_WIDTH, _COLUMN_WIDTH * len(traces))] * len(places)
        for page in paged(places, widths, box.width):
            yield partial(
                _categories, figure, traces, {x: labels[x] for x in page}, XL_CHART_TYPE.COLUMN_CLUSTERED, box
            )
    else:
        stacked = XL_CHART_TYPE.COLUMN_STACKED if has_columns else XL_CHART_TYPE.AREA_STACKED
        yield partial(_categories, figure, traces, labels, stacked if is_stacked else XL_CHART_TYPE.LINE_MARKERS, box)


def _xs(trace: Part) -> Sequence[Any]:
    return trace.get("x") or range(len(trace["y"]))


def _name(figure: Snapshot, trace: Part) -> str:
    return plain(trace.get("name", "")) or axis_title(figure, "yaxis") or "Value"


def _colour(trace: Part, place: int) -> Any:
    colour = trace.get("line", {}).get("color") or at(trace.get("marker", {}).get("color"), 0)
    return on_paper(colour or theme.SERIES[place % len(theme.SERIES)])


def _categories(
    figure: Snapshot, traces: Sequence[Part], labels: dict[Any, str], kind: XL_CHART_TYPE, box: Box, slide: Any
) -> None:
    values = [list(map(dict(zip(_xs(trace), trace["y"], strict=True)).get, labels)) for trace in traces]
    _, edge = figure.layout.get("yaxis", {}).get("range", (0, None))
    cut = [[v and min(v, edge) for v in own] for own in values] if edge else values
    series = [(_name(figure, trace), own) for trace, own in zip(traces, cut, strict=True)]
    chart = category_chart(slide, box, list(labels.values()), series, 12, kind)
    _dress(chart, figure, traces)
    for marked in rules(figure, "y"):
        chart.value_axis.major_unit = marked
    is_labelled = kind == XL_CHART_TYPE.COLUMN_CLUSTERED and _LABELLED_WIDTH * len(traces) * len(labels) <= box.width
    highest = max((value for own in cut for value in own if value), default=0)
    if is_labelled and not rules(figure, "y"):
        chart.value_axis.has_major_gridlines = False
    elif highest > 0 and rules(figure, "y"):
        chart.value_axis.maximum_scale = 1.05 * max([highest, *rules(figure, "y")])
    for place, (drawn, trace, own) in enumerate(zip(chart.series, traces, values, strict=True)):
        if kind == XL_CHART_TYPE.LINE_MARKERS:
            _line(drawn, trace, place)
        else:
            fill(drawn, _colour(trace, place))
        for point, value in enumerate(own if is_labelled else ()):
            if value is not None:
                # A grid line runs behind the columns, so it cannot cross a label within one.
                where = XL_LABEL_POSITION.INSIDE_END if value > _TALL * highest else XL_LABEL_POSITION.OUTSIDE_END
                caption(drawn.points[point], words.number(value, 2), 10, where)


def _curves(figure: Snapshot, traces: Sequence[Part], box: Box, slide: Any) -> None:
    curves = [(_name(figure, trace), _xs(trace), trace["y"]) for trace in traces]
    heights = [y for trace in traces for y in trace["y"] if y is not None] or [0.0]
    marks = [("As it is now", [x, x], [min(0.0, *heights), max(heights)]) for x in rules(figure, "x")]
    chart = xy_chart(slide, box, [*curves, *marks], 14, XL_CHART_TYPE.XY_SCATTER_LINES)
    _dress(chart, figure, traces)
    if marks:
        legend(chart)
    if figure.layout.get("yaxis", {}).get("rangemode") == "tozero" and min(heights) >= 0:
        chart.value_axis.minimum_scale = 0
    xs = [x for _, own, _ in (*curves, *marks) for x in own]
    if min(xs) < max(xs) and "range" in figure.layout.get("xaxis", {}):
        chart.category_axis.minimum_scale, chart.category_axis.maximum_scale = min(xs), max(xs)
        numbered(chart.category_axis, "#,##0" if max(xs) - min(xs) >= _WHOLE_SPAN else "#,##0.00")
    dotted: Part = {"mode": "lines", "line": {"color": theme.GREY, "dash": "dot"}}
    for place, drawn in enumerate(chart.series):
        trace = traces[place] if place < len(traces) else dotted
        _line(drawn, trace, place)
        for point, text in enumerate(trace.get("text", ())):
            if text:
                caption(drawn.points[point], plain(text), 12, XL_LABEL_POSITION.ABOVE)


def _dress(chart: Any, figure: Snapshot, traces: Sequence[Part]) -> None:
    titled(chart.category_axis, axis_title(figure, "xaxis"))
    titled(chart.value_axis, axis_title(figure, "yaxis"))
    faint_grid(chart.value_axis)
    if len(traces) > 1 or figure.layout.get("showlegend"):
        legend(chart)


def _line(series: Any, trace: Part, place: int) -> None:
    mode, marker, colour = trace.get("mode", "lines+markers"), trace.get("marker", {}), _colour(trace, place)
    series.smooth = False
    if "lines" in mode:
        series.format.line.color.rgb, series.format.line.width = colour, Pt(2.25)
        if trace.get("line", {}).get("dash", "solid") != "solid":
            series.format.line.dash_style = MSO_LINE.SQUARE_DOT
    else:
        series.format.line.fill.background()
    series.marker.style, series.marker.size = XL_MARKER_STYLE.CIRCLE if "markers" in mode else XL_MARKER_STYLE.NONE, 6
    fill(series.marker, colour)
    for point, size in enumerate(marker["size"] if isinstance(marker.get("size"), list) else ()):
        own = series.points[point].marker
        own.style, own.size = XL_MARKER_STYLE.CIRCLE, round(size)
        fill(own, on_paper(at(marker.get("color", theme.GREEN), point)))
