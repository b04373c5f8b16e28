"""Figures with a labelled row for each bar: lists, tornados, ranges, and intakes against their bands."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from pptx.enum.chart import XL_CHART_TYPE, XL_TICK_LABEL_POSITION
from pptx.enum.text import PP_ALIGN
from pptx.util import Pt

from ...report import theme
from ...report.document import Snapshot
from ..snapshots import Part, at, axis_labels, axis_title, plain
from ..text import printable
from .colours import WHITE, darkened, on_paper, parsed
from .fitting import paged, width_of
from .master import MUTED, Box
from .native import LABEL_WIDTH, Draw, caption, category_chart, fill, numbered, stroke, titled

_ROW_HEIGHT, _TALLEST_ROW, _AXIS_HEIGHT, _KEY_HEIGHT = 19, 90, 30, 18
_MARK = 0.008  # a mark's width, as a part of the axis


def row_pages(figure: Snapshot, box: Box) -> Iterator[Draw]:
    count = len(axis_labels(figure, "yaxis"))
    room = box.height - (_AXIS_HEIGHT + _KEY_HEIGHT if _has_axis(figure) else 0)
    return (partial(_draw, figure, rows, box) for rows in paged(range(count), [_ROW_HEIGHT] * count, room))


def _has_axis(figure: Snapshot) -> bool:
    return bool(figure.layout.get("xaxis", {}).get("visible", True))


def _colour(trace: Part, place: int = 0) -> str:
    """An outline's colour comes first, as a mark may be hollow."""
    marker = trace.get("marker", {})
    colours = (marker.get("line", {}).get("color"), marker.get("color"), trace.get("line", {}).get("color"))
    return str(at(next(filter(None, colours), theme.GREEN), place))


def _shade(trace: Part) -> Any:
    """Bars of one chart share a width, so a mark cannot stand out beyond its bar. It is darker instead."""
    return on_paper(_colour(trace)) if trace["type"] == "bar" else darkened(_colour(trace))


def _is_band(trace: Part) -> bool:
    return trace["type"] == "bar" and "base" in trace and parsed(_colour(trace))[1] < 1


def _places(trace: Part) -> dict[int, int]:
    """For each row, where the trace has its point."""
    return {round(y): place for place, y in enumerate(trace["y"]) if y is not None}


def _values(trace: Part, field: str, rows: Sequence[int]) -> list[Any]:
    places = _places(trace)
    return [at(trace.get(field), places[row]) if row in places else None for row in rows]


def _draw(figure: Snapshot, rows: Sequence[int], box: Box, slide: Any) -> None:
    traces = [trace for trace in figure.data if trace.get("x") and trace.get("y")]
    bars = sorted((trace for trace in traces if trace["type"] == "bar"), key=lambda trace: not _is_band(trace))
    marks = [trace for trace in traces if trace["type"] != "bar"]
    names, summaries = axis_labels(figure, "yaxis"), axis_labels(figure, "yaxis2")
    box = _keyed(slide, box, [x for x in traces if x.get("name") and x.get("showlegend", len(traces) > 1)])
    box = box._replace(height=min(box.height, _AXIS_HEIGHT + _TALLEST_ROW * len(rows)))
    pitch = (box.height - (_AXIS_HEIGHT if _has_axis(figure) else 0)) / len(rows)
    size = 14 if pitch >= 26 else 12
    ends = [x for trace in traces for x in trace["x"] if x is not None]
    start, edge = figure.layout.get("xaxis", {}).get("range") or (min(0, *ends), 1.3 * max(ends) or 1)
    # Each series comes with what turns it into its part of the picture.
    parts = [part for trace in bars for part in _bar_parts(trace, rows, size, bool(summaries))]
    for trace in marks:
        mark = partial(stroke, width=_MARK * (edge - start), colour=_shade(trace))
        parts.append((plain(trace.get("name", "Mark")), _values(trace, "x", rows), mark))
    per_point = (edge - start) / (box.width - LABEL_WIDTH)  # at most, as the names may take less
    labels_at = edge + per_point * pitch / 3
    if summaries:
        texts = [summaries[row] for row in rows]
        parts.append(("Place of the labels", [labels_at] * len(rows), partial(_summed_up, texts, size)))
    series = [(name, values) for name, values, _ in parts]
    chart = category_chart(slide, box, [names[row] for row in rows], series, size, XL_CHART_TYPE.BAR_CLUSTERED)
    chart.plots[0].overlap = 0 if figure.layout.get("barmode") == "group" else 100
    chart.plots[0].gap_width = 50 if marks else 60
    for drawn, (_, _, finish) in zip(chart.series, parts, strict=True):
        drawn.invert_if_negative = False
        finish(drawn)
    beside = max((width_of(text, size) + size for text in summaries), default=0)
    _scale(chart.value_axis, figure, start, edge, labels_at - edge + 1.2 * per_point * beside if summaries else 0)


def _bar_parts(trace: Part, rows: Sequence[int], size: int, is_percent: bool) -> Iterator[tuple[str, list[Any], Any]]:
    lengths, places = _values(trace, "x", rows), _places(trace)
    texts = _values(trace, "text", rows) if trace.get("textposition") == "outside" else [None] * len(rows)

    def finish(series: Any) -> None:
        fill(series, on_paper(_colour(trace)))
        for point, row, text in zip(series.points, rows, texts, strict=True):
            if row in places and _colour(trace, places[row]) != _colour(trace):
                fill(point, on_paper(_colour(trace, places[row])))
            if text:
                caption(point, plain(text), size)

    if "base" not in trace:
        yield plain(trace.get("name", "")) or ("Percent of target" if is_percent else "Value"), lengths, finish
        return
    bases = _values(trace, "base", rows)
    up_to, start = (
        (f"{plain(trace['name'])} up to", f"{plain(trace['name'])} from") if _is_band(trace) else ("Up to", "From")
    )
    yield up_to, [None if x is None else base + x for base, x in zip(bases, lengths, strict=True)], finish
    yield start, bases, partial(fill, colour=WHITE)  # covers the bar up to its start


def _summed_up(texts: Sequence[str], size: int, series: Any) -> None:
    """In a column beyond the plot, where no line can cross them."""
    series.format.fill.background()
    for point, text in zip(series.points, texts, strict=True):
        caption(point, text, size)


def _scale(axis: Any, figure: Snapshot, start: float, edge: float, beyond: float) -> None:
    axis.minimum_scale, axis.maximum_scale = start, edge + beyond
    titled(axis, axis_title(figure, "xaxis"))
    ticks = figure.layout.get("xaxis", {}).get("tickvals", ())
    axis.tick_label_position = XL_TICK_LABEL_POSITION.HIGH if ticks else XL_TICK_LABEL_POSITION.NONE
    if ticks:
        axis.major_unit = 50 if edge <= 250 else 100
        numbered(axis, f'[>{edge:g}]"";0"%"')


def _keyed(slide: Any, box: Box, traces: Sequence[Part]) -> Box:
    """A legend in words, since a mark is a series without a colour. Gives the room that is left."""
    names: dict[tuple[str, Any], list[str]] = {}
    for trace in traces:
        names.setdefault(("■" if trace["type"] == "bar" else "❙", _shade(trace)), []).append(plain(trace["name"]))
    if not names:
        return box
    frame = slide.shapes.add_textbox(*box._replace(height=_KEY_HEIGHT).lengths()).text_frame
    frame.word_wrap, frame.margin_top, frame.margin_bottom = True, 0, 0
    line = frame.paragraphs[0]
    line.alignment = PP_ALIGN.CENTER
    for (sign, colour), own in names.items():
        swatch, label = line.add_run(), line.add_run()
        swatch.text, swatch.font.color.rgb = sign, colour
        label.text, label.font.color.theme_color = printable(f" {', '.join(own)}     "), MUTED
        swatch.font.size = label.font.size = Pt(12)
    return box.below(_KEY_HEIGHT)
