"""A macronutrient's share of the energy."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .. import words
from ..eaten import Eaten, supplied
from ..nutrients import ENERGY, KCAL_PER_G
from .kind import Bound, ListedKind, Terms

if TYPE_CHECKING:
    from ..scenario import Scenario

_USUAL_KCAL = 2000


class EnergyShare(ListedKind):
    """In percent of energy."""

    key = "share"
    is_on_nutrients = True
    scale = 100.0
    formula = (
        "A share of energy uses the nutrient's $e_n$ kcal per gram.",
        r"s^{-} I_\text{energy} \le e_n I_n \le s^{+} I_\text{energy}",
    )

    def terms(self, scenario: Scenario, name: str) -> Terms:
        return Terms(intakes={name: KCAL_PER_G[name]})

    def per(self, scenario: Scenario, name: str) -> Terms:
        return Terms(intakes={ENERGY: 1.0})

    def usual_per(self, scenario: Scenario, name: str) -> float:
        return _USUAL_KCAL

    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        energy = supplied(eaten, ENERGY)
        return 100 * KCAL_PER_G[bound.name] * supplied(eaten, bound.name) / energy if energy else bound.value

    def names(self, scenario: Scenario) -> list[str]:
        known = scenario.nutrient_keys()
        return [key for key in KCAL_PER_G if key in known]

    def nutrients(self, name: str) -> tuple[str, ...]:
        return (name, ENERGY) if name in KCAL_PER_G else ()

    def value_problems(self, name: str, highest: float) -> Iterator[str]:
        if highest > 100:
            yield f"{self.title(name)}: a share cannot be above 100%."

    def problems(self, scenario: Scenario, name: str) -> Iterator[str]:
        if name not in KCAL_PER_G:
            yield f"“{name}” supplies no energy, so it cannot be limited as a share of energy."

    def subject(self, name: str) -> str:
        return f"{words.label(name)} share"

    def title(self, name: str) -> str:
        return f"{words.label(name)}, share of energy"

    def topic(self, name: str) -> str:
        return words.inline(name)

    def heading(self, name: str) -> str:
        return f"{words.label(name)} (% of energy)"

    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        return f"{words.number(value, digits)}% of energy"

    def step(self, scenario: Scenario, name: str) -> str:
        return "percentage point"
