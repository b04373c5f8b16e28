"""Why this diet: the limits that bind, what each costs, and when a food left out would come in."""

from dataclasses import dataclass
from math import isclose

from ..domain.eaten import Eaten
from ..domain.limits import Bound, kind_of, measure
from ..domain.nutrients import COST
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import eaten_foods
from ..engine.conflicts import bounds_in_play
from ..engine.session import Session
from ..engine.stages import optimise
from ..solving import attainable
from .missed_goals import MissedGoal, missed_goals
from .variants import as_limits, one_day

_MOST_SHOWN = 40
_NOISE = 1e-10
_TASTE = 1e-4  # units of a food


@dataclass(frozen=True)
class BindingLimit:
    bound: Bound
    shadow_price: float  # change in the objective as the limit rises by one unit
    holds_between: tuple[float | None, float | None] | None  # values of the limit; None if not known
    saving: float  # from relaxing it by 1%, found by solving again


@dataclass(frozen=True)
class EntryPrice:
    food: str
    price: float
    enters_below: float  # zero or less if it would stay out even for free


@dataclass(frozen=True)
class Sensitivity:
    scenario: Scenario  # what the figures are about; see `sensitivity`
    plan: Plan
    binding: tuple[BindingLimit, ...] = ()
    entry_prices: tuple[EntryPrice, ...] = ()
    missed: tuple[MissedGoal, ...] = ()
    choices_fixed: bool = False  # the figures hold while the same foods stay chosen
    withheld: str = ""  # why there are no shadow prices


def sensitivity(scenario: Scenario) -> Sensitivity:
    """Explain the best plan; for a plan of several days, its best single day.

    Where all goals are met, the tie-break chose the diet, so the figures are about cost.
    """
    session = Session(attainable(one_day(scenario)))
    plan = optimise(session)
    if not plan.found:
        return Sensitivity(session.scenario, plan)
    if scenario.uses_goals and plan.objective == 0 and plan.cost and not scenario.schedule:
        return sensitivity(as_limits(scenario, exact=True))
    scenario = session.scenario
    missed = missed_goals(session, plan)
    if withheld := _reason_to_withhold(scenario):
        return Sensitivity(scenario, plan, missed=missed, withheld=withheld)
    session.restart_clock()
    aim = {session.scores[1]: 1.0}
    session.minimise(aim)
    with session.choices_fixed(session.solution()):
        binding = _binding_limits(session, aim)
        entries = () if session.has_choices else entry_prices(session, plan)
    return Sensitivity(scenario, plan, binding, entries, missed, session.has_choices)


def _reason_to_withhold(scenario: Scenario) -> str:
    if scenario.method == "lexicographic":
        return "Priorities have no single objective, so a limit has no single price."
    if scenario.whole_servings:
        return "Whole servings move in steps, so a small change in a limit has no steady price."
    return ""


def _binding_limits(session: Session, aim: dict[int, float]) -> tuple[BindingLimit, ...]:
    scenario, held = session.scenario, session.limits
    best = session.minimise(aim, relaxed=True).objective or 0.0
    items = session.items(session.solution())
    eaten = eaten_foods(scenario, items)
    limits = [bound for bound in bounds_in_play(session, items) if not kind_of(bound).is_count]
    prices = {bound: held.price(bound) for bound in held.pressing(limits)}
    tight = [b for b in prices if abs(prices[b]) > _NOISE and _is_tight(scenario, b, eaten)]
    shown = sorted(tight, key=lambda bound: -abs(prices[bound] * bound.value))[:_MOST_SHOWN]
    ranges = {bound: held.price_range(bound) for bound in shown}
    found = []
    for bound in shown:
        held.set(bound, bound.value * (0.99 if bound.side == "min" else 1.01))
        eased = session.minimise(aim, relaxed=True).objective
        held.set(bound, bound.value)
        found.append(BindingLimit(bound, prices[bound], ranges[bound], best - eased if eased is not None else 0.0))
    return tuple(sorted(found, key=lambda limit: -limit.saving))


def entry_prices(session: Session, plan: Plan) -> tuple[EntryPrice, ...]:
    """For each food left out of a least-cost linear plan, the price below which it comes in. Nearest first."""
    if session.scenario.method != "least-cost":
        return ()
    aim = session.total(COST)
    best = session.minimise(aim).objective or 0.0
    eaten = {item.food for item in plan.items}
    left_out = [food for food in session.scenario.usable_foods() if food.name not in eaten and food.max_g != 0]
    excess = {food.name: session.reduced_cost(session.amount(food.name)) for food in left_out}
    left_out.sort(key=lambda food: excess[food.name] / (food.price or 1))
    if _is_degenerate(session):  # a reduced cost is then only a bound, so try a little of the nearest foods
        for food in left_out[: 5 * _MOST_SHOWN]:
            most = None if food.max_g is None else food.max_g / food.unit_g
            taste = min(_TASTE, most or 1.0)
            with session.holding({session.amount(food.name): (taste, most)}):
                cost = session.minimise(aim).objective
            excess[food.name] = float("inf") if cost is None else (cost - best) / taste
    found = [EntryPrice(f.name, f.price or 0.0, max((f.price or 0.0) - excess[f.name], 0.0)) for f in left_out]
    return tuple(sorted(found, key=lambda entry: -entry.enters_below / (entry.price or 1)))


def _is_degenerate(session: Session) -> bool:
    """Whether more limits are tight than it takes to fix the diet, so that the duals are not unique."""
    scenario = session.scenario
    items = session.items(session.solution())
    eaten = eaten_foods(scenario, items)
    return sum(_is_tight(scenario, bound, eaten) for bound in bounds_in_play(session, items)) > len(eaten)


def _is_tight(scenario: Scenario, bound: Bound, eaten: Eaten) -> bool:
    return isclose(measure(scenario, bound, eaten), bound.value, rel_tol=1e-6, abs_tol=1e-7)
