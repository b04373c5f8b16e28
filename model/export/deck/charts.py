"""A document's charts as native ones."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pptx.enum.chart import XL_CHART_TYPE, XL_LABEL_POSITION, XL_MARKER_STYLE

from ...report.charts import figure_of
from ...report.document import Bars, Chart, PeopleChart, Scatter, Snapshot
from ..snapshots import snapshot
from ..text import shortened
from .heat_maps import heat_map_pages
from .master import ACCENTS, Box
from .native import Draw, caption, fill, numbered, titled, xy_chart
from .people import people_pages
from .rows import row_pages
from .upright import upright_pages

_ROW_HEIGHT, _AXIS_HEIGHT, _PLOT_HEIGHT = 24, 30, 250


def chart_pages(chart: Chart | Snapshot, box: Box) -> Iterator[Draw]:
    """Most are made from the figure that the page draws, so that the two cannot differ."""
    if isinstance(chart, PeopleChart):
        return people_pages(chart, box)
    if isinstance(chart, Scatter):
        return iter([partial(_scatter, chart, box)])
    figure = _figure(chart)
    if any(trace["type"] == "heatmap" for trace in figure.data):
        return heat_map_pages(figure, box)
    return row_pages(figure, box) if _has_rows(figure) else upright_pages(figure, box)


def least_height(chart: Chart | Snapshot, box: Box) -> float:
    """The room in which it still reads well."""
    if isinstance(chart, PeopleChart):
        return 3 * _AXIS_HEIGHT + 2 * _ROW_HEIGHT * (len(chart.members) + 1)
    if isinstance(chart, Scatter) or any(trace["type"] == "heatmap" for trace in _figure(chart).data):
        return box.height
    if not _has_rows(figure := _figure(chart)):
        return _PLOT_HEIGHT
    return (1 if isinstance(chart, Bars) else 2) * _AXIS_HEIGHT + _ROW_HEIGHT * len(figure.layout["yaxis"]["ticktext"])


def _figure(chart: Chart | Snapshot) -> Snapshot:
    return chart if isinstance(chart, Snapshot) else snapshot(figure_of(chart))


def _has_rows(figure: Snapshot) -> bool:
    return any(trace.get("orientation") == "h" for trace in figure.data)


def _scatter(scatter: Scatter, box: Box, slide: Any) -> None:
    xs, ys, named = [dot.x for dot in scatter.dots], [dot.y for dot in scatter.dots], scatter.named()
    chart = xy_chart(slide, box, [(scatter.y_title, xs, ys)], 12, XL_CHART_TYPE.XY_SCATTER)
    # Both axes have one scale, so that the dots lie as on a map.
    per_point = 1.3 * max((max(xs) - min(xs)) / box.width, (max(ys) - min(ys)) / box.height) or 1 / box.height
    axes = ((chart.category_axis, scatter.x_title, xs, box.width), (chart.value_axis, scatter.y_title, ys, box.height))
    for axis, title, values, length in axes:
        middle, half = (max(values) + min(values)) / 2, per_point * length / 2
        axis.minimum_scale, axis.maximum_scale = middle - half, middle + half
        numbered(axis, "0.0")
        titled(axis, title)
    fill(chart.series[0].marker, ACCENTS[2])
    for point, dot, size in zip(chart.series[0].points, scatter.dots, scatter.sizes(), strict=True):
        point.marker.style, point.marker.size = XL_MARKER_STYLE.CIRCLE, size
        fill(point.marker, ACCENTS[2])
        if dot in named:
            caption(point, shortened(dot.name, 22), 12, XL_LABEL_POSITION.ABOVE)
