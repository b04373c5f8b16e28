"""What a change would do to a whole household. All but `budget_sweep` are about the adequate diets."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..analysis.sweeps import Parameter, PriceShock, sweep
from ..analysis.tradeoff import Rung, cost_ladder
from ..domain.nutrients import COST
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..engine.session import Session
from ..engine.yielding import yielding_floors
from .budget import shared
from .household import Household
from .outcome import HouseholdPlan, Member
from .planning import posed_for, solve_household

_MOST_SHOCKED, _MOST_TRIED = 8, 4
_WORTH_SAYING = 0.005  # of the cost


class Saving(NamedTuple):
    """What one nutrient's full requirement costs the household a day, against `percent` of it."""

    nutrient: str
    percent: float
    amount: float
    is_accepted: bool
    is_out_of_reach: bool = False  # someone's diet can only come near the requirement


def price_sweep(result: HouseholdPlan, food: str, prices: Sequence[float]) -> list[Plan]:
    """The household's pooled basket at each price of one food."""
    by_person = [_at_prices(member, food, prices) for member in result.adequate]
    return [HouseholdPlan(members).pooled()[1] for members in zip(*by_person, strict=True)]


def _at_prices(member: Member, food: str, prices: Sequence[float]) -> list[Member]:
    scenario, now = member.scenario, Parameter("price", food).value_in(member.scenario)
    unmoved = all(item.food != food for item in member.plan.items) and now is not None and min(prices) >= now
    if unmoved or all(other.name != food for other in scenario.usable_foods()):
        return [member for _ in prices]
    return [member._replace(plan=plan) for plan in sweep(scenario, Parameter("price", food), prices)]


def household_shocks(result: HouseholdPlan, shock_pct: float) -> list[PriceShock]:
    """The cost after the price moves both ways, for the foods on which most is spent. The widest swing first."""
    scenario, basket = HouseholdPlan(result.adequate).pooled()
    prices = {food.name: food.price or 0.0 for food in scenario.foods}
    spent = Counter({item.food: item.units * prices[item.food] for item in basket.items if prices[item.food]})
    shocks = [
        PriceShock(
            food, *(price_sweep(result, food, [prices[food] * (1 + s * shock_pct / 100)])[0].cost for s in (-1, 1))
        )
        for food, _ in spent.most_common(_MOST_SHOCKED)
    ]
    return sorted(shocks, key=lambda shock: (shock.cheaper or 0.0) - (shock.dearer or float("inf")))


def budget_sweep(result: HouseholdPlan, household: Household, budgets: Sequence[float]) -> list[HouseholdPlan]:
    """The best that each budget buys."""
    results = (HouseholdPlan(result.adequate, budget) for budget in budgets)
    return [shared(one, household) if one.is_over_budget else one for one in results]


def household_ladder(result: HouseholdPlan) -> list[Rung]:
    ladders = [
        {title: Member(name, scenario, plan) for title, scenario, plan in cost_ladder(own, keep_demands=True)}
        for name, own, _ in result.adequate
    ]
    titles = [title for title in ladders[0] if all(title in ladder for ladder in ladders)]
    return [Rung(title, *HouseholdPlan(tuple(ladder[title] for ladder in ladders)).pooled()) for title in titles]


def savings(base: Scenario, household: Household, percent: float) -> list[Saving]:
    """What the accepted savings are worth, and what `percent` of each of the dearest requirements would save."""
    household = household.replace(budget=None)
    now = solve_household(base, household)
    if not now.cost or base.method != "least-cost":
        return []

    def change(accepted: dict[str, float]) -> float | None:
        cost = solve_household(base, household.replace(accepted_pct=accepted)).cost
        return None if cost is None else cost - (now.cost or 0.0)

    lowered = {floor.nutrient for member in now.members for floor in member.plan.lowered}
    found, accepted = [], dict(household.accepted_pct)
    for key, own in accepted.items():
        dearer = change({other: pct for other, pct in accepted.items() if other != key})
        found.append(Saving(key, own, max(dearer or 0.0, 0.0), True))
    for key in [key for key in _dearest(base, household, now) if key not in accepted][:_MOST_TRIED]:
        if (saved := -(change(accepted | {key: percent}) or 0.0)) > _WORTH_SAYING * now.cost:
            found.append(Saving(key, percent, saved, False, key in lowered))
    return sorted(found, key=lambda saving: (not saving.is_accepted, -saving.amount))


def _dearest(base: Scenario, household: Household, result: HouseholdPlan) -> list[str]:
    """The standard's floors by their shadow prices in the linear relaxation, summed over the people."""
    pressure: dict[str, float] = {}
    for posed, member in zip(posed_for(base, household), result.adequate, strict=True):
        if not isinstance(posed, Scenario):
            continue
        session = Session(member.scenario)
        session.minimise(session.total(COST), relaxed=True)
        for bound in yielding_floors(posed):
            pressure[bound.name] = pressure.get(bound.name, 0.0) + session.limits.price(bound) * bound.value
    return sorted((key for key, amount in pressure.items() if amount > 0), key=lambda key: -pressure[key])
