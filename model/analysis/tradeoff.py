"""Cost against nutrition: the trade-off curve, and the ladder of costs."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..domain.deviations import TIE_BREAK
from ..domain.errors import InputError
from ..domain.membership import is_fixed
from ..domain.nutrients import ENERGY
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import checked
from ..domain.targets import Target
from ..engine.session import Session
from ..engine.stages import optimise
from ..solving import attainable, solve
from .variants import as_limits, one_day, priced_only, unrestricted, without_budget

RUNGS = ("Energy only", "All nutrients", "All nutrients, realistic amounts")
_SAMPLED_BUDGETS = 10


@dataclass(frozen=True)
class TradeOff:
    """Diets from the cheapest to the most nourishing. A plan's `objective` is its summed miss, as a fraction."""

    scenario: Scenario
    plans: tuple[Plan, ...]
    exact: bool  # the plans are all the curve's corners, and it runs straight between them


class Rung(NamedTuple):
    title: str
    scenario: Scenario
    plan: Plan


def trade_off(scenario: Scenario) -> TradeOff:
    """The least summed percent miss of the targets at every cost."""
    soft = _as_goals(priced_only(one_day(scenario)))
    if not any(food.price for food in soft.usable_foods()):
        raise InputError("The trade-off needs foods with a price above zero.")
    session = Session(soft)
    best = optimise(session)
    cheapest = _cheapest(session) if best.found else None
    if cheapest is None:
        return TradeOff(soft, (), False)
    if (best.cost or 0.0) - (cheapest.cost or 0.0) <= 1e-7 * (best.cost or 0.0):
        return TradeOff(soft, (best,), not session.has_choices)
    if session.has_choices:
        return TradeOff(soft, _sampled(session, cheapest, best), False)
    corners = [cheapest, *_corners_between(session, cheapest, best), best]
    return TradeOff(soft, tuple(corners), session.seconds_left > 0)


def _as_goals(scenario: Scenario) -> Scenario:
    rows = without_budget(scenario if scenario.uses_goals else as_limits(scenario))
    # A limit of zero has no percent, so it stays hard.
    rows = [row.replace(max=0, target=None, hard=True) if 0 in (row.max, row.target) else row for row in rows]
    return scenario.replace(targets=rows, method="weighted", normalise="percent")


def _solved(session: Session, objective: dict[int, float]) -> Plan | None:
    if not session.minimise(objective).found:
        return None
    return checked(session.scenario, session.items(session.polished_solution()))


def _within(session: Session, budget: float) -> Plan | None:
    with session.holding({session.scores[TIE_BREAK]: (None, budget * (1 + 1e-9) + 1e-12)}):
        return _solved(session, {session.scores[1]: 1.0})


def _cheapest(session: Session) -> Plan | None:
    plan = _solved(session, {session.scores[TIE_BREAK]: 1.0})
    return plan and (_within(session, plan.cost or 0.0) or plan)


def _point(plan: Plan) -> tuple[float, float]:
    return plan.cost or 0.0, plan.objective or 0.0


def _corners_between(session: Session, cheap: Plan, dear: Plan) -> list[Plan]:
    """Push on the chord between two diets; any diet that lies below it is a further corner (Aneja and Nair)."""
    (cheap_cost, cheap_miss), (dear_cost, dear_miss) = _point(cheap), _point(dear)
    if dear_cost - cheap_cost <= 1e-9 * dear_cost:
        return []
    slope = (cheap_miss - dear_miss) / (dear_cost - cheap_cost)
    middle = _solved(session, {session.scores[1]: 1.0, session.scores[TIE_BREAK]: slope})
    if middle is None:
        return []
    cost, miss = _point(middle)
    if miss + slope * (cost - cheap_cost) > cheap_miss - 1e-7 * max(1.0, cheap_miss):
        return []
    return [*_corners_between(session, cheap, middle), middle, *_corners_between(session, middle, dear)]


def _sampled(session: Session, cheapest: Plan, best: Plan) -> tuple[Plan, ...]:
    low, high = _point(cheapest)[0], _point(best)[0]
    budgets = (low + (high - low) * step / _SAMPLED_BUDGETS for step in range(1, _SAMPLED_BUDGETS))
    plans = sorted([cheapest, *filter(None, (_within(session, budget) for budget in budgets)), best], key=_point)
    misses = [_point(plan)[1] for plan in plans]
    return (plans[0], *(plan for i, (_, plan) in enumerate(pairwise(plans), 1) if misses[i] < min(misses[:i]) - 1e-7))


def cost_ladder(scenario: Scenario, keep_demands: bool = False) -> list[Rung]:
    """The least cost of energy alone, of all nutrients, and of all nutrients in the allowed amounts.

    With `keep_demands` the lower rungs are `unrestricted`: what the user demands or bans of a food still holds.
    """
    rungs = ladder_rungs(attainable(scenario), keep_demands)
    return [Rung(title, rung, solve(rung)) for title, rung in rungs.items()]


def ladder_rungs(scenario: Scenario, keep_demands: bool = False) -> dict[str, Scenario]:
    """Energy is a floor on every rung, so that each feeds the same person."""
    if scenario.schedule:
        raise InputError("The ladder of costs is for baskets, not for meals of one recipe each.")
    limits = as_limits(priced_only(scenario))
    rows = {row.nutrient: row for row in without_budget(limits)}
    energy, asked = rows.get(ENERGY), scenario.target_for(ENERGY)
    if energy and asked and not energy.min:
        rows[ENERGY] = Target(nutrient=ENERGY, min=asked.reference)
    realistic = limits.replace(targets=list(rows.values()))
    free = unrestricted(realistic) if keep_demands else _any_amounts(realistic)
    lowest = {RUNGS[0]: free.replace(targets=[rows[ENERGY]], limits=())} if ENERGY in rows else {}
    return lowest | {RUNGS[1]: free, RUNGS[2]: realistic}


def _any_amounts(realistic: Scenario) -> Scenario:
    return realistic.replace(
        foods=[
            food
            if food.max_g == 0 or is_fixed(food)
            else food.model_copy(update={"min_g": None, "max_g": None, "optional": False})
            for food in realistic.foods
        ],
        limits=[limit for limit in realistic.limits if limit.rule.is_on_nutrients],
        min_foods=0,
        whole_servings=False,
    )
