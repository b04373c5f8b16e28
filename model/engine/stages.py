"""Solving a session: each aim in turn, holding the ones before it."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from ..domain.deviations import TIE_BREAK, allowance
from ..domain.plan import OnProgress, Outcome, Plan, Progress
from ..domain.scoring import checked
from .held_limits import Sum
from .session import Session, Solution

# An aim is held with the least of these slacks that the next solve accepts: exact holds fail on rounding.
_SLACKS = (1e-10, 1e-8, 1e-6)
_AGREEMENT = 1e-5
STOPPED_EARLY = "The time limit stopped the search, so a better plan may exist."
_NO_PLAN_YET = "The time limit passed before any plan was found. Allow more time, or simplify the problem."


def optimise(session: Session, on_progress: OnProgress | None = None) -> Plan:
    """The best plan, without an explanation if there is none. The session is left as it was."""
    scenario = session.scenario
    first, *later = _stages(session)
    watch = (lambda best, bound: on_progress(Progress(best, bound))) if on_progress else None
    outcome = session.minimise(first, watch=watch)
    if not outcome.found:
        notes = (_NO_PLAN_YET,) if outcome.status == "time_limit" else ()
        return Plan(outcome.status, bound=outcome.bound, notes=notes)
    values = session.polished_solution()
    prices = _shadow_prices(session) if has_shadow_prices(session) else None
    values, finished = _later_stages(session, [first, *later], values)
    plan = checked(scenario, session.items(values))
    proven = outcome.status == "optimal" and (
        finished if scenario.method == "lexicographic" else _reaches(session, plan, outcome)
    )
    if prices is not None:
        totals = tuple(replace(total, shadow_price=prices[total.nutrient]) for total in plan.nutrients)
        plan = replace(plan, nutrients=totals)
    return replace(
        plan,
        status="optimal" if proven else "feasible",
        bound=plan.objective if proven else min(outcome.bound or 0.0, plan.objective or 0.0),
        notes=(STOPPED_EARLY,) if session.seconds_left < 0.01 and not (proven and finished) else (),
    )


def _reaches(session: Session, plan: Plan, outcome: Outcome) -> bool:
    """Whether the objective, worked out by arithmetic, is as low as the solver claims."""
    best = outcome.objective or 0.0
    return session.is_anchored or (plan.objective or 0.0) <= best + _AGREEMENT * max(1.0, abs(best))


def has_shadow_prices(session: Session) -> bool:
    return not session.has_choices and session.scenario.method != "lexicographic"


def _stages(session: Session) -> list[Sum]:
    levels = [column for aim, column in session.scores.items() if aim != TIE_BREAK]
    stages = [{column: 1.0} for column in levels]
    if any(allowance(session.scenario, aim) for aim in session.scores):
        stages.append(dict.fromkeys(levels, 1.0))  # take back what a level gave up to no purpose
    if TIE_BREAK in session.scores:
        stages.append({session.scores[TIE_BREAK]: 1.0})
    return stages


def _later_stages(session: Session, stages: list[Sum], values: Solution) -> tuple[Solution, bool]:
    """The final solution, and whether every stage was proven."""
    allowances = {column: allowance(session.scenario, aim) for aim, column in session.scores.items()}
    held: dict[int, float] = {}
    finished = True
    for done, stage in pairwise(stages):
        # A level has its allowance once; held again, it stays where it is.
        held |= {column: values[column] + allowances.pop(column, 0.0) for column in done}
        outcome, values = _minimise_holding(session, stage, held, values)
        finished &= outcome.status == "optimal"
    return values, finished


def _minimise_holding(
    session: Session, stage: Sum, held: dict[int, float], values: Solution
) -> tuple[Outcome, Solution]:
    """The outcome of a stage, and the better of its solution and the one before."""
    # A linear solve starts from a basis that already keeps the hold, so it rarely needs any slack.
    for slack in _SLACKS if session.has_choices else (0.0, *_SLACKS):
        with session.holding({column: (None, value + slack * max(1.0, abs(value))) for column, value in held.items()}):
            outcome = session.minimise(stage)
            if outcome.found and (outcome.objective or 0.0) <= sum(values[column] for column in stage):
                values = session.polished_solution()
        if outcome.status != "infeasible":
            break
    return outcome, values


def _shadow_prices(session: Session) -> dict[str, float]:
    prices: dict[str, float] = defaultdict(float)
    for bound in session.scenario.target_bounds():
        prices[bound.name] += session.limits.price(bound)
    if goals := session.scenario.goals():
        values = session.solution()
        for g, goal in enumerate(goals):
            prices[goal.nutrient] += session.goal_price(g, values)
    return defaultdict(float, {key: price for key, price in prices.items() if abs(price) > 1e-12})
