"""The figures of one plan, and of several side by side."""

from collections.abc import Mapping, Sequence
from typing import Any, assert_never

import plotly.graph_objects as go

from ..domain import words
from ..domain.nutrients import COST
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from . import theme
from .document import Bars, Chart, ComparedRatios, Lines, PeopleChart, RatioChart, Results, Scatter
from .people_chart import people_chart
from .ratios import Ratio, ratios
from .series_charts import lines_chart, scatter_chart
from .tables import amount_unit, daily_amounts, supply_shares

EDGE = 200.0  # percent; longer bars are cut here, so that they do not flatten the rest
_MARKS = {"under": "▼ under", "met": "✓ met", "over": "▲ over"}
_MOST_FOODS = 40


def on_scale(row: Ratio, amount: float | None) -> float:
    """An amount as a percent of the target, cut at the chart's edge. None is without limit."""
    if amount is None or not row.reference:
        return 0.0 if amount == 0 else EDGE
    return max(0.0, min(EDGE, 100 * amount / row.reference))


def band_traces(rows: Sequence[Ratio]) -> list[dict[str, Any]]:
    """The accepted band of each row, with its floor and its ceiling marked."""
    starts = [on_scale(row, row.low or 0) for row in rows]
    band = {
        "type": "bar",
        "name": "Accepted",
        "orientation": "h",
        "y": list(range(len(rows))),
        "base": starts,
        "x": [on_scale(row, row.high) - start for row, start in zip(rows, starts, strict=True)],
        "width": 0.9,
        "marker": {"color": theme.BAND, "line": {"width": 0}},
        "hoverinfo": "skip",
    }
    traces: list[dict[str, Any]] = [band]
    for name, symbol, side in (("Floor", "arrow-bar-left", "low"), ("Ceiling", "arrow-bar-right", "high")):
        marks = {
            i: x
            for i, row in enumerate(rows)
            if (v := getattr(row, side)) is not None and (x := on_scale(row, v)) < EDGE
        }
        marker = {"symbol": symbol, "size": 9, "color": "#FFFFFF", "line": {"width": 1.5, "color": "#56606B"}}
        if marks:
            traces.append(
                {
                    "type": "scatter",
                    "mode": "markers",
                    "name": name,
                    "y": list(marks),
                    "x": list(marks.values()),
                    "marker": marker,
                    "hoverinfo": "skip",
                    "cliponaxis": False,
                }
            )
    return traces


def percent_figure(rows: Sequence[Ratio], traces: list[dict[str, Any]], captions: Sequence[str]) -> go.Figure:
    """Rows of targets on a percent axis, named on the left and summed up on the right."""
    count = len(rows)
    gap = "<br>" if count <= 11 else " "  # two lines leave more of a phone's width to the bars
    anchor = {"type": "scatter", "yaxis": "y2", "x": [], "y": [], "showlegend": False}
    font = {"tickfont": {"size": 14 if count <= 20 else 12}}
    return theme.figure(
        [*traces, anchor],
        70 + count * max(16, min(44, 440 // max(count, 1))),
        barmode="overlay",
        xaxis={
            "range": [0, EDGE + 4],
            "tickvals": [0, 100, EDGE],
            "ticktext": ["0", "100%", "200%+"],
            "tickangle": 0,
        },
        yaxis=theme.rows_axis([theme.text(row.label, 26) + gap + theme.text(row.asked) for row in rows]) | font,
        yaxis2=theme.rows_axis(captions) | font | {"overlaying": "y", "side": "right"},
        shapes=[theme.rule("x", 100)],
    )


def ratio_chart(scenario: Scenario, plan: Plan) -> go.Figure:
    rows = ratios(scenario, plan)
    amounts = [words.amount(row.total, row.nutrient, scenario.currency) for row in rows]
    colours = [theme.VERDICT_COLOURS[row.verdict] for row in rows]
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(rows))),
        "x": [on_scale(row, row.total) for row in rows],
        "width": 0.5,
        "marker": {"color": colours},
        "text": ["»»" if 100 * (row.fraction or 0) > EDGE else "" for row in rows],  # it runs on past the edge
        "textposition": "inside",
        "textfont": {"color": "#FFFFFF"},
        "constraintext": "none",
        "textangle": 0,
        "hovertext": [
            theme.text(f"{r.label}: {amount}, asked {r.asked}") for r, amount in zip(rows, amounts, strict=True)
        ],
        "hoverinfo": "text",
        "showlegend": False,
    }
    band, *marks = band_traces(rows)
    return percent_figure(rows, [band, bars, *marks], [f"<b>{row.percent}</b> {_MARKS[row.verdict]}" for row in rows])


def bar_list(
    values: Mapping[str, float], captions: Sequence[str], colours: str | Sequence[str] = theme.GREEN
) -> go.Figure:
    """A labelled horizontal bar for each value."""
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(range(len(values))),
        "x": list(values.values()),
        "text": [theme.text(caption) for caption in captions],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": colours},
        "hovertext": [theme.text(name) for name in values],
        "hoverinfo": "text",
    }
    low, high = min([0.0, *values.values()]), max([0.0, *values.values()])
    room = 0.3 * (high - low) or 1.0
    return theme.figure(
        [bars],
        theme.rows_height(len(values)) - 40,
        xaxis={"visible": False, "range": [low - room if low < 0 else low, high + room]},
        yaxis=theme.rows_axis([theme.text(name, 44) for name in values]),
    )


def menu_chart(scenario: Scenario, plan: Plan) -> go.Figure:
    amounts = dict(list(daily_amounts(scenario, plan).items())[:_MOST_FOODS])
    unit = amount_unit(plan)
    return bar_list(amounts, [words.grams(v) if unit == "g" else f"{words.number(v)} {unit}" for v in amounts.values()])


def sources_chart(scenario: Scenario, plan: Plan) -> go.Figure:
    """Which foods supply each nutrient, and the cost: every column adds up to 100%."""
    keys = [row.nutrient for row in ratios(scenario, plan) if row.nutrient != COST]
    if plan.cost is not None:
        keys.append(COST)
    shares = supply_shares(scenario, plan, keys)
    cells = {
        "type": "heatmap",
        "z": [[100 * share for share in row] for row in shares.values()],
        "text": [[f"{100 * share:.0f}" if share >= 0.05 else "" for share in row] for row in shares.values()],
        "texttemplate": "%{text}",
        "textfont": {"color": "#10231B"},
        "hovertext": [
            [
                theme.text(f"{name}: {words.percent(s)} of the {words.inline(key)}")
                for key, s in zip(keys, row, strict=True)
            ]
            for name, row in shares.items()
        ],
        "hoverinfo": "text",
        "zmin": 0,
        "zmax": 100,
        "colorscale": [
            [0, "rgba(138,145,153,0.08)"],
            [0.049, "rgba(138,145,153,0.14)"],
            [0.05, "#D5EDE3"],
            [0.4, "#7CC7A8"],
            [1, "#38A67E"],
        ],
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
    }
    return theme.figure(
        [cells],
        theme.rows_height(len(shares)) + 50,
        xaxis={
            "tickvals": list(range(len(keys))),
            "ticktext": [theme.text(words.label(k), 22) for k in keys],
            "side": "top",
            "showgrid": False,
        },
        yaxis=theme.rows_axis([theme.text(name, 30) for name in shares]),
    )


def grouped_bars(series: Mapping[str, Mapping[str, float]], unit: str, marked: float | None = None) -> go.Figure:
    """Upright bars by category, a colour a series."""
    categories = list(dict.fromkeys(category for values in series.values() for category in values))
    traces = [
        {
            "type": "bar",
            "name": theme.text(name, 40),
            "x": list(range(len(categories))),
            "y": [values.get(category) for category in categories],
            "marker": {"color": theme.SERIES[i % len(theme.SERIES)]},
            "hovertext": [theme.text(f"{name}, {c}: {words.number(values.get(c, 0))}") for c in categories],
            "hoverinfo": "text",
        }
        for i, (name, values) in enumerate(series.items())
    ]
    return theme.figure(
        traces,
        400,
        barmode="group",
        showlegend=True,
        xaxis={
            "tickvals": list(range(len(categories))),
            "ticktext": [theme.text(c, 24) for c in categories],
            "tickangle": -45 if len(categories) > 8 else None,
        },
        yaxis={"title": {"text": theme.text(unit)}},
        shapes=[] if marked is None else [theme.rule("y", marked)],
    )


def ratios_side_by_side(results: Results) -> go.Figure:
    series = {
        name: {row.label: 100 * row.fraction for row in ratios(scenario, plan) if row.fraction is not None}
        for name, (scenario, plan) in results.items()
        if plan.nutrients
    }
    chart = grouped_bars(series, "Percent of target", marked=100)
    if any(value > EDGE for values in series.values() for value in values.values()):
        chart.update_yaxes(range=[0, EDGE], title_text="Percent of target, cut at 200")
    return chart


def figure_of(chart: Chart) -> go.Figure:
    match chart:
        case Bars():
            return bar_list(chart.values, chart.captions)
        case RatioChart():
            return ratio_chart(chart.scenario, chart.plan)
        case ComparedRatios():
            return ratios_side_by_side(chart.results)
        case PeopleChart():
            return people_chart(chart.members)
        case Lines():
            return lines_chart(chart)
        case Scatter():
            return scatter_chart(chart)
        case _:
            assert_never(chart)
