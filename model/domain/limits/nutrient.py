"""A floor or a ceiling on the intake of one nutrient, or on the cost."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .. import words
from ..eaten import Eaten, supplied
from ..targets import changed_rows
from .kind import Bound, RowKind, Terms

if TYPE_CHECKING:
    from ..scenario import Scenario


class NutrientTotal(RowKind):
    """It comes from a `Target`."""

    key = "nutrient"
    is_on_nutrients = True

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(intakes={name: 1.0})

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        return supplied(eaten, bound.name)

    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        return {"targets": changed_rows(scenario.targets, bound.name, **{bound.side: bound.value})}

    def subject(self, name: str) -> str:
        return words.label(name)

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        return words.amount(value, name, scenario.currency, digits)
