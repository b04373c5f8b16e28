"""Other readings of a scenario that several analyses need."""

from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.limits.bulk import BULK_KINDS
from ..domain.membership import groups_of, is_fixed
from ..domain.nutrients import COST
from ..domain.scenario import Method, Scenario
from ..domain.targets import Target

DEFAULT_BAND_PCT = 5.0


def one_day(scenario: Scenario) -> Scenario:
    """A single day of a plan of several, free of pins."""
    if scenario.schedule is None or scenario.schedule.days == 1:
        return scenario
    return scenario.replace(schedule=scenario.schedule.replace(days=1, pins=()))


def with_method(scenario: Scenario, method: Method) -> Scenario:
    """The scenario under another method. A bare target needs a band before a least-cost method can hold it."""
    band = DEFAULT_BAND_PCT if scenario.band_pct is None and _has_bare_target(scenario) else scenario.band_pct
    minimise = scenario.minimise or scenario.nutrient_keys()[0] if method == "least-nutrient" else scenario.minimise
    return scenario.replace(method=method, band_pct=band, minimise=minimise)


def as_limits(scenario: Scenario, *, exact: bool = False) -> Scenario:
    """Every goal as a plain minimum and maximum, at least cost where there are prices.

    A two-sided goal gets its own limits or the scenario's band, unless `exact` asks for the target itself.
    """
    rows = [_as_limit(scenario, target, exact) for target in scenario.targets]
    if scenario.needs_prices or all(food.price is not None for food in scenario.usable_foods()):
        return scenario.replace(targets=rows, method="least-cost")
    return scenario.replace(targets=rows, method="least-nutrient", minimise=scenario.nutrient_keys()[0])


def without_budget(scenario: Scenario) -> list[Target]:
    return [target for target in scenario.targets if target.nutrient != COST]


def priced_only(scenario: Scenario) -> Scenario:
    """The scenario without the foods that have no price, for comparing costs."""
    return scenario.replace(
        foods=[f if f.price is not None else f.model_copy(update={"included": False}) for f in scenario.foods]
    )


def _has_bare_target(scenario: Scenario) -> bool:
    return any(t.target is not None and t.min is None and t.max is None for t in scenario.targets)


def _as_limit(scenario: Scenario, row: Target, exact: bool) -> Target:
    if not scenario.uses_goals:
        low, high = row.interval(None if row.nutrient == scenario.minimised else scenario.band_pct)
    elif row.target is None:
        low, high = (row.min, row.max) if row.weight or row.hard else (None, None)
    elif not row.weight:
        low, high = row.min, row.max
    elif row.penalise == "both" and not exact:
        low, high = row.interval(DEFAULT_BAND_PCT if scenario.band_pct is None else scenario.band_pct)
    else:
        low = row.min if row.penalise == "excess" else max(row.target, row.min or 0.0)
        high = row.max if row.penalise == "shortfall" else min(row.target, row.max or row.target)
    if low is not None and high is not None:
        low = min(low, high)
    return row.replace(min=low, max=high, target=None)


def unrestricted(scenario: Scenario) -> Scenario:
    """The same requirements and exclusions, with no portions, group ranges, limits on bulk or least variety."""
    groups = {group for food in scenario.foods for group in groups_of(food)}

    def stays(limit: Limit) -> bool:
        is_realism = limit.kind in BULK_KINDS or limit.name in groups
        return limit.rule.is_on_nutrients or limit.max == 0 or not is_realism

    return scenario.replace(
        foods=[_unportioned(food) for food in scenario.foods],
        limits=list(filter(stays, scenario.limits)),
        min_foods=0,
        whole_servings=False,
    )


def _unportioned(food: Food) -> Food:
    if food.max_g == 0 or is_fixed(food):  # an exclusion or a fact, not a portion
        return food
    return food.model_copy(update={"min_g": None if food.optional else food.min_g, "max_g": None, "optional": False})
