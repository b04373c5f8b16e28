"""A household's result as the JSON of the command line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..domain.nutrients import COST
from ..domain.plan import Plan
from .household import Household
from .needs import standard_targets
from .outcome import HouseholdPlan, Member

Record = dict[str, Any]


def household_record(result: HouseholdPlan, household: Household) -> Record:
    """A result's keys, with a `person` in each row. Diets that are over the budget are not given as the plan."""
    whole = replace(result.pooled()[1], items=()) if result.found else Plan(result.status)
    if result.is_over_budget:
        whole = replace(whole, conflicts=(result.budget_bound,))
    record, own = whole.to_dict(), {name: plan.to_dict() for name, _, plan in result.members}
    record["conflicts"] = [{"person": None} | conflict for conflict in record["conflicts"]]
    for key in ("conflicts", "lowered", *(() if result.is_over_budget else ("items", "nutrients"))):
        rows = [{"person": name} | row for name, plan in own.items() for row in plan.get(key, ())]
        record[key] = record.get(key, []) + rows
    return record | {
        "currency": result.currency,
        "budget": result.budget,
        "adequate_cost": result.adequate_cost,
        "people": [{"name": m.name, "status": m.plan.status, "cost": m.daily_cost} for m in result.members],
        "limits": [row for index, member in enumerate(result.members) for row in limit_rows(household, index, member)],
        "other_limits": [
            {"person": name} | limit.model_dump() for name, scenario, _ in result.members for limit in scenario.limits
        ],
    }


def limit_rows(household: Household, index: int, member: Member) -> Iterator[Record]:
    """What was asked of one person: the standard's floor, and the limits that were held."""
    required = {row.nutrient: row.min for row in standard_targets(household, index)}
    for row in member.scenario.targets:
        if row.nutrient != COST:
            amounts = {"required": required.get(row.nutrient), "min": row.min, "max": row.max}
            yield {"person": member.name, "nutrient": row.nutrient, **amounts, "per": "day"}
