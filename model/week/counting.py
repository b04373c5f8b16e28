"""Causes that counting alone proves: pins that break a rule, and meals with too few recipes."""

from bisect import bisect_left
from collections import Counter
from itertools import combinations

import numpy as np

from ..domain.limits import Bound
from ..domain.plan import Plan
from ..domain.words import counted, listing
from .rules import Floats, Rules


def counted_out(rules: Rules) -> Plan | None:
    """The infeasible plan, if counting shows that there is no week."""
    return _pin_clash(rules) or _Meals(rules).shortage()


def use_limit(rules: Rules, recipe: int) -> Bound:
    food = rules.foods[recipe]
    return Bound("uses", food.name, "max", rules.schedule.uses_allowed(food) or 0)


def _pin_clash(rules: Rules) -> Plan | None:
    for (name, day), times in Counter((pin.food, pin.day) for pin in rules.schedule.pins).items():
        if times > 1 and not rules.schedule.repeats_in_day:
            note = f"{name} is pinned to {times} meals of day {day}, but may be served once a day. Remove a pin."
            return Plan("infeasible", notes=(note,))
    for recipe in np.flatnonzero(rules.stock < 0).tolist():
        limit, pins = use_limit(rules, recipe), round(rules.pinned_uses[recipe])
        note = (
            f"{limit.name} is pinned to {counted(pins, 'meal')}, but is allowed {counted(round(limit.value), 'use')}. "
            "Remove a pin, or allow it more uses."
        )
        return Plan("infeasible", conflicts=(limit,), notes=(note,))
    return None


class _Meals:
    """Hall's condition: every set of meals needs as many servings from its recipes as it has places to fill."""

    def __init__(self, rules: Rules) -> None:
        self.rules, meals = rules, range(len(rules.schedule.meals))
        self.sets = [chosen for size in meals for chosen in combinations(meals, size + 1)]
        member = np.array([[meal in chosen for meal in meals] for chosen in self.sets], dtype=float)
        self.places, self.servable = np.zeros(len(self.sets)), np.zeros((len(self.sets), len(rules.foods)))
        for k, kind in enumerate(rules.kinds):
            stands = np.zeros((len(meals), len(rules.foods)))
            stands[rules.meal, rules.recipe] = rules.option_prices(k, np.ones(len(rules.stock))) == 1
            a_day = member @ stands
            self.servable += len(kind.days) * (a_day if rules.schedule.repeats_in_day else np.minimum(a_day, 1))
            self.places += len(kind.days) * member @ [meal not in kind.pinned for meal in meals]

    def lacking(self, stock: Floats) -> Floats:
        missing: Floats = self.places - np.minimum(self.servable, stock).sum(axis=1)
        return missing

    def shortage(self) -> Plan | None:
        rules = self.rules
        stock = rules.stock[: len(rules.foods)]
        lacking = self.lacking(stock)
        if lacking.max() <= 0:
            return None
        short = int(np.argmax(lacking > 0))  # the smallest such set
        held = np.where(stock < self.servable[short], stock, rules.plenty)
        for recipe in np.flatnonzero(held < rules.plenty):
            held[recipe] = rules.plenty
            if self.lacking(held).max() <= 0:
                held[recipe] = stock[recipe]
        conflicts = tuple(use_limit(rules, recipe) for recipe in np.flatnonzero(held < rules.plenty).tolist())
        meals = listing([rules.schedule.meals[meal].name.lower() for meal in self.sets[short]])
        places, recipes = round(self.places[short]), int(np.count_nonzero(self.servable[short]))
        rule = "within the limits on uses" if conflicts else "with no recipe twice in a day"
        note = (
            f"Too few recipes for {meals}: the plan has {counted(places, 'such meal')} to fill"
            f"{' besides those pinned' if rules.schedule.pins else ''}, but {counted(recipes, 'recipe')} can fill only "
            f"{round(places - lacking[short])} {rule}. {self._fix(bool(conflicts))}, or add recipes for {meals}."
        )
        return Plan("infeasible", conflicts=conflicts, notes=(note,))

    def _fix(self, by_uses: bool) -> str:
        rules = self.rules
        if not by_uses:
            return "Allow a recipe twice in a day"
        follows = np.array([food.max_uses is None for food in rules.foods])

        def suffices(uses: int) -> bool:
            return bool(
                self.lacking(np.where(follows, uses - rules.pinned_uses, rules.stock[: len(follows)])).max() <= 0
            )

        if (uses := bisect_left(range(round(rules.plenty) + 1), True, key=suffices)) <= rules.plenty:
            return f"Allow at least {uses} uses of each recipe, plan fewer days"
        return "Allow these recipes more uses, plan fewer days"
