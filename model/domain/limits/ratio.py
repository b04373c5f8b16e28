"""The ratio of two nutrients, such as phosphorus per gram of protein."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import permutations
from statistics import fmean
from typing import TYPE_CHECKING

from .. import words
from ..eaten import Eaten, supplied
from ..nutrients import COST, describe
from .kind import Bound, ListedKind, Terms

if TYPE_CHECKING:
    from ..scenario import Scenario

_USUAL = ("phosphorus_mg/protein_g", "sodium_mg/potassium_mg", "calcium_mg/phosphorus_mg")
_UNITS_A_DAY = 15  # about 1.5 kg of food


class NutrientRatio(ListedKind):
    """Named by two nutrients' keys, "phosphorus_mg/protein_g", and in the first one's unit per the second's."""

    key = "ratio"
    is_on_nutrients = True
    formula = ("A ratio of two nutrients is multiplied out.", r"r^{-} I_m \le I_n \le r^{+} I_m")

    def nutrients(self, name: str) -> tuple[str, ...]:
        return tuple(name.split("/"))

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(intakes={self.nutrients(name)[0]: 1.0})

    def per(self, scenario: Scenario, name: str) -> Terms:
        return Terms(intakes={self.nutrients(name)[1]: 1.0})

    def usual_per(self, scenario: Scenario, name: str) -> float:
        key = self.nutrients(name)[1]
        row = scenario.target_for(key)
        return (row and row.reference) or _UNITS_A_DAY * fmean(f.per_unit(key) or 0.0 for f in scenario.foods) or 1.0

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        top, bottom = (supplied(eaten, key) for key in self.nutrients(bound.name))
        if bottom:
            return top / bottom
        return math.inf if top else bound.value

    def names(self, scenario: Scenario) -> list[str]:
        """The ratios that dietitians use first, then any two nutrients that have targets."""
        known = scenario.nutrient_keys()
        usual = [name for name in _USUAL if all(key in known for key in self.nutrients(name))]
        asked = [row.nutrient for row in scenario.targets if row.nutrient != COST]
        return usual + ["/".join(pair) for pair in permutations(asked, 2)]

    def value_problems(self, name: str, highest: float) -> Iterator[str]:
        keys = self.nutrients(name)
        if len(keys) != 2 or keys[0] == keys[1] or not all(keys) or COST in keys:
            yield f"“{name}” is not a ratio. Name two different nutrients, as in “{_USUAL[0]}”."

    def subject(self, name: str) -> str:
        top, _, bottom = name.partition("/")
        return f"{words.label(top)}-to-{words.inline(bottom)} ratio"

    def heading(self, name: str) -> str:
        return words.with_unit(self.subject(name), ratio_unit(name))

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        if math.isinf(value):
            return f"an amount without any {words.inline(self.nutrients(name)[1])}"
        return f"{words.number(value, digits)} {ratio_unit(name)}".rstrip()


def ratio_unit(name: str) -> str:
    units = [describe(key).unit for key in name.split("/")]
    return " per ".join(units) if all(units) else ""
