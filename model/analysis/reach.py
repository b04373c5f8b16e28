"""Problem nutrients: the lowest and highest that each can reach."""

from dataclasses import dataclass

from ..domain.food import Food
from ..domain.limits import kind_of
from ..domain.nutrients import COST, ENERGY
from ..domain.scenario import Scenario
from ..engine.session import Session
from ..solving import attainable
from .variants import DEFAULT_BAND_PCT, one_day

_SECONDS_A_SEARCH = 0.25  # a search stopped there still gives a bound that no diet passes
_SOURCES = 4


@dataclass(frozen=True)
class Reach:
    nutrient: str
    lowest: float | None  # None: without limit
    highest: float | None
    sources: tuple[Food, ...]  # richest by weight first, excluded foods too


def nutrient_reach(scenario: Scenario, keep_other_limits: bool = False, hold_energy: bool = False) -> tuple[Reach, ...]:
    """Each nutrient's range under the limits on foods, groups and variety, and optionally all other hard limits.

    A nutrient is left out if those limits allow no diet at all. With `hold_energy`, energy stays within
    `energy_range`, as nobody meets a need by eating three times as much. Its own range is then given only if it cannot.
    """
    scenario = attainable(scenario) if keep_other_limits else scenario
    nutrients = [target.nutrient for target in scenario.targets if target.nutrient != COST]
    if not (hold_energy and (held := energy_range(scenario))):
        return _reaches(scenario, nutrients, keep_other_limits)
    fed = scenario.with_target(ENERGY, min=held[0], max=held[1], hard=True, target=held[1])
    found = _reaches(fed, [key for key in nutrients if key != ENERGY], keep_other_limits, always=ENERGY)
    return found or _reaches(scenario, [ENERGY], keep_other_limits)


def energy_range(scenario: Scenario) -> tuple[float, float] | None:
    """Energy's own limits, or else the band around its aim. A bare floor gets that band above it."""
    row = scenario.target_for(ENERGY)
    if row is None or not row.reference:
        return None
    band = (DEFAULT_BAND_PCT if scenario.band_pct is None else scenario.band_pct) / 100
    high = row.reference * (1 + band) if row.max is None else row.max
    return min(row.min or (row.target or 0.0) * (1 - band), high), high


def _reaches(scenario: Scenario, nutrients: list[str], keep_others: bool, always: str = "") -> tuple[Reach, ...]:
    session = Session(one_day(scenario).replace(gap_pct=0))
    movable = [bound for bound in scenario.limit_bounds() if kind_of(bound).is_on_nutrients and bound.name != always]
    found, seconds = [], _SECONDS_A_SEARCH if session.has_choices else None
    for nutrient in nutrients:
        for bound in movable:
            session.limits.set(bound, bound.value if keep_others and bound.name != nutrient else None)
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
