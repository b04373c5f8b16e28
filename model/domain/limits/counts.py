"""How many different foods are eaten, and how often a recipe is served."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .. import words
from ..eaten import Eaten
from ..food import changed_foods
from .kind import TOLERANCE, Bound, LimitKind, RowKind, Terms

if TYPE_CHECKING:
    from ..scenario import Scenario

VARIETY = "number of foods"  # the name of the one bound on variety
ANY_RECIPE = "any recipe"  # the name of the bound that is Schedule.max_uses


class Variety(RowKind):
    """It comes from `Scenario.min_foods`."""

    key = "variety"
    is_count = True

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(presence=1.0)

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        return sum(item.units * food.unit_g >= scenario.counted_from_g(food) * (1 - TOLERANCE) for food, item in eaten)

    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        return {"min_foods": round(bound.value)}

    def subject(self, name: str) -> str:
        return "Variety"

    def topic(self, name: str) -> str:
        return name

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        return words.counted(round(value), "food")


class Uses(LimitKind):
    """The most times that a recipe is served. It spans the days, so the week's search holds it."""

    key = "uses"
    is_count = True

    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        if bound.name == ANY_RECIPE and scenario.schedule:
            return {"schedule": scenario.schedule.replace(max_uses=round(bound.value))}
        return {"foods": changed_foods(scenario.foods, bound.name, max_uses=round(bound.value))}

    def subject(self, name: str) -> str:
        return name

    def topic(self, name: str) -> str:
        return "the uses of recipes"

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        return words.counted(round(value), "use")

    def easing(self, scenario: Scenario, old: Bound, new: Bound) -> str:
        recipe = "each recipe" if old.name == ANY_RECIPE else old.name
        return f"allow {recipe} {self.amount(scenario, new.name, new.value)}"
