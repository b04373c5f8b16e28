"""Why there is no plan: limits that cannot hold together, or a food that runs away."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..domain.eaten import Item, supplied
from ..domain.limits import Bound
from ..domain.membership import is_fixed
from ..domain.nutrients import describe
from ..domain.plan import Plan
from ..domain.scoring import eaten_foods
from .session import Session

_FAR_BELOW = -1e9  # where a falling objective is stopped, to see what it is made of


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
    fixed = {food.name for food in scenario.foods if is_fixed(food)}
    amounts = [] if scenario.schedule else [bound for bound in scenario.food_bounds() if bound.name not in fixed]
    return scenario.limit_bounds() + amounts


def bounds_in_play(session: Session, items: Iterable[Item]) -> list[Bound]:
    """`hard_bounds`, less those on foods that are not eaten."""
    present = {item.food for item in items}
    return [bound for bound in hard_bounds(session) if bound.kind != "food" or bound.name in present]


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
    elastics = session.limits.add_elastics(session.scenario.limit_bounds())
    outcome = session.minimise(elastics, relaxed=True)
    suspects = session.limits.pressing(bounds) if (outcome.objective or 0) > 1e-9 else bounds
    session.limits.close_elastics(elastics)
    return suspects


class _Search:
    """QuickXplain (Junker 2004): halve the candidates, keeping the earlier ones where there is a choice."""

    def __init__(self, session: Session, enforced: Sequence[Bound]) -> None:
        self.session = session
        self.enforced = set(enforced)

    def enforce(self, bounds: Sequence[Bound]) -> None:
        wanted = set(bounds)
        for bound in sorted(self.enforced ^ wanted):
            self.session.limits.set(bound, bound.value if bound in wanted else None)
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
    with session.holding({score: (_FAR_BELOW, None)}):
        session.minimise({score: 1.0}, relaxed=True)
        items = session.items(session.solution())
    minimised = session.scenario.minimised or ""
    return min(eaten_foods(session.scenario, items), key=lambda pair: supplied([pair], minimised))[0].name
