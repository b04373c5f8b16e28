"""Hard limits on each day's diet: nutrients, cost, shares of energy, groups and variety."""

from typing import Any

import pyomo.environ as pyo

from ...domain.nutrients import ENERGY, KCAL_PER_G
from ...domain.scenario import Scenario
from .amounts import Portion, linear


def add_limits(model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> None:
    """limit[kind, name, side, day]: one row for each side of each limit, so that each can be lifted alone."""
    values = {bound.key: bound.value for bound in scenario.limit_bounds()}
    # Stands in for a group with no food in it: Pyomo refuses a row without variables.
    model.nothing = pyo.Var(bounds=(0, 0))

    def total(nutrient: str, day: int, factor: float = 1.0) -> list[tuple[float, Any]]:
        return [(factor, model.intake[nutrient, day, meal]) for meal in scenario.meal_numbers]

    @model.Constraint([(*key, day) for key in values for day in scenario.day_numbers])
    def limit(model: pyo.ConcreteModel, kind: str, name: str, side: str, day: int) -> Any:
        value = values[kind, name, side]
        if kind == "nutrient":
            terms = total(name, day)
        elif kind == "share":
            terms, value = total(name, day, KCAL_PER_G[name]) + total(ENERGY, day, -value / 100), 0.0
        elif kind == "group":
            terms = [
                (portion.food.unit_g, model.amount[p])
                for p, portion in enumerate(portions)
                if portion.day == day and portion.food.belongs_to(name)
            ]
        else:
            terms = [(1.0, used) for used in model.used.values()]
        body = linear(terms or [(1.0, model.nothing)])
        return body >= value if side == "min" else body <= value
