"""From a scenario to a plan, or to the reason why there is none."""

from dataclasses import replace

from .domain.largest import largest_choice_notes
from .domain.plan import OnProgress, Plan
from .domain.scenario import Scenario
from .domain.words import listing
from .engine.conflicts import explained
from .engine.session import Session
from .engine.stages import optimise
from .week import solve_week


def solve(scenario: Scenario, on_progress: OnProgress | None = None) -> Plan:
    """Solve with GLPK in this process. `on_progress` hears of better plans and bounds during a search.

    "No diet exists" is a Plan with the status "infeasible" and its `conflicts`, not an exception.
    """
    if scenario.schedule and scenario.schedule.days > 1:
        plan = solve_week(scenario, on_progress)
    else:
        session = Session(scenario)
        plan = explained(session, optimise(session, on_progress))
    return replace(plan, notes=plan.notes + _unpriced_notes(scenario, plan) + largest_choice_notes(scenario, plan))


def _unpriced_notes(scenario: Scenario, plan: Plan) -> tuple[str, ...]:
    unpriced = [food.name for food in scenario.foods if food.price is None and food.included]
    if unpriced and scenario.needs_prices:
        return (f"Left out for want of a price: {listing(unpriced, most=5)}.",)
    eaten = {item.food for item in plan.items}
    if (used := [name for name in unpriced if name in eaten]) and any(food.price for food in scenario.foods):
        return (f"The cost is not known, as the plan holds food with no price: {listing(used, most=5)}.",)
    return ()
