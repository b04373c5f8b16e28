"""How much of each food is eaten, and what that supplies."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import pyomo.environ as pyo
from pyomo.core.expr import LinearExpression, MonomialTermExpression

from ...domain.food import Food
from ...domain.scenario import Scenario
from ...domain.sharing import is_servable


class Portion(NamedTuple):
    """A place where a food may be eaten. A plain basket is one day of one meal."""

    food: Food
    day: int = 1
    meal: int = 1
    chosen: bool = False  # has a yes-or-no choice, and its least amount applies only on yes
    course: str | None = None


def linear(terms: Iterable[tuple[float, Any]]) -> LinearExpression:
    """A weighted sum, built directly: operator overloading is the slow part of a large model."""
    return LinearExpression([MonomialTermExpression(term) for term in terms if term[0]])


def portions_of(scenario: Scenario) -> list[Portion]:
    foods, schedule = scenario.usable_foods(), scenario.schedule
    if schedule is None:
        return [Portion(food, 1, 1, bool(food.optional and food.min_g)) for food in foods]
    if schedule.has_courses:
        day_of = [(f, m, c.name) for m, c in schedule.places() for f in foods if schedule.allows(f, m, c.name)]
        return [Portion(f, day, m, True, c) for day in scenario.day_numbers for f, m, c in day_of if is_servable(f)]
    return [
        Portion(food, day, meal, True)
        for day in scenario.day_numbers
        for meal in scenario.meal_numbers
        for food in foods
        if schedule.allows(food, meal)
    ]


def add_amounts(model: pyo.ConcreteModel, portions: list[Portion], largest_g: float) -> None:
    """amount[p] is in units of the food: 100 g or one serving. A chosen portion is at most `largest_g`."""
    model.amount = pyo.Var(range(len(portions)), domain=pyo.NonNegativeReals)
    for (food, _, _, chosen, _), amount in zip(portions, model.amount.values(), strict=True):
        if food.min_g and not chosen:
            amount.setlb(food.min_g / food.unit_g)
        if food.max_g is not None:
            amount.setub((min(food.max_g, largest_g) if chosen else food.max_g) / food.unit_g)


def add_choices(model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> None:
    """used[p] marks a food that is present: optional foods, recipes, and all foods if they are counted."""
    marked = [p for p, portion in enumerate(portions) if portion.chosen or scenario.min_foods]
    if not marked:
        return
    model.used = pyo.Var(marked, domain=pyo.Binary)

    @model.Constraint(marked)
    def least_portion(model: pyo.ConcreteModel, p: int) -> Any:
        food = portions[p].food
        least_g = (food.min_g or 0.0) if portions[p].chosen else scenario.counted_from_g(food)
        if portions[p].course:
            least_g = food.portion_range_g[0]
        return model.amount[p] - least_g / food.unit_g * model.used[p] >= 0

    @model.Constraint([p for p in marked if portions[p].chosen])
    def largest_portion(model: pyo.ConcreteModel, p: int) -> Any:
        return model.amount[p] - model.amount[p].ub * model.used[p] <= 0


def add_whole_servings(model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> None:
    if scenario.whole_servings:
        steps = {p: food.portion_g / food.unit_g for p, (food, *_) in enumerate(portions) if food.portion_g}
    else:
        steps = {p: x.food.step_g / x.food.unit_g for p, x in enumerate(portions) if x.course and x.food.step_g}
    if not (steps or scenario.whole_servings):
        return
    model.servings = pyo.Var(list(steps), domain=pyo.NonNegativeIntegers)

    @model.Constraint(list(steps))
    def whole(model: pyo.ConcreteModel, p: int) -> Any:
        return model.amount[p] - steps[p] * model.servings[p] == 0


def add_intake(model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> None:
    """intake[n, d, m] is what a meal supplies. All else is stated on it, so foods stand in these rows only."""
    named = [target.nutrient for target in scenario.targets]
    named += [key for limit in scenario.limits for key in limit.rule.nutrients(limit.name)]
    nutrients = dict.fromkeys([*named, scenario.minimised] if scenario.minimised else named)
    eaten_at: dict[tuple[int, int], list[int]] = defaultdict(list)
    for p, portion in enumerate(portions):
        eaten_at[portion.day, portion.meal].append(p)
    amounts = list(model.amount.values())
    # Read food by food and turned by NumPy: a pass over thousands of foods for each nutrient misses the cache.
    table = np.array([portion.food.contents(nutrients) for portion in portions]).T
    contents = dict(zip(nutrients, table, strict=True))
    slots = [(n, d, m) for n in nutrients for d in scenario.day_numbers for m in scenario.meal_numbers]
    model.intake = pyo.Var(slots)

    @model.Constraint(model.intake.index_set())
    def supply(model: pyo.ConcreteModel, n: str, d: int, m: int) -> Any:
        terms = zip(contents[n][eaten_at[d, m]].tolist(), map(amounts.__getitem__, eaten_at[d, m]), strict=True)
        return linear(chain(terms, [(-1.0, model.intake[n, d, m])])) == 0
