"""What a household's diets cost together."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..domain.errors import InputError
from ..domain.plan import Plan
from .household import DAYS, Household


@dataclass(frozen=True)
class HouseholdCost:
    """`missing` names the people whom the sums leave out, as they have no diet or it has no known cost."""

    day: float
    week: float
    month: float
    income_share: float | None  # a fraction; None with no income, or with anyone missing
    missing: tuple[str, ...]


def household_cost(household: Household, plans: Sequence[Plan]) -> HouseholdCost:
    """`plans` holds one day's plan for each person, in the household's order."""
    if len(plans) != len(household.people):
        raise InputError(f"Each person needs one plan: {len(household.people)} expected, {len(plans)} given.")
    costs = [plan.cost if plan.found else None for plan in plans]
    missing = tuple(person.name for person, cost in zip(household.people, costs, strict=True) if cost is None)
    day = sum(cost or 0.0 for cost in costs)
    share = day * DAYS[household.income_period] / household.income if household.income else None
    return HouseholdCost(day, day * DAYS["week"], day * DAYS["month"], None if missing else share, missing)
