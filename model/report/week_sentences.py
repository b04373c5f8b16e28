"""Why a plan of meals is as it is, read off that very plan."""

from collections import Counter
from collections.abc import Iterator
from math import isclose

from ..domain import words
from ..domain.limits import bound_text, measure
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import eaten_foods, mean_day
from .ratios import ratios


def is_read_off(scenario: Scenario, plan: Plan) -> bool:
    """Shadow prices are those of the best single day, so they say nothing of a week or of an arranged day."""
    return scenario.schedule is not None and (
        scenario.schedule.days > 1 or scenario.schedule.has_courses or plan.status != "optimal"
    )


def missed_days(scenario: Scenario, plan: Plan) -> Iterator[str]:
    for day in scenario.day_numbers:
        if missed := [row for row in ratios(scenario, plan, day) if row.verdict != "met"]:
            details = [f"{words.inline(row.nutrient)} is {row.verdict} at {row.percent}" for row in missed]
            yield f"On day {day}, {words.listing(details)}."


def limits_reached(scenario: Scenario, plan: Plan) -> Iterator[str]:
    """Where the plan stands at a limit."""
    days = [eaten_foods(scenario, [item for item in plan.items if item.day == day]) for day in scenario.day_numbers]
    for bound in scenario.limit_bounds():
        if scenario.is_weekly(bound):
            mean = mean_day(scenario, eaten_foods(scenario, plan.items))
            if isclose(measure(scenario, bound, mean), bound.value, rel_tol=1e-5):
                yield f"“{bound_text(scenario, bound)}” is reached on the mean of the days."
        elif count := sum(isclose(measure(scenario, bound, eaten), bound.value, rel_tol=1e-5) for eaten in days):
            yield f"“{bound_text(scenario, bound)}” is reached on {count} of {len(days)} days."
    if not (schedule := scenario.schedule):
        return
    eaten = [pair for day in days for pair in day]
    uses = Counter(food.name for food, _ in eaten)
    if spent := list(dict.fromkeys(food.name for food, _ in eaten if uses[food.name] == schedule.uses_allowed(food))):
        names = words.listing([f"“{name}”" for name in spent], most=5)
        yield f"Served as often as the rule on variety allows: {names}."
    for word, field in (("smallest", "min_g"), ("largest", "max_g")):
        if count := sum(isclose(item.grams or 0, getattr(food, field) or -1, rel_tol=1e-5) for food, item in eaten):
            served = "dishes" if schedule.has_courses else "meals"
            yield f"The portion is the {word} allowed at {count} of {len(eaten)} {served}."
