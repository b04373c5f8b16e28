"""A household's result: each person's diet, and how their sum stands against the budget."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from ..domain.eaten import Item
from ..domain.limits import Bound
from ..domain.nutrients import COST
from ..domain.plan import Plan, Status
from ..domain.scenario import Scenario


class Member(NamedTuple):
    """One person of a solved household: their name, scenario and plan."""

    name: str
    scenario: Scenario  # with the floors that were held
    plan: Plan

    @property
    def daily_cost(self) -> float | None:
        cost = self.plan.cost if self.plan.found else None
        return None if cost is None else cost / len(self.scenario.day_numbers)


@dataclass(frozen=True)
class HouseholdPlan:
    """`adequate` holds each person's own best diet. `shared` holds the diets that a budget too small for those buys."""

    adequate: tuple[Member, ...]
    budget: float | None = None  # the household's, a day
    shared: tuple[Member, ...] = ()
    shortfalls: tuple[float, ...] = ()  # of `shared`, as fractions: the worst of energy, the worst other, and the sum
    shortfall_bound: float | None = None  # no diets with as much energy have a smaller worst shortfall
    notes: tuple[str, ...] = ()

    @property
    def members(self) -> tuple[Member, ...]:
        """The diets to show."""
        return self.shared or self.adequate

    @property
    def currency(self) -> str:
        return self.adequate[0].scenario.currency

    @property
    def without_diet(self) -> list[Member]:
        return [member for member in self.members if not member.plan.found]

    @property
    def cost(self) -> float | None:
        """Of the diets shown, a day. A sum that leaves someone out is never given."""
        return _summed(self.members)

    @property
    def adequate_cost(self) -> float | None:
        return _summed(self.adequate)

    @property
    def is_over_budget(self) -> bool:
        """Whether the diets shown cost more than the household has."""
        if self.budget is None or self.cost is None:
            return False
        return not self.budget_bound.is_kept_by(self.cost)

    @property
    def budget_bound(self) -> Bound:
        return Bound("nutrient", COST, "max", self.budget or 0.0)

    @property
    def status(self) -> Status:
        if self.without_diet:
            return self.without_diet[0].plan.status
        if self.is_over_budget:
            return "infeasible"
        return "optimal" if all(member.plan.status == "optimal" for member in self.members) else "feasible"

    @property
    def found(self) -> bool:
        return self.status in ("optimal", "feasible")

    def pooled(self) -> tuple[Scenario, Plan]:
        """Everyone's food of a day as one basket with no targets, for the tables and charts of foods."""
        foods = {food.name: food for member in self.members for food in member.scenario.foods}
        units: dict[str, float] = defaultdict(float)
        for _, scenario, plan in self.members:
            for item in plan.items:
                units[item.food] += item.units / len(scenario.day_numbers)
        basket = {"foods": tuple(foods.values()), "targets": (), "limits": (), "schedule": None}
        items = tuple(Item.of(foods[name], amount) for name, amount in units.items())
        objective, bound = self._objective_and_bound()
        plan = Plan(self.status, objective, self.shortfalls, bound, self.cost, items)
        return self.members[0].scenario.model_copy(update=basket), plan

    def _objective_and_bound(self) -> tuple[float | None, float | None]:
        if self.shared:
            return self.shortfalls[1], self.shortfall_bound
        if self.without_diet:
            return None, None
        plans = [member.plan for member in self.members]
        return sum(plan.objective or 0.0 for plan in plans), sum(plan.bound or 0.0 for plan in plans)


def _summed(members: tuple[Member, ...]) -> float | None:
    costs = [member.daily_cost for member in members]
    return None if None in costs else sum(filter(None, costs), 0.0)
