"""From a scenario to a plan, or to the reason why there is none."""

from dataclasses import replace

from .domain.largest import largest_choice_notes
from .domain.lowering import as_held, lowering_notes
from .domain.plan import Lowered, OnProgress, Plan
from .domain.scenario import Scenario
from .domain.scoring import evaluate, violations
from .domain.words import listing
from .engine.conflicts import explained
from .engine.session import Session
from .engine.stages import STOPPED_EARLY, optimise
from .engine.yielding import least_lowering, yielding_floors
from .week import solve_week


def solve(scenario: Scenario, on_progress: OnProgress | None = None) -> Plan:
    """Solve with GLPK in this process. `on_progress` hears of better plans and bounds during a search.

    "No diet exists" is a Plan with the status "infeasible" and its `conflicts`, not an exception. Floors that are
    marked `may_yield` give way first, and the plan's `lowered` says how far.
    """
    has_courses = bool(scenario.schedule and scenario.schedule.has_courses)  # that search lowers floors itself
    plan = _solved(scenario, on_progress, explain=not yielding_floors(scenario))
    if plan.status == "infeasible" and yielding_floors(scenario) and not has_courses:
        plan = _solved_yielding(scenario, on_progress)
    return replace(plan, notes=plan.notes + _unpriced_notes(scenario, plan) + largest_choice_notes(scenario, plan))


def attainable(scenario: Scenario) -> Scenario:
    """The scenario with the floors that `solve` would hold."""
    return as_held(scenario, solve(scenario).lowered) if yielding_floors(scenario) else scenario


def _solved(scenario: Scenario, on_progress: OnProgress | None, *, explain: bool = True) -> Plan:
    if scenario.schedule and (scenario.schedule.days > 1 or scenario.schedule.has_courses):
        return solve_week(scenario, on_progress)
    session = Session(scenario)
    plan = optimise(session, on_progress)
    return explained(session, plan) if explain or plan.status != "infeasible" else plan


def _solved_yielding(scenario: Scenario, on_progress: OnProgress | None) -> Plan:
    schedule = scenario.schedule and scenario.schedule.replace(days=1, pins=())
    floors, diet = least_lowering(scenario.model_copy(update={"schedule": schedule}))
    held = as_held(scenario, floors)
    if not diet:  # then the floors are not what stands in the way
        held = as_held(scenario, [Lowered(bound.name, bound.value, 0.0) for bound in yielding_floors(scenario)])
    plan = _solved(held, on_progress)
    if not diet and plan.found:  # the search for the least lowering ran out of time
        return Plan("time_limit", notes=("The time limit passed before the floors that must give way were found.",))
    if plan.status == "time_limit" and diet and not violations(held, diet):
        plan = replace(evaluate(held, diet), bound=plan.bound, notes=(STOPPED_EARLY,))
    return replace(plan, lowered=floors, notes=(*lowering_notes(scenario, floors), *plan.notes))


def _unpriced_notes(scenario: Scenario, plan: Plan) -> tuple[str, ...]:
    unpriced = [food.name for food in scenario.foods if food.price is None and food.included]
    if unpriced and scenario.needs_prices:
        return (f"Left out for want of a price: {listing(unpriced, most=5)}.",)
    eaten = {item.food for item in plan.items}
    if (used := [name for name in unpriced if name in eaten]) and any(food.price for food in scenario.foods):
        return (f"The cost is not known, as the plan holds food with no price: {listing(used, most=5)}.",)
    return ()
