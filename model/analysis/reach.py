"""Problem nutrients: the lowest and highest that each can reach."""

from dataclasses import dataclass

from ..domain.food import Food
from ..domain.limits import kind_of
from ..domain.nutrients import COST
from ..domain.scenario import Scenario
from ..engine.session import Session
from .variants import one_day

_SECONDS_A_SEARCH = 0.25  # a search stopped there still gives a bound that no diet passes
_SOURCES = 4


@dataclass(frozen=True)
class Reach:
    nutrient: str
    lowest: float | None  # None: without limit
    highest: float | None
    sources: tuple[Food, ...]  # richest by weight first, excluded foods too


def nutrient_reach(scenario: Scenario, keep_other_limits: bool = False) -> tuple[Reach, ...]:
    """Each nutrient's range under the limits on foods, groups and variety, and optionally all other hard limits.

    A nutrient is left out if those limits allow no diet at all.
    """
    session = Session(one_day(scenario).replace(gap_pct=0))
    on_nutrients = [bound for bound in scenario.limit_bounds() if kind_of(bound).is_on_nutrients]
    found, seconds = [], _SECONDS_A_SEARCH if session.has_choices else None
    for nutrient in (target.nutrient for target in scenario.targets if target.nutrient != COST):
        for bound in on_nutrients:
            session.limits.set(bound, bound.value if keep_other_limits and bound.name != nutrient else None)
        ends = []
        for sign in (1.0, -1.0):
            outcome = session.minimise(session.total(nutrient, sign), seconds=seconds)
            if outcome.bound is not None or outcome.status == "unbounded":
                ends.append(None if outcome.bound is None else sign * outcome.bound + 0.0)
        if len(ends) == 2:
            found.append(Reach(nutrient, ends[0], ends[1], _best_sources(scenario, nutrient)))
    return tuple(found)


def _best_sources(scenario: Scenario, nutrient: str) -> tuple[Food, ...]:
    holding = [food for food in scenario.foods if food.nutrients.get(nutrient, 0) > 0]
    return tuple(sorted(holding, key=lambda food: -food.nutrients[nutrient] / food.unit_g)[:_SOURCES])
