"""Figures for plans with meals and days."""

from itertools import accumulate
from typing import Any

import plotly.graph_objects as go

from ..domain import words
from ..domain.eaten import supplied
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import eaten_foods
from . import theme
from .charts import grouped_bars
from .ratios import Ratio, ratios


def ratios_by_day(scenario: Scenario, plan: Plan) -> go.Figure:
    series: dict[str, dict[str, float]] = {}
    for day in scenario.day_numbers:
        for row in ratios(scenario, plan, day):
            series.setdefault(row.label, {})[f"Day {day}"] = 100 * (row.fraction or 0.0)
    return grouped_bars(series, "Percent of the day's target", marked=100)


def running_intake(scenario: Scenario, plan: Plan, day: int, row: Ratio) -> go.Figure:
    """One nutrient adding up through a day, against its goal so far."""
    meals = scenario.schedule.meals if scenario.schedule else ()
    eaten = eaten_foods(scenario, [item for item in plan.items if item.day == day])
    intake = [supplied([pair for pair in eaten if pair[1].meal == m], row.nutrient) for m in scenario.meal_numbers]
    goal = [row.reference * meal.share_pct / 100 for meal in meals]

    def line(name: str, steps: list[float], **style: Any) -> dict[str, Any]:
        totals = list(accumulate(steps))
        hover = [theme.text(f"{name}: {words.amount(total, row.nutrient, scenario.currency)}") for total in totals]
        return {"type": "scatter", "name": name, "y": totals, "line": style, "hovertext": hover, "hoverinfo": "text"}

    return theme.figure(
        [line("Goal so far", goal, color=theme.GREY, dash="dot"), line("Eaten so far", intake, color=theme.GREEN)],
        260,
        xaxis={"tickvals": list(range(len(meals))), "ticktext": [theme.wrapped(meal.name, 10) for meal in meals]},
        yaxis={"title": {"text": theme.text(words.heading(row.nutrient, scenario.currency))}, "rangemode": "tozero"},
    )
