"""Why this diet: the limits that bind, what each costs, and when a food left out would come in."""

from dataclasses import dataclass
from math import isclose

from ..domain.nutrients import COST, ENERGY
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import Eaten, eaten_foods, measure
from ..domain.targets import Bound
from ..engine.conflicts import hard_bounds, pressing
from ..engine.session import Session
from ..engine.stages import optimise
from .missed_goals import MissedGoal, missed_goals
from .variants import as_limits, one_day

_MOST_SHOWN = 40
_NOISE = 1e-10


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
    session = Session(one_day(scenario))
    plan = optimise(session)
    if not plan.found:
        return Sensitivity(session.scenario, plan)
    if scenario.uses_goals and plan.objective == 0 and plan.cost and not scenario.schedule:
        return sensitivity(as_limits(scenario, exact=True))
    scenario, problem = session.scenario, session.problem
    missed = missed_goals(session, plan)
    if withheld := _reason_to_withhold(scenario):
        return Sensitivity(scenario, plan, missed=missed, withheld=withheld)
    session.restart_clock()
    aim = {session.scores[1]: 1.0}
    session.minimise(aim)
    with problem.choices_fixed(problem.values()):
        binding = _binding_limits(session, aim)
        entries = () if problem.has_integers else entry_prices(session, plan)
    return Sensitivity(scenario, plan, binding, entries, missed, problem.has_integers)


def _reason_to_withhold(scenario: Scenario) -> str:
    if scenario.method == "lexicographic":
        return "Priorities have no single objective, so a limit has no single price."
    if scenario.whole_servings:
        return "Whole servings move in steps, so a small change in a limit has no steady price."
    return ""


def _binding_limits(session: Session, aim: dict[int, float]) -> tuple[BindingLimit, ...]:
    scenario, problem = session.scenario, session.problem
    best = session.minimise(aim, relaxed=True).objective or 0.0
    values = problem.values()
    eaten = eaten_foods(scenario, session.items(values))
    energy = sum(values[column] for column in session.total(ENERGY))
    present = {food.name for food, _ in eaten}
    limits = [b for b in hard_bounds(session) if b.kind != "variety" and (b.kind != "food" or b.name in present)]
    prices = {bound: _shadow_price(session, bound, energy) for bound in pressing(session, limits)}
    tight = [b for b in prices if abs(prices[b]) > _NOISE and _is_tight(scenario, b, eaten)]
    shown = sorted(tight, key=lambda bound: -abs(prices[bound] * bound.value))[:_MOST_SHOWN]
    ranges = {bound: _range(session, bound) for bound in shown}
    found = []
    for bound in shown:
        session.set_bound(bound, bound.value * (0.99 if bound.side == "min" else 1.01))
        eased = session.minimise(aim, relaxed=True).objective
        session.set_bound(bound, bound.value)
        found.append(BindingLimit(bound, prices[bound], ranges[bound], best - eased if eased is not None else 0.0))
    return tuple(sorted(found, key=lambda limit: -limit.saving))


def _shadow_price(session: Session, bound: Bound, energy: float) -> float:
    if bound.kind == "food":
        return session.food_dual(bound.name)
    return session.problem.dual(session.limit_row(bound)) * (energy / 100 if bound.kind == "share" else 1.0)


def _range(session: Session, bound: Bound) -> tuple[float | None, float | None] | None:
    if bound.kind in ("nutrient", "group"):
        return session.problem.row_range(session.limit_row(bound))
    if bound.kind == "share" or session.problem.has_integers:
        return None  # the limit is a coefficient there, and its price drifts with any change
    p = session.portion_of[bound.name]
    food, limits = session.portions[p].food, session.problem.column_range(session.amounts[p])
    if limits is None:
        return None
    low, high = (None if side is None else side * food.unit_g for side in limits)
    if bound.side == "max":
        return max(low or 0.0, food.min_g or 0.0), high
    return max(low or 0.0, 0.0), min((side for side in (high, food.max_g) if side is not None), default=None)


def entry_prices(session: Session, plan: Plan) -> tuple[EntryPrice, ...]:
    """For each food left out of a least-cost linear plan, the price below which it comes in. Nearest first."""
    if session.scenario.method != "least-cost":
        return ()
    problem, aim = session.problem, session.total(COST)
    best = session.minimise(aim).objective or 0.0
    eaten = {item.food for item in plan.items}
    left_out = [(p.food, j) for p, j in zip(session.portions, session.amounts, strict=True) if p.food.name not in eaten]
    excess = {j: problem.reduced_cost(j) for food, j in left_out if food.max_g != 0}
    left_out = sorted((pair for pair in left_out if pair[1] in excess), key=lambda p: excess[p[1]] / (p[0].price or 1))
    if _is_degenerate(session):  # a reduced cost is then only a bound, so try a little of the nearest foods
        for _, j in left_out[: 5 * _MOST_SHOWN]:
            low, high = problem.column_bounds(j)
            taste = min(1e-4, high or 1.0)
            problem.set_column_bounds(j, taste, high)
            cost = session.minimise(aim).objective
            excess[j] = float("inf") if cost is None else (cost - best) / taste
            problem.set_column_bounds(j, low, high)
    found = [
        EntryPrice(food.name, food.price or 0.0, max((food.price or 0.0) - excess[j], 0.0)) for food, j in left_out
    ]
    return tuple(sorted(found, key=lambda entry: -entry.enters_below / (entry.price or 1)))


def _is_degenerate(session: Session) -> bool:
    """Whether more limits are tight than it takes to fix the diet, so that the duals are not unique."""
    scenario = session.scenario
    eaten = eaten_foods(scenario, session.items(session.problem.values()))
    present = {food.name for food, _ in eaten}
    limits = [bound for bound in hard_bounds(session) if bound.kind != "food" or bound.name in present]
    return sum(_is_tight(scenario, bound, eaten) for bound in limits) > len(eaten)


def _is_tight(scenario: Scenario, bound: Bound, eaten: Eaten) -> bool:
    return isclose(measure(scenario, bound, eaten), bound.value, rel_tol=1e-6, abs_tol=1e-7)
