"""Which goals a plan misses, and what holds each back."""

from dataclasses import dataclass

from ..domain.deviations import penalty
from ..domain.limits import Bound
from ..domain.plan import Plan
from ..domain.targets import Goal
from ..engine.conflicts import bounds_in_play
from ..engine.session import Session
from ..engine.stages import optimise


@dataclass(frozen=True)
class MissedGoal:
    goal: Goal
    total: float
    best_alone: float  # the nearest it gets when no other goal counts
    limits: tuple[Bound, ...]  # the hard limits that stop it there
    rivals: tuple[str, ...]  # the nutrients whose goals suffer when it gets there

    @property
    def reachable(self) -> bool:
        return not _misses(self.goal, self.best_alone)


def missed_goals(session: Session, plan: Plan) -> tuple[MissedGoal, ...]:
    """The goals missed on the day's total. The session is left as it was."""
    schedule = session.scenario.schedule
    if schedule and schedule.carry == "printed":
        return ()  # that recursion never compares the day's total with its goal
    goals = enumerate(session.scenario.goals())
    return tuple(_explain(session, plan, g, goal) for g, goal in goals if _misses(goal, plan.total(goal.nutrient)))


def _miss(goal: Goal, total: float) -> float:
    return penalty(goal, (goal.target - total) / (goal.target or 1.0))


def _misses(goal: Goal, total: float) -> bool:
    return _miss(goal, total) > 1e-3 * goal.weight  # a smaller miss would round away


def _explain(session: Session, plan: Plan, g: int, goal: Goal) -> MissedGoal:
    total = plan.total(goal.nutrient)
    column = session.miss(g, short=total < goal.target)
    session.restart_clock()
    if not session.minimise({column: 1.0}).found:
        return MissedGoal(goal, total, total, (), ())
    values = session.solution()
    best = sum(values[j] for j in session.total(goal.nutrient)) if values[column] > 1e-9 else goal.target
    with session.choices_fixed(values):
        session.minimise({column: 1.0}, relaxed=True)
        limits = session.limits.pressing(bounds_in_play(session, session.items(values)))
        limits.sort(key=lambda bound: -abs(bound.value * session.limits.price(bound)))
    with session.holding({column: (0.0, values[column] * (1 + 1e-7) + 1e-9)}):
        forced = optimise(session)
    worse = {
        other.nutrient: _miss(other, forced.total(other.nutrient)) - _miss(other, plan.total(other.nutrient))
        for other in session.scenario.goals()
        if forced.found and other.nutrient != goal.nutrient
    }
    rivals = sorted((nutrient for nutrient in worse if worse[nutrient] > 1e-4), key=lambda nutrient: -worse[nutrient])
    return MissedGoal(goal, total, best, tuple(limits) if _misses(goal, best) else (), tuple(rivals))
