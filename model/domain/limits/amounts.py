"""How much of a food, or of a group of foods, is eaten."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .. import words
from ..eaten import Eaten
from ..food import Food, changed_foods
from ..membership import groups_of, in_group
from .kind import Bound, DailyKind, ListedKind, Terms

if TYPE_CHECKING:
    from ..scenario import Scenario


def members_of(foods: Sequence[Food], name: str) -> list[Food]:
    """The foods of the group with this name. Only where there is no such group does it name a food."""
    return in_group(foods, name) or [food for food in foods if food.name == name]


class _Weight(DailyKind):
    """In grams, or in servings for weightless foods."""

    def members(self, scenario: Scenario, name: str) -> list[Food]:
        return [food for food in scenario.foods if food.name == name]

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        return sum(item.units * food.unit_g for food, item in eaten if food.name == bound.name)

    def subject(self, name: str) -> str:
        return name

    def inline(self, name: str) -> str:
        return name

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        unit = "g"
        if any(food.weightless for food in self.members(scenario, name)):
            unit = "serving" if value == 1 else "servings"
        return f"{words.number(value, digits)} {unit}"


class FoodAmount(_Weight):
    """A food's own `min_g` or `max_g`. The model holds it as a bound on the food's amount, not as a row."""

    key = "food"

    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        return {"foods": changed_foods(scenario.foods, bound.name, **{f"{bound.side}_g": bound.value})}


class _Total(_Weight, ListedKind):
    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(units={food.name: food.unit_g for food in self.members(scenario, name)})

    def problems(self, scenario: Scenario, name: str) -> Iterator[str]:
        if not self.members(scenario, name):
            yield f"There is a limit on “{name}”, but no food or group has that name."

    def heading(self, name: str) -> str:
        return f"{self.subject(name)} (g a day)"


class GroupTotal(_Total):
    """A day's total of a group, or of a food whose name no group has."""

    key = "group"

    def members(self, scenario: Scenario, name: str) -> list[Food]:
        return members_of(scenario.foods, name)

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        members = {food.name for food in self.members(scenario, bound.name)}
        return sum(item.units * food.unit_g for food, item in eaten if food.name in members)

    def names(self, scenario: Scenario) -> Iterable[str]:
        return dict.fromkeys(group for food in scenario.foods for group in groups_of(food))


class FoodTotal(_Total):
    """A day's total of one food, for a food that shares its name with a group."""

    key = "one-food"

    def names(self, scenario: Scenario) -> list[str]:
        groups = {food.group for food in scenario.foods}
        return [food.name for food in scenario.foods if food.name in groups]

    def subject(self, name: str) -> str:
        return f"{name} (the food)"

    def inline(self, name: str) -> str:
        return self.subject(name)
