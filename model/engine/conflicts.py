"""Why there is no plan: limits that cannot hold together, or a food that runs away."""

from collections.abc import Sequence
from dataclasses import replace

from ..domain.nutrients import describe
from ..domain.plan import Plan
from ..domain.targets import Bound
from .session import Session


class OutOfTime(Exception):
    pass


def explained(session: Session, plan: Plan) -> Plan:
    """The plan, with the cause named if it is infeasible or unbounded."""
    if plan.status == "infeasible":
        conflict, minimal = minimal_conflict(session)
        notes = () if minimal else ("The time limit passed, so some of these limits may not be in the conflict.",)
        return replace(plan, conflicts=tuple(conflict), notes=notes)
    if plan.status == "unbounded":
        aim = describe(session.scenario.minimised or "").label
        note = f"{runaway_food(session)} runs away: more of it always lowers {aim}. Give it a maximum amount."
        return replace(plan, notes=(note,))
    return plan


def hard_bounds(session: Session) -> list[Bound]:
    """The limits that a conflict can name. A recipe's portion size is part of the recipe."""
    scenario = session.scenario
    return scenario.limit_bounds() + ([] if scenario.schedule else scenario.food_bounds())


def add_elastics(session: Session) -> dict[int, Bound]:
    """Let every limit on the whole diet give way. Each new column measures its fraction of the limit."""
    columns = {}
    for bound in session.scenario.limit_bounds():
        size = bound.value or 1.0
        if bound.kind == "share":  # the row is in kcal; a usual day's energy sizes it well enough
            size *= 2000 / 100
        for day in session.scenario.day_numbers:
            entry = {session.limit_row(bound, day): size if bound.side == "min" else -size}
            columns[session.problem.add_column(entry)] = bound
    return columns


def pressing(session: Session, bounds: list[Bound]) -> list[Bound]:
    """The limits that the last linear solution presses against: those with a dual value."""
    problem = session.problem

    def presses(bound: Bound) -> bool:
        if bound.kind != "food":
            return any(abs(problem.dual(session.limit_row(bound, day))) > 1e-12 for day in session.scenario.day_numbers)
        price = session.food_dual(bound.name)
        return price > 1e-12 if bound.side == "min" else price < -1e-12

    return [bound for bound in bounds if presses(bound)]


def minimal_conflict(session: Session) -> tuple[list[Bound], bool]:
    """Limits that no diet keeps together, and whether time sufficed to show that each is needed.

    The session must be infeasible, and is left as it was.
    """
    everything = hard_bounds(session)
    suspects = _suspects(session, everything)
    search = _Search(session, everything)
    try:
        if len(suspects) == len(everything) or search.diet_exists(suspects):
            suspects = everything
        return search.reduce([], suspects, test_first=True), True
    except OutOfTime:
        return suspects, False
    finally:
        search.enforce(everything)


def _suspects(session: Session, bounds: list[Bound]) -> list[Bound]:
    """The limits that hold back the least violation. Its duals prove that they conflict, if it is above 0."""
    problem, elastics = session.problem, add_elastics(session)
    outcome = session.minimise(dict.fromkeys(elastics, 1.0), relaxed=True)
    suspects = pressing(session, bounds) if (outcome.objective or 0) > 1e-9 else bounds
    for column in elastics:
        problem.set_column_bounds(column, 0.0, 0.0)
    return suspects


class _Search:
    """QuickXplain (Junker 2004): halve the candidates, keeping the earlier ones where there is a choice."""

    def __init__(self, session: Session, enforced: Sequence[Bound]) -> None:
        self.session = session
        self.enforced = set(enforced)

    def enforce(self, bounds: Sequence[Bound]) -> None:
        wanted = set(bounds)
        for bound in sorted(self.enforced ^ wanted):
            self.session.set_bound(bound, bound.value if bound in wanted else None)
        self.enforced = wanted

    def diet_exists(self, bounds: Sequence[Bound]) -> bool:
        self.enforce(bounds)
        outcome = self.session.minimise({})
        if outcome.status == "time_limit" or self.session.seconds_left < 0:
            raise OutOfTime
        return outcome.found

    def reduce(self, kept: list[Bound], candidates: list[Bound], test_first: bool) -> list[Bound]:
        if test_first and not self.diet_exists(kept):
            return []
        if len(candidates) <= 1:
            return candidates
        front, back = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
        from_back = self.reduce(kept + front, back, True)
        return self.reduce(kept + from_back, front, bool(from_back)) + from_back


def runaway_food(session: Session) -> str:
    """The food that grows most as an unbounded objective falls."""
    score = next(iter(session.scores.values()))
    session.problem.set_column_bounds(score, -1e9, None)
    session.minimise({score: 1.0}, relaxed=True)
    values = session.problem.values()
    session.problem.set_column_bounds(score, None, None)
    minimised = session.scenario.minimised or ""
    pulls = [
        (p.food.per_unit(minimised) or 0.0) * values[j] for p, j in zip(session.portions, session.amounts, strict=True)
    ]
    return session.portions[pulls.index(min(pulls))].food.name
