"""What is minimised. Each aim is a variable, so it can be minimised and then held while the next is."""

from collections.abc import Mapping
from typing import Any

import pyomo.environ as pyo

from ...domain.deviations import TIE_BREAK
from ...domain.nutrients import COST
from ...domain.scenario import Scenario
from .amounts import Portion, linear

Terms = list[tuple[float, Any]]
# In a tie, a food with no price counts as this many times the dearest, so that it is never preferred as free.
_UNPRICED_FACTOR = 100.0


def add_objective(
    model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion], anchor: Mapping[str, float] | None
) -> None:
    if anchor is not None:
        aims = {1: _distance(model, portions, anchor)}
    elif scenario.uses_goals:
        aims = _deviations(model, scenario)
    else:
        aims = {1: [(1.0, intake) for key, intake in model.intake.items() if key[0] == scenario.minimised]}
    if anchor is not None or scenario.minimised != COST:
        aims |= _tie_break(model, scenario, portions)
    model.score = pyo.Var(list(aims))

    @model.Constraint(model.score.index_set())
    def scoring(model: pyo.ConcreteModel, aim: int) -> Any:
        return linear([*aims[aim], (-1.0, model.score[aim])]) == 0

    model.objective = pyo.Objective(expr=model.score[next(iter(aims))])


def _deviations(model: pyo.ConcreteModel, scenario: Scenario) -> dict[int, Terms]:
    goals = scenario.goals()
    penalties: dict[tuple[int, int, int], Terms] = {}
    for miss in model.misses:
        goal = goals[miss[0]]
        sides = {"shortfall": model.shortfall[miss], "excess": model.excess[miss]}
        penalties[miss] = [(goal.weight, v) for side, v in sides.items() if goal.penalise in (side, "both")]
    if scenario.method == "lexicographic":
        return {
            priority: [t for (g, *_), terms in penalties.items() if goals[g].priority == priority for t in terms]
            for priority in scenario.priorities()
        }
    blend = scenario.worst_share
    total = [((1 - blend) * weight, variable) for terms in penalties.values() for weight, variable in terms]
    if not blend:
        return {1: total}
    model.worst = pyo.Var(domain=pyo.NonNegativeReals)

    @model.Constraint(model.misses)
    def no_worse(model: pyo.ConcreteModel, g: int, d: int, c: int) -> Any:
        return linear([*penalties[g, d, c], (-1.0, model.worst)]) <= 0

    return {1: [*total, (blend, model.worst)]}


def _distance(model: pyo.ConcreteModel, portions: list[Portion], anchor: Mapping[str, float]) -> Terms:
    model.more = pyo.Var(model.amount.index_set(), domain=pyo.NonNegativeReals)
    model.less = pyo.Var(model.amount.index_set(), domain=pyo.NonNegativeReals)

    @model.Constraint(model.amount.index_set())
    def change(model: pyo.ConcreteModel, p: int) -> Any:
        return model.amount[p] - model.more[p] + model.less[p] == anchor.get(portions[p].food.name, 0.0)

    return [(food.unit_g, side[p]) for p, (food, *_) in enumerate(portions) for side in (model.more, model.less)]


def _tie_break(model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> dict[int, Terms]:
    dearest = max((portion.food.price or 0.0 for portion in portions), default=0.0)
    if not dearest:  # then the lightest basket wins, or a tie might be settled by litres of tea
        weights = zip((food.unit_g / 100 for food, *_ in portions), model.amount.values(), strict=True)
        return {} if scenario.schedule else {TIE_BREAK: list(weights)}
    prices = (_UNPRICED_FACTOR * dearest if food.price is None else food.price for food, *_ in portions)
    return {TIE_BREAK: list(zip(prices, model.amount.values(), strict=True))}
