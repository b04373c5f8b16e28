"""Checks that span a scenario's parts. All problems are reported together."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from difflib import get_close_matches
from typing import TYPE_CHECKING, TypeVar

from .limits import KINDS, Limit
from .nutrients import COST, NUTRIENTS, describe
from .targets import Target

if TYPE_CHECKING:
    from .scenario import Scenario
    from .schedule import Schedule

SINGLE_DAY_METHODS = ("lexicographic", "minmax", "extended")  # their days do not add up
Key = TypeVar("Key", bound=Hashable)


def scenario_problems(scenario: Scenario) -> Iterator[str]:
    if not any(food.included for food in scenario.foods):
        yield "There are no foods to plan with. Add or include at least one."
        return
    if not scenario.usable_foods():
        yield "No food has a price, so cost cannot be minimised or limited. Add prices, or use a goal method."
        return
    yield from _food_problems(scenario)
    yield from _name_problems(scenario)
    yield from _method_problems(scenario)
    if scenario.schedule:
        yield from _schedule_problems(scenario, scenario.schedule)


def repeated(keys: Iterable[Key]) -> list[Key]:
    listed = list(keys)
    return [] if len(set(listed)) == len(listed) else [key for key, count in Counter(listed).items() if count > 1]


def repeated_rows(targets: Iterable[Target], limits: Iterable[Limit]) -> Iterator[str]:
    for key in repeated(target.nutrient for target in targets):
        yield f"{describe(key).label} has two rows of targets. Keep one."
    for kind, name in repeated((limit.kind, limit.name) for limit in limits):
        yield f"“{KINDS[kind].subject(name)}” is limited twice. Keep one row."


def _food_problems(scenario: Scenario) -> Iterator[str]:
    for name in repeated(food.name for food in scenario.foods):
        yield f"Two foods are called “{name}”. Rename or remove one."
    needs_prices = scenario.needs_prices
    for food in scenario.foods:
        if not (food.min_g and food.included) or food.optional or scenario.schedule:
            continue
        if needs_prices and food.price is None:
            yield f"{food.name}: it has a minimum amount but no price. Give it a price, or drop the minimum."
        step = food.portion_g if scenario.whole_servings else None
        if step and food.max_g and math.ceil(food.min_g / step - 1e-9) * step > food.max_g + 1e-9:
            yield f"{food.name}: no whole number of {step:g} g servings lies between its minimum and maximum."


def _name_problems(scenario: Scenario) -> Iterator[str]:
    yield from repeated_rows(scenario.targets, scenario.limits)
    named = [target.nutrient for target in scenario.targets] + [scenario.minimised or COST]
    for limit in scenario.limits:
        yield from limit.rule.problems(scenario, limit.name)
        named += limit.rule.nutrients(limit.name)
    lacking = [
        key for key in dict.fromkeys(named) if key != COST and all(key not in f.nutrients for f in scenario.foods)
    ]
    if known := [f"{NUTRIENTS[key].label} ({NUTRIENTS[key].unit})" for key in lacking if key in NUTRIENTS]:
        yield f"The food table has no values for: {', '.join(known)}. Add those columns, or remove their targets."
    for key in (key for key in lacking if key not in NUTRIENTS):
        close = get_close_matches(key, scenario.nutrient_keys(), n=1, cutoff=0.8)
        hint = f" Did you mean “{close[0]}”?" if close else ""
        yield f"Unknown nutrient “{key}”: no food has a value for it.{hint}"


def _method_problems(scenario: Scenario) -> Iterator[str]:
    if scenario.method == "least-nutrient" and not scenario.minimise:
        yield "Name the nutrient to minimise."
    goals = scenario.goals()
    if scenario.uses_goals and not goals:
        yield "A goal method needs at least one goal: give a nutrient a target, a minimum or a maximum."
    for goal in goals:
        if goal.target == 0 and scenario.normalise == "percent":
            yield (
                f"{describe(goal.nutrient).label}: a target of zero has no percent "
                "deviation. Give it a target above zero, or use raw or Euclidean normalisation."
            )


def _schedule_problems(scenario: Scenario, schedule: Schedule) -> Iterator[str]:
    usable = {food.name: food for food in scenario.usable_foods()}
    for food in usable.values():
        if food.max_g is None and (food.courses or not schedule.has_courses):
            yield f"{food.name}: a recipe needs a largest portion (maximum amount)."
        if food.meals and max(food.meals) > len(schedule.meals):
            yield f"{food.name}: it names meal {max(food.meals)}, but a day has {len(schedule.meals)} meals."
    if scenario.min_foods or scenario.whole_servings:
        yield "A least number of foods and whole servings do not apply where each meal is one recipe."
    if schedule.has_courses:
        yield from _course_problems(scenario, schedule)
        return
    for pin in schedule.pins:
        meal = schedule.meals[pin.meal - 1].name.lower()
        if pin.food not in usable:
            yield f"{pin.food} is pinned to day {pin.day}, {meal}, but is banned or not in the table."
        elif not schedule.allows(usable[pin.food], pin.meal):
            yield f"{pin.food} is pinned to day {pin.day}, {meal}, but may not stand at that meal."
    for number, slot in enumerate(schedule.meals, 1):
        if not any(schedule.allows(food, number) for food in usable.values()):
            yield f"No recipe may stand at {slot.name.lower()} (meal {number}). Allow or add one."
    if schedule.days > 1 and scenario.method in SINGLE_DAY_METHODS:
        yield "A plan of several days adds up its days, so it needs weighted goals or a least-cost method."


def _course_problems(scenario: Scenario, schedule: Schedule) -> Iterator[str]:
    """Dishes that are not included count here, as another person at the table may eat them."""
    foods = {food.name: food for food in scenario.foods}
    if scenario.uses_goals:
        yield "Menus of several courses are planned for the least cost, or the least of one nutrient."
    for meal, course in schedule.places():
        if not course.optional and not any(schedule.allows(food, meal, course.name) for food in foods.values()):
            yield f"No dish has “{course.name}” among its courses, so {schedule.meals[meal - 1].name} cannot be served."
    for pin in schedule.pins:
        meal_of_pin = schedule.meals[pin.meal - 1]
        pinned = f"{pin.food} is pinned to day {pin.day}, {meal_of_pin.name.lower()}"
        if all(course.name != pin.course for course in meal_of_pin.courses):
            yield f"{pinned}, but to none of that meal's courses."
        elif pin.food not in foods:
            yield f"{pinned}, but is not in the table."
        elif not schedule.allows(foods[pin.food], pin.meal, pin.course):
            yield f"{pinned}, but cannot be served there as “{pin.course}”."
