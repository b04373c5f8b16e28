"""Scoring a diet and checking it against a scenario's limits, by plain arithmetic and no solver."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from .deviations import checkpoints, goal_scale, penalty
from .eaten import Eaten, Item, supplied
from .errors import InputError, SolverError
from .limits import Bound, bound_amount, bound_text, measure
from .nutrients import COST
from .plan import Plan, Total
from .scenario import Scenario
from .schedule import Schedule
from .served import serving_violations


def score(scenario: Scenario, amounts: Mapping[str, float]) -> Plan:
    """Score a day's diet, given in grams by food (servings for weightless foods).

    The status is "feasible" if it keeps every hard limit, else "infeasible", with the broken ones in `notes`.
    """
    foods = {food.name: food for food in scenario.foods}
    problems = [f"There is no food called “{name}”." for name in amounts if name not in foods]
    problems += [f"{name}: the amount must be zero or more." for name, g in amounts.items() if not 0 <= g < 1e12]
    if scenario.schedule:
        problems.append("Score a basket against a scenario without meals.")
    if problems:
        raise InputError(*problems)
    items = [Item.of(foods[name], grams / foods[name].unit_g) for name, grams in amounts.items() if grams]
    broken = tuple(violations(scenario, items))
    return replace(evaluate(scenario, items), status="infeasible" if broken else "feasible", notes=broken)


def evaluate(scenario: Scenario, items: Iterable[Item]) -> Plan:
    """The totals, cost and objective of these items. Limits are not checked."""
    return _evaluate(scenario, eaten_foods(scenario, items))


def _evaluate(scenario: Scenario, eaten: Eaten) -> Plan:
    days = _by_day(scenario, eaten)
    keys = dict.fromkeys(target.nutrient for target in scenario.targets)
    keys |= dict.fromkeys(key for food, _ in eaten for key in food.nutrients)
    levels = _levels(scenario, days) if scenario.uses_goals else [supplied(eaten, scenario.minimised or COST)]
    levels = [0.0 if abs(level) < 1e-8 else level for level in levels]
    priced = all(food.price is not None for food, _ in eaten) and any(f.price is not None for f in scenario.foods)
    return Plan(
        status="feasible",
        objective=sum(levels),
        levels=tuple(levels) if scenario.method == "lexicographic" else (),
        cost=supplied(eaten, COST) if priced else None,
        items=tuple(item for _, item in eaten),
        nutrients=tuple(Total(key, supplied(foods, key), day) for day, foods in days.items() for key in keys),
    )


def checked(scenario: Scenario, items: Iterable[Item]) -> Plan:
    """`evaluate`, for what a solver returned: a plan that breaks its own limits is never handed on."""
    eaten = eaten_foods(scenario, items)
    if broken := _violations(scenario, eaten):
        raise SolverError(f"The solver's plan failed its check, so it is not shown. {' '.join(broken[:3])}")
    return _evaluate(scenario, eaten)


def violations(scenario: Scenario, items: Iterable[Item]) -> list[str]:
    """Every hard limit that these items break, in words."""
    return _violations(scenario, eaten_foods(scenario, items))


def _violations(scenario: Scenario, eaten: Eaten) -> list[str]:
    broken = [*portion_violations(scenario, eaten), *limit_violations(scenario, eaten)]
    if schedule := scenario.schedule:
        broken += (
            serving_violations(schedule, eaten)
            if schedule.has_courses
            else _schedule_violations(scenario, schedule, eaten)
        )
    return broken


def limit_violations(scenario: Scenario, eaten: Eaten) -> Iterator[str]:
    bounds = scenario.limit_bounds()
    weekly = [bound for bound in bounds if scenario.is_weekly(bound)]
    daily = [bound for bound in bounds if bound not in weekly]
    spans = [(f"Day {day}: " if day else "", foods, daily) for day, foods in _by_day(scenario, eaten).items()]
    if weekly:
        spans.append(("On the mean of the days: ", mean_day(scenario, eaten), weekly))
    for where, foods, held in spans:
        for bound in held:
            if not bound.is_kept_by(value := measure(scenario, bound, foods)):
                reached = bound_amount(scenario, bound, value, 4)
                yield f"{where}{bound_text(scenario, bound, 4)} is not kept: it comes to {reached}."


def mean_day(scenario: Scenario, eaten: Eaten) -> Eaten:
    return [(food, Item.of(food, item.units / len(scenario.day_numbers))) for food, item in eaten]


def eaten_foods(scenario: Scenario, items: Iterable[Item]) -> Eaten:
    items = list(items)
    names = {item.food for item in items}
    foods = {food.name: food for food in scenario.foods if food.name in names}
    return [(foods[item.food], item) for item in items]


def _by_day(scenario: Scenario, eaten: Eaten) -> dict[int | None, Eaten]:
    if scenario.schedule is None:
        return {None: eaten}
    days: dict[int | None, Eaten] = {day: [] for day in scenario.day_numbers}
    for food, item in eaten:
        days[item.day].append((food, item))
    return days


def _levels(scenario: Scenario, days: Mapping[int | None, Eaten]) -> list[float]:
    penalties: dict[int, list[float]] = defaultdict(list)
    points = checkpoints(scenario)
    for goal in scenario.goals():
        scale = goal_scale(scenario, goal)
        for eaten in days.values():
            for signs, share in points:
                intake = sum(
                    signs.get(item.meal or 1, 0.0) * (food.per_unit(goal.nutrient) or 0.0) * item.units
                    for food, item in eaten
                )
                penalties[goal.priority].append(penalty(goal, (share * goal.target - intake) / scale))
    if scenario.method == "lexicographic":
        return [sum(penalties[priority]) for priority in scenario.priorities()]
    every = [value for level in penalties.values() for value in level]
    return [scenario.worst_share * max(every) + (1 - scenario.worst_share) * sum(every)]


def portion_violations(scenario: Scenario, eaten: Eaten) -> Iterator[str]:
    for food, item in eaten:
        grams = item.units * food.unit_g
        if not food.included:
            yield f"{food.name} is excluded."
        if food.min_g and not Bound("food", food.name, "min", food.min_g).is_kept_by(grams):
            yield f"{food.name}: {grams:,.4g} g is below the minimum of {food.min_g:,.6g} g."
        if food.max_g is not None and not Bound("food", food.name, "max", food.max_g).is_kept_by(grams):
            yield f"{food.name}: {grams:,.4g} g is above the maximum of {food.max_g:,.6g} g."
        if item.course and food.step_g and abs(grams / food.step_g - round(grams / food.step_g)) > 1e-5:
            yield f"{food.name}: {grams:,.4g} g is not a whole number of steps of {food.step_g:,.4g} g."
        if scenario.whole_servings and item.servings and abs(item.servings - round(item.servings)) > 1e-5:
            yield f"{food.name}: {item.servings:.2f} is not a whole number of servings."
    if scenario.schedule is None:
        present = {food.name for food, _ in eaten}
        for food in scenario.foods:
            if food.min_g and food.included and not food.optional and food.name not in present:
                yield f"{food.name} is missing; its minimum is {food.min_g:,.6g} g."


def _schedule_violations(scenario: Scenario, schedule: Schedule, eaten: Eaten) -> Iterator[str]:
    served = Counter((item.day, item.meal) for _, item in eaten)
    for day in scenario.day_numbers:
        for meal in scenario.meal_numbers:
            if served[day, meal] != 1:
                yield f"Day {day}, meal {meal} has {served[day, meal]} recipes instead of one."
    for food, item in eaten:
        if not schedule.allows(food, item.meal or 0):
            yield f"{food.name} may not stand at meal {item.meal}."
    for (name, on_day), count in Counter((item.food, item.day) for _, item in eaten).items():
        if count > 1 and not schedule.repeats_in_day:
            yield f"{name} is served {count} times on day {on_day}."
    allowed = {food.name: schedule.uses_allowed(food) for food, _ in eaten}
    for name, count in Counter(item.food for _, item in eaten).items():
        if (most := allowed[name]) is not None and count > most:
            yield f"{name} is served {count} times; the most allowed is {most}."
    placed = {(item.day, item.meal, item.food) for _, item in eaten}
    for pin in schedule.pins:
        if (pin.day, pin.meal, pin.food) not in placed:
            yield f"{pin.food} is not at day {pin.day}, meal {pin.meal}, where it is pinned."
