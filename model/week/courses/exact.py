"""Small weeks, which GLPK's branch and bound settles in one model."""

from dataclasses import replace

from ...domain.eaten import Item
from ...domain.plan import Plan
from ...engine.formulation.sharing import formulate_shared
from ...engine.glpk import Problem
from ...engine.stages import STOPPED_EARLY
from ..effort import Effort
from .arrays import Arrays
from .portions import Portions
from .results import arranged

_MOST_CHOICES = 72  # of a person, a day and an option
_SHORTFALL_PENALTY = 1e3  # for a whole floor and a day, in usual portions
_SHARE_OF_TIME = 0.5


def is_small(arrays: Arrays) -> bool:
    choices = len(arrays.options) * arrays.days * len(arrays.limits)
    return choices <= _MOST_CHOICES or (arrays.days == len(arrays.limits) == 1 and choices <= 2 * _MOST_CHOICES)


def exact_week(arrays: Arrays, effort: Effort) -> Plan:
    """The least cost. Without a budget, floors that may yield are first lowered by the least sum of fractions."""
    shared = arrays.shared
    model, people = formulate_shared(shared)
    problem = Problem(model)
    shortfalls = []
    for (p, r), bound in arrays.bounds.items():
        if arrays.yielding[p, r] and shared.budget is None:
            rows = [problem.row(row) for key, row in people[p].model.limit.items() if key[:3] == bound.key]
            shortfalls.append(problem.add_column(dict.fromkeys(rows, bound.value)))
    penalty = _SHORTFALL_PENALTY * arrays.cost_unit * arrays.days
    scores = {problem.column(person.model.score[1]): 1.0 for person in people}
    problem.set_objective(scores | dict.fromkeys(shortfalls, penalty))
    outcome = problem.solve(_SHARE_OF_TIME * effort.seconds_left, gap=0.0 if shortfalls else shared.first.gap_pct / 100)
    if not outcome.found:
        return Plan(outcome.status)
    values = problem.values()
    items = [
        Item.of(
            food,
            _servable(food.step_g, food.unit_g, values[problem.column(person.model.amount[p])]),
            day,
            meal,
            course,
            diner.name,
        )
        for diner, person in zip(shared.diners, people, strict=True)
        for p, (food, day, meal, _, course) in enumerate(person.portions)
        if values[problem.column(person.model.used[p])] > 0.5
    ]
    week = arrays.week_of(tuple(items))
    # Without the traces that a nearly whole choice allows.
    week = Portions(arrays, arrays.reached(week), effort).best(week) or week
    least = (outcome.bound or 0.0) - penalty * sum(values[column] for column in shortfalls)
    plan = arranged(shared, arrays.items(week), least if shared.aim == "cost" else 0.0)
    if outcome.status != "optimal" and (plan.gap or 0.0) > shared.first.gap_pct / 100:
        return replace(plan, notes=(*plan.notes, STOPPED_EARLY))
    return plan


def _servable(step_g: float | None, unit_g: float, units: float) -> float:
    return round(units * unit_g / step_g) * step_g / unit_g if step_g else units
