"""Checking the dishes of menus of several courses against their pattern and rules, by counting."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from .eaten import Eaten
from .food import Food
from .schedule import Schedule
from .serving_rules import Pairing, Repeats
from .words import counted

Place = tuple[int, int, str]  # day, meal and course


def serving_violations(schedule: Schedule, eaten: Eaten) -> Iterator[str]:
    """`eaten` is what everyone at the table eats."""
    at: dict[Place, dict[str, Food]] = defaultdict(dict)
    for food, item in eaten:
        at[item.day or 0, item.meal or 0, item.course or ""][food.name] = food
    places = {(day, meal, c.name): c for day in range(1, schedule.days + 1) for meal, c in schedule.places()}
    if strange := [place for place in at if place not in places]:
        yield from (f"Day {day}, meal {meal} has no course called “{course}”." for day, meal, course in strange)
        return
    for place, course in places.items():
        if len(at[place]) > 1 or not (at[place] or course.optional):
            yield f"{place_text(schedule, place)} has {counted(len(at[place]), 'dish', 'dishes')} instead of one."
    served = [(place, food) for place, foods in at.items() for food in foods.values()]
    for place, food in served:
        if not schedule.allows(food, *place[1:]):
            yield f"{place_text(schedule, place)}: {food.name} may not stand there."
    for pin in schedule.pins:
        if pin.food not in at[place := (pin.day, pin.meal, pin.course or "")]:
            yield f"{place_text(schedule, place)}: {pin.food} is pinned there, but not served."
    yield from _overused(schedule, served)
    for pairing in schedule.pairings:
        yield from _mismatched(schedule, pairing, served)
    for rule in schedule.repeats:
        yield from _repeated(schedule, rule, served)


def place_text(schedule: Schedule, place: Place) -> str:
    day, meal, course = place
    return f"Day {day}, {schedule.meals[meal - 1].name.lower()}, {course}"


def _overused(schedule: Schedule, served: list[tuple[Place, Food]]) -> Iterator[str]:
    if not schedule.repeats_in_day:
        for (name, day), count in Counter((food.name, place[0]) for place, food in served).items():
            if count > 1:
                yield f"{name} is served {count} times on day {day}."
    allowed = {food.name: schedule.uses_allowed(food) for _, food in served}
    for name, count in Counter(food.name for _, food in served).items():
        if (most := allowed[name]) is not None and count > most:
            yield f"{name} is served {count} times; the most allowed is {most}."


def _mismatched(schedule: Schedule, rule: Pairing, served: list[tuple[Place, Food]]) -> Iterator[str]:
    for place, food in served:
        if rule.when.include(food, place[2]):
            others = [(dish, at[2]) for at, dish in served if at[:2] == place[:2] and at != place]
            lacks = rule.needs and not any(rule.needs.include(*other) for other in others)
            if lacks or (rule.avoids and any(rule.avoids.include(*other) for other in others)):
                yield f"{place_text(schedule, place)}: {food.name} breaks the rule “{rule.name}”."


def _repeated(schedule: Schedule, rule: Repeats, served: Iterable[tuple[Place, Food]]) -> Iterator[str]:
    days = defaultdict(list)
    for (day, _, course), food in served:
        if rule.dishes.include(food, course):
            days[food.name if rule.each else "The menu"].append(day)
    for subject, on in days.items():
        if starts := [first for first in on if sum(first <= day < first + rule.days for day in on) > rule.most]:
            yield f"{subject} breaks the rule “{rule.name}”, from day {min(starts)}."
