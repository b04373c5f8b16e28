"""Goals, and the shortfall and excess by which each is missed."""

from typing import Any

import pyomo.environ as pyo

from ...domain.deviations import checkpoints, goal_scale
from ...domain.scenario import Scenario
from .amounts import linear


def add_goals(model: pyo.ConcreteModel, scenario: Scenario) -> None:
    """shortfall and excess[g, d, c] are goal g's normalised miss at checkpoint c of day d."""
    goals, points = scenario.goals(), checkpoints(scenario)
    if not goals:
        return
    scales = [goal_scale(scenario, goal) for goal in goals]
    model.misses = pyo.Set(
        initialize=[(g, d, c) for g in range(len(goals)) for d in scenario.day_numbers for c in range(len(points))]
    )
    model.shortfall = pyo.Var(model.misses, domain=pyo.NonNegativeReals)
    model.excess = pyo.Var(model.misses, domain=pyo.NonNegativeReals)

    @model.Constraint(model.misses)
    def goal(model: pyo.ConcreteModel, g: int, d: int, c: int) -> Any:
        eaten = [(sign, model.intake[goals[g].nutrient, d, m]) for m, sign in points[c].signs.items()]
        missed = [(scales[g], model.shortfall[g, d, c]), (-scales[g], model.excess[g, d, c])]
        return linear(eaten + missed) == points[c].share * goals[g].target
