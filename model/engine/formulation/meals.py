"""One recipe a meal, and how often a recipe may return."""

from collections import defaultdict
from typing import Any

import pyomo.environ as pyo

from ...domain.schedule import Schedule
from .amounts import Portion, linear


def add_meals(model: pyo.ConcreteModel, schedule: Schedule, portions: list[Portion]) -> None:
    at_meal, on_day, in_plan = defaultdict(list), defaultdict(list), defaultdict(list)
    pinned = {(pin.food, pin.day, pin.meal) for pin in schedule.pins}
    for p, (food, day, meal, *_) in enumerate(portions):
        term = (1.0, model.used[p])
        at_meal[day, meal].append(term)
        on_day[food.name, day].append(term)
        in_plan[food.name].append(term)
        if (food.name, day, meal) in pinned:
            model.used[p].setlb(1)
    allowed = {portion.food.name: schedule.uses_allowed(portion.food) for portion in portions}

    @model.Constraint(list(at_meal))
    def one_recipe(model: pyo.ConcreteModel, day: int, meal: int) -> Any:
        return linear(at_meal[day, meal]) == 1

    @model.Constraint([] if schedule.repeats_in_day else [key for key in on_day if len(on_day[key]) > 1])
    def once_a_day(model: pyo.ConcreteModel, name: str, day: int) -> Any:
        return linear(on_day[name, day]) <= 1

    @model.Constraint([name for name, uses in allowed.items() if uses is not None])
    def most_uses(model: pyo.ConcreteModel, name: str) -> Any:
        return linear(in_plan[name]) <= allowed[name]
