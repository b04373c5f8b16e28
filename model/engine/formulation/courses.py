"""Meals of several courses: one dish a place, and the rules on which go together and how often they return."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations
from typing import Any, NamedTuple

import pyomo.environ as pyo

from ...domain.food import Food
from ...domain.schedule import Schedule
from ...domain.serving_rules import Dishes, Pairing
from .amounts import linear


class Option(NamedTuple):
    """A dish at a place of the day."""

    food: Food
    meal: int
    course: str


class RuleRow(NamedTuple):
    """In any `days` days running, the options served come to at most `most`, each counted by its weight."""

    name: str
    weights: Mapping[int, int]
    most: int
    days: int


class _Index:
    """The options by tag, so that a rule on one tag need not look at thousands of dishes."""

    def __init__(self, options: Sequence[Option]) -> None:
        self._options, self._tagged = options, defaultdict[str, list[int]](list)
        for o, option in enumerate(options):
            for tag in option.food.tags:
                self._tagged[tag].append(o)

    def matching(self, dishes: Dishes) -> list[int]:
        tagged = {o for tag in dishes.tags for o in self._tagged[tag]}
        candidates = sorted(tagged) if dishes.tags else range(len(self._options))
        return [o for o in candidates if dishes.include(self._options[o].food, self._options[o].course)]


def rule_rows(schedule: Schedule, options: Sequence[Option]) -> list[RuleRow]:
    """The schedule's rules, less those that these options cannot break."""
    index = _Index(options)
    rows = [*_counting_rows(schedule, options, index)]
    rows += [row for rule in schedule.pairings for row in _pairing_rows(rule, options, index)]
    distinct = {}
    for row in rows:
        row = row._replace(days=min(row.days, schedule.days))
        places = {options[o][1:] for o, weight in row.weights.items() if weight > 0}
        if len(places) * row.days > row.most:
            distinct[frozenset(row.weights.items()), row.most, row.days] = row
    return list(distinct.values())


def _counting_rows(schedule: Schedule, options: Sequence[Option], index: _Index) -> Iterator[RuleRow]:
    of_dish: dict[str, dict[int, int]] = defaultdict(dict)
    for o, option in enumerate(options):
        of_dish[option.food.name][o] = 1
    for name, weights in of_dish.items():
        if not schedule.repeats_in_day:
            yield RuleRow("No dish twice in a day", weights, 1, 1)
        if (most := schedule.uses_allowed(options[next(iter(weights))].food)) is not None:
            yield RuleRow(f"The most uses of {name}", weights, most, schedule.days)
    for rule in schedule.repeats:
        counted: dict[str, dict[int, int]] = defaultdict(dict)
        for o in index.matching(rule.dishes):
            counted[options[o].food.name if rule.each else ""][o] = 1
        yield from (RuleRow(rule.name, weights, rule.most, rule.days) for weights in counted.values())


def _pairing_rows(rule: Pairing, options: Sequence[Option], index: _Index) -> Iterator[RuleRow]:
    when, needed, avoided = (defaultdict[tuple[int, str], list[int]](list) for _ in range(3))
    for dishes, found in ((rule.when, when), (rule.needs, needed), (rule.avoids, avoided)):
        for o in index.matching(dishes) if dishes else ():
            found[options[o].meal, options[o].course].append(o)
    if rule.needs:
        for place, own in when.items():
            others = [o for other, found in needed.items() if other[0] == place[0] and other != place for o in found]
            yield RuleRow(rule.name, dict.fromkeys(own, 1) | dict.fromkeys(others, -1), 0, 1)
    for place, other in permutations(dict.fromkeys([*when, *avoided]), 2):
        if place[0] == other[0] and place in when and other in avoided:
            yield RuleRow(rule.name, dict.fromkeys(when[place] + avoided[other], 1), 1, 1)


def add_courses(
    model: pyo.ConcreteModel, schedule: Schedule, options: Sequence[Option], served: Mapping[tuple[int, int], Any]
) -> None:
    """`served[day, option]` is the yes-or-no choice of each option."""
    days, rows = range(1, schedule.days + 1), rule_rows(schedule, options)
    optional = {(meal, course.name): course.optional for meal, course in schedule.places()}
    at_place = defaultdict(list)
    pinned = Counter((pin.food, pin.day, pin.meal, pin.course) for pin in schedule.pins)
    for o, (food, meal, course) in enumerate(options):
        at_place[meal, course].append(o)
        for day in days:
            if pinned[food.name, day, meal, course]:
                served[day, o].setlb(1)

    @model.Constraint([(day, *place) for day in days for place in at_place])
    def one_dish(model: pyo.ConcreteModel, day: int, meal: int, course: str) -> Any:
        count = linear((1.0, served[day, o]) for o in at_place[meal, course])
        return count <= 1 if optional[meal, course] else count == 1

    @model.Constraint([(r, first) for r, row in enumerate(rows) for first in days[: len(days) - row.days + 1]])
    def serving_rule(model: pyo.ConcreteModel, r: int, first: int) -> Any:
        _, weights, most, span = rows[r]
        return linear((w, served[day, o]) for day in range(first, first + span) for o, w in weights.items()) <= most
