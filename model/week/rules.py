"""What ties the days together, as arrays: pins, and the uses that each recipe has left."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..domain.eaten import Item
from ..domain.errors import InputError
from ..domain.scenario import Scenario
from ..domain.schedule import Schedule
from ..domain.sharing import SharedMenus

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Menu = tuple[int, ...]  # one option for each meal


class Kind(NamedTuple):
    """Days with the same pins, which can stand in for each other."""

    days: tuple[int, ...]
    pinned: dict[int, int]  # the option by meal, from 0


class Day(NamedTuple):
    kind: int
    menu: Menu


def schedule_of(scenario: Scenario) -> Schedule:
    if scenario.schedule is None:
        raise InputError("This needs a plan of meals, in which each meal is one recipe.")
    return scenario.schedule


def as_shared(scenario: Scenario | SharedMenus) -> SharedMenus | Scenario:
    """Menus of courses are planned as those of a table, even for one person. Any other scenario stays as it is."""
    if isinstance(scenario, Scenario) and schedule_of(scenario).has_courses:
        return SharedMenus.alone(scenario)
    return scenario


def single_day(scenario: Scenario) -> Scenario:
    """One day with nothing that ties it to others. Every food stays, since Euclidean scales depend on them all."""
    foods = [food if food.max_uses is None else food.replace(max_uses=None) for food in scenario.foods]
    return scenario.replace(foods=foods, schedule=schedule_of(scenario).replace(days=1, max_uses=None, pins=()))


class Rules:
    """An *option* is a recipe at a meal. A *stock* is what days draw on: first the recipes' uses, pins taken off.

    Each week in `unlike` adds a stock, drawn on by days whose main meals are those of one of its days.
    """

    def __init__(self, scenario: Scenario, unlike: Sequence[Iterable[Item]] = ()) -> None:
        self.schedule = schedule = schedule_of(scenario)
        self.foods = foods = scenario.usable_foods()
        options = [(m - 1, r) for m in scenario.meal_numbers for r, f in enumerate(foods) if schedule.allows(f, m)]
        self.meal, self.recipe = np.array(options, dtype=np.intp).T
        self.option = {(foods[r].name, m + 1): o for o, (m, r) in enumerate(options)}
        pins: dict[int, dict[int, int]] = defaultdict(dict)
        self.pinned_uses = np.zeros(len(foods))
        for pin in schedule.pins:
            pins[pin.day][pin.meal - 1] = option = self.option[pin.food, pin.meal]
            self.pinned_uses[self.recipe[option]] += 1
        alike = defaultdict(list)
        for day in scenario.day_numbers:
            alike[tuple(sorted(pins[day].items()))].append(day)
        # Days with most pins have least choice, so they choose first.
        self.kinds = [Kind(tuple(alike[key]), dict(key)) for key in sorted(alike, key=len, reverse=True)]
        self.counts = np.array([len(kind.days) for kind in self.kinds])
        self.plenty = float(schedule.days * len(schedule.meals))  # a stock that cannot run out
        allowed = [self.plenty if (uses := schedule.uses_allowed(food)) is None else uses for food in foods]
        self.mains = self._main_meals()
        self._seen = [self._main_dishes(week) for week in unlike]
        movable = sum(len(kind.days) for kind in self.kinds if self._can_differ(kind))
        uses_left = np.minimum(np.array(allowed, dtype=float), self.plenty) - self.pinned_uses
        self.stock = np.concatenate([uses_left, np.full(len(unlike), movable // 2)])

    def draws(self, day: Day) -> Floats:
        """What a day takes from each stock."""
        pinned = self.kinds[day.kind].pinned
        free = [option for meal, option in enumerate(day.menu) if meal not in pinned]
        taken = np.bincount(self.recipe[free], minlength=len(self.stock)).astype(float)
        if self._seen:
            taken[len(self.foods) :] = self.likeness(day.kind, np.array([day.menu]))[0]
        return taken

    def likeness(self, kind: int, menus: Ints) -> NDArray[np.bool_]:
        """For each menu and each week in `unlike`, whether that week has a day with the same main meals."""
        like = np.zeros((len(menus), len(self._seen)), dtype=bool)
        if self._seen and self._can_differ(self.kinds[kind]):
            mains = menus[:, self.mains]
            for week, days in enumerate(self._seen):
                for dishes in days:
                    like[:, week] |= (mains == dishes).all(axis=1)
        return like

    def option_prices(self, kind: int, prices: Floats) -> Floats:
        """The price of each option on a kind of day, given those of the stocks. Infinite where it is ruled out."""
        priced: Floats = prices[self.recipe]
        for meal, option in self.kinds[kind].pinned.items():
            priced[self.meal == meal] = np.inf
            if not self.schedule.repeats_in_day:
                priced[(self.recipe == self.recipe[option]) & (self.meal != meal)] = np.inf
        priced[list(self.kinds[kind].pinned.values())] = 0.0
        return priced

    def room(self, kind: int, stock: Floats) -> Floats:
        """How often each recipe may stand in one day."""
        if not self.schedule.repeats_in_day:
            return np.ones(len(self.foods))
        pinned = self.recipe[list(self.kinds[kind].pinned.values())]
        room: Floats = stock[: len(self.foods)] + np.bincount(pinned, minlength=len(self.foods))
        return room

    def _main_meals(self) -> list[int]:
        """Meals with at least an even share of the day; all meals, if pins leave none of those free."""
        meals = self.schedule.meals
        mains = [m for m, meal in enumerate(meals) if meal.share_pct * len(meals) >= 100 - 1e-6]
        free = any(m not in kind.pinned for kind in self.kinds for m in mains)
        return mains if free else list(range(len(meals)))

    def _can_differ(self, kind: Kind) -> bool:
        return any(meal not in kind.pinned for meal in self.mains)

    def _main_dishes(self, week: Iterable[Item]) -> list[Menu]:
        served = {(item.day or 0, item.meal): self.option.get((item.food, item.meal or 0), -1) for item in week}
        return sorted({tuple(served.get((day, meal + 1), -1) for meal in self.mains) for day, _ in served})
