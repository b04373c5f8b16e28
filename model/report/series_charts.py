"""The figures of a document's lines and scatters."""

import math

import plotly.graph_objects as go

from . import theme
from .document import Lines, Scatter

_MOST_TICKS = 9


def lines_chart(lines: Lines) -> go.Figure:
    traces = [
        {
            "type": "scatter",
            "mode": "lines+markers",
            "name": theme.text(name, 30),
            "x": [theme.text(label) for label in lines.labels],
            "y": list(values),
            "line": {"color": theme.SERIES[place % len(theme.SERIES)]},
            "marker": {"size": 5},
            "hovertemplate": "%{x}: %{y:,.3~r}",
        }
        for place, (name, values) in enumerate(lines.series.items())
        if any(value is not None for value in values)
    ]
    step = 1 if len(lines.labels) <= 12 else math.ceil(len(lines.labels) / _MOST_TICKS)
    return theme.figure(
        traces,
        300,
        showlegend=True,
        xaxis={"type": "category", "dtick": step, "showgrid": False},
        yaxis={"title": {"text": theme.wrapped(lines.measure, 30)}, "rangemode": "tozero", "tickformat": ",~r"},
    )


def scatter_chart(scatter: Scatter) -> go.Figure:
    dots, named = scatter.dots, scatter.named()
    trace = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [dot.x for dot in dots],
        "y": [dot.y for dot in dots],
        "text": [theme.text(dot.name, 22) if dot in named else "" for dot in dots],
        "textposition": "top center",
        "hovertext": [theme.text(f"{dot.name}: {dot.caption}") for dot in dots],
        "hoverinfo": "text",
        "cliponaxis": False,
        "marker": {"size": scatter.sizes(), "color": theme.ORANGE, "opacity": 0.7},
    }
    return theme.figure(
        [trace],
        420,
        margin={"l": 8, "r": 40, "t": 30, "b": 8},
        xaxis={"title": {"text": theme.text(scatter.x_title)}},
        yaxis={"title": {"text": theme.text(scatter.y_title)}, "scaleanchor": "x"},
    )
