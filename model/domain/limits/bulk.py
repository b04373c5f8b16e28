"""How much a whole day's diet weighs, and how much of its energy one group gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from .. import words
from ..eaten import Eaten, supplied
from ..food import Food
from ..membership import groups_of, is_drink
from ..nutrients import ENERGY
from .amounts import members_of
from .kind import Bound, ListedKind, Terms
from .share import EnergyShare

if TYPE_CHECKING:
    from ..scenario import Scenario

SOLIDS, EVERYTHING = "solid food", "food and drink"


class TotalWeight(ListedKind):
    """In grams, of `SOLIDS` or of `EVERYTHING`."""

    key = "weight"

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(units={food.name: food.unit_g for food in scenario.foods if _is_weighed(food, name)})

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        return sum(item.grams or 0.0 for food, item in eaten if _is_weighed(food, bound.name))

    def names(self, scenario: Scenario) -> Iterable[str]:
        return () if any(food.weightless for food in scenario.foods) else (SOLIDS, EVERYTHING)

    def value_problems(self, name: str, highest: float) -> Iterator[str]:
        if name not in (SOLIDS, EVERYTHING):
            yield f"A limit on the total weight is on “{SOLIDS}” or on “{EVERYTHING}”, not on “{name}”."

    def problems(self, scenario: Scenario, name: str) -> Iterator[str]:
        if unweighed := [food.name for food in scenario.usable_foods() if food.weightless]:
            yield f"A limit on the total weight needs the weight of a serving of {words.listing(unweighed, most=3)}."

    def subject(self, name: str) -> str:
        return f"Weight of {name}"

    def heading(self, name: str) -> str:
        return f"{self.subject(name)} (g a day)"

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        return f"{words.number(value, digits)} g"


def _is_weighed(food: Food, name: str) -> bool:
    return name == EVERYTHING or not is_drink(food)


class GroupShare(EnergyShare):
    """The energy from a group, or from a food whose name no group has, in percent of all energy."""

    key = "group-share"
    is_on_nutrients = False
    formula = (
        "A group's share of energy is multiplied out.",
        r"\textstyle\sum_{f \in G} a_{f,\text{energy}} x_f \le s^{+} I_\text{energy}",
    )

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(units={food.name: food.per_unit(ENERGY) or 0.0 for food in members_of(scenario.foods, name)})

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        members, energy = {food.name for food in members_of(scenario.foods, bound.name)}, supplied(eaten, ENERGY)
        own = supplied([(food, item) for food, item in eaten if food.name in members], ENERGY)
        return 100 * own / energy if energy else bound.value

    def names(self, scenario: Scenario) -> list[str]:
        groups = dict.fromkeys(group for food in scenario.foods for group in groups_of(food))
        return list(groups) if ENERGY in scenario.nutrient_keys() else []

    def nutrients(self, name: str) -> tuple[str, ...]:
        return (ENERGY,)

    def problems(self, scenario: Scenario, name: str) -> Iterator[str]:
        if not members_of(scenario.foods, name):
            yield f"There is a limit on the energy from “{name}”, but no food or group has that name."

    def subject(self, name: str) -> str:
        return f"Energy from {name}"

    def title(self, name: str) -> str:
        return self.subject(name)

    def topic(self, name: str) -> str:
        return self.inline(name)

    def heading(self, name: str) -> str:
        return f"{self.subject(name)} (% of energy)"


BULK_KINDS = (TotalWeight.key, GroupShare.key)
