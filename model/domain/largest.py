"""The most of a food that a search looks at.

A yes-or-no choice needs a maximum, and "999999999" for "no limit" is too large for it: a food could then be eaten
while its choice still counts as no.
"""

from collections.abc import Iterator

from . import words
from .errors import InputError
from .food import Food
from .plan import Plan
from .scenario import Scenario

_AT_LEAST_G = 100_000.0
_MARGIN = 100.0


def largest_choice_g(scenario: Scenario) -> float:
    """100 kg, or more where the limits are those of a crowd: 100 times the least weight that meets any one floor."""
    foods = scenario.usable_foods()
    if all((food.max_g or 0.0) <= _AT_LEAST_G for food in foods):
        return _AT_LEAST_G
    weights = [food.min_g or 0.0 for food in foods]
    weights += [limit.min or 0.0 for limit in scenario.limits if not limit.rule.is_on_nutrients]
    for row in scenario.targets:
        richest = max((food.per_unit(row.nutrient) or 0.0) / food.unit_g for food in foods)
        if richest > 0:
            weights.append(max(row.min or 0.0, row.target or 0.0) / richest)
    return max(_AT_LEAST_G, _MARGIN * max(weights))


def largest_choice_notes(scenario: Scenario, plan: Plan) -> tuple[str, ...]:
    """Say where that maximum stood in for the user's and no limit implies it. Refuse a plan that reaches it."""
    most = largest_choice_g(scenario)
    lowered = [food for food in scenario.usable_foods() if (food.max_g or 0.0) > most and _is_chosen(scenario, food)]
    names, weight = {food.name for food in lowered}, f"{words.number(most / 1000)} kg"
    if endless := [item.food for item in plan.items if item.food in names and (item.grams or 0.0) > 0.999 * most]:
        raise InputError(
            f"{words.listing(endless)}: the plan would hold over {weight}, and a food that may be absent cannot be "
            "planned beyond that. Give it a realistic maximum amount."
        )
    if unbounded := [food.name for food in lowered if all(grams > most for grams in _allowed_g(scenario, food))]:
        return (f"Amounts above {weight} were not tried for {words.listing(unbounded, most=3)}.",)
    return ()


def _is_chosen(scenario: Scenario, food: Food) -> bool:
    return bool(scenario.schedule or (food.optional and food.min_g))


def _allowed_g(scenario: Scenario, food: Food) -> Iterator[float]:
    """The most of a food that each ceiling allows."""
    for bound in scenario.target_bounds():
        if bound.side == "max" and (content := food.per_unit(bound.name) or 0.0) > 0:
            yield bound.value / content * food.unit_g
