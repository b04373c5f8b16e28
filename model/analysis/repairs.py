"""What to change when no diet exists: the nearest diet, and the smallest relaxations."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass

from ..domain.limits import ANY_RECIPE, ROW_KINDS, Bound, kind_of, measure
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import eaten_foods, evaluate
from ..engine.session import Session
from ..solving import attainable, solve
from .variants import one_day

_MOST_TRIED = 25
_QUOTIENT_STEPS = 20
_WIDENINGS = (0.0, 0.05, 0.15)
_SECONDS_A_WEEK = 2.0


@dataclass(frozen=True)
class Relaxation:
    """Limits as they are, and as they must become for a diet to exist."""

    before: tuple[Bound, ...]
    after: tuple[Bound, ...]

    @property
    def size(self) -> float:
        return sum(
            abs(new.value - old.value) / (old.value or 1) for old, new in zip(self.before, self.after, strict=True)
        )


@dataclass(frozen=True)
class Repair:
    nearest: Plan | None  # keeps the food amounts and misses the other limits by the least total percent
    relaxations: tuple[Relaxation, ...]  # single limits first, smallest first; each is enough by itself


def repair(scenario: Scenario, conflicts: Sequence[Bound]) -> Repair:
    """The ways out of an infeasible scenario, given its plan's `conflicts`."""
    scenario = attainable(scenario)
    session = Session(one_day(scenario))
    limits = [bound for bound in conflicts if bound.kind != "uses"]
    found = [Relaxation((b,), (new,)) for b in limits[:_MOST_TRIED] if (new := _relaxed_alone(session, b))]
    found.sort(key=lambda relaxation: relaxation.size)
    nearest, together = _nearest(session, conflicts)
    if together.before and together.before not in [relaxation.before for relaxation in found]:
        found.append(together)
    if session.scenario is not scenario:
        weeks = _Weeks(scenario)
        more_uses = weeks.more_uses([bound for bound in conflicts if bound.kind == "uses"])
        found = more_uses + [wide for relaxation in found if (wide := weeks.wide_enough(relaxation))]
    return Repair(nearest if together.before else None, tuple(found))


def _relaxed_alone(session: Session, bound: Bound) -> Bound | None:
    """The nearest value of one limit at which a diet exists, all others kept; None if there is none."""
    session.limits.set(bound, None)
    sign = -1.0 if bound.side == "min" else 1.0
    reached: float | None = None
    # A quotient is approached in steps (Dinkelbach); any other limit needs one solve.
    is_quotient = bound.kind in ROW_KINDS and ROW_KINDS[bound.kind].per(session.scenario, bound.name)
    for _ in range(_QUOTIENT_STEPS if is_quotient else 1):
        trial = bound if reached is None else bound._replace(value=reached)
        if not session.minimise(session.limits.objective(trial, sign)).found:
            break
        value = _measured(session, bound)
        if math.isinf(value) or (reached is not None and sign * (reached - value) < 1e-9):
            break
        reached = value
    session.limits.set(bound, bound.value)
    return None if reached is None or bound.is_kept_by(reached) else _rounded_outwards(bound, reached)


def _measured(session: Session, bound: Bound) -> float:
    items = session.items(session.polished_solution())
    return measure(session.scenario, bound, eaten_foods(session.scenario, items))


def _nearest(session: Session, conflicts: Sequence[Bound]) -> tuple[Plan | None, Relaxation]:
    scenario = session.scenario
    if not session.minimise(session.limits.add_elastics(scenario.limit_bounds())).found:
        return None, Relaxation((), ())
    plan = evaluate(scenario, session.items(session.polished_solution()))
    eaten = eaten_foods(scenario, plan.items)
    limits = sorted(scenario.limit_bounds(), key=lambda bound: bound not in conflicts)
    missed = {b: value for b in limits if not b.is_kept_by(value := measure(scenario, b, eaten))}
    if math.inf in missed.values():  # a quotient by nothing, which no limit allows
        return None, Relaxation((), ())
    return plan, Relaxation(tuple(missed), tuple(_rounded_outwards(b, value) for b, value in missed.items()))


def _rounded_outwards(bound: Bound, value: float) -> Bound:
    """Three significant digits, on the side that keeps the diet possible."""
    if value <= 1e-9 or kind_of(bound).is_count:
        return bound._replace(value=max(0, round(value)))
    decimals = max(0, 2 - math.floor(math.log10(value)))
    steps = value * 10**decimals
    whole = math.floor(steps + 1e-7) if bound.side == "min" else math.ceil(steps - 1e-7)
    return bound._replace(value=whole / 10**decimals)


class _Weeks:
    """Tries relaxations on a plan of several days, within one allowance of time."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario.replace(gap_pct=100, time_limit_s=min(scenario.time_limit_s, _SECONDS_A_WEEK))
        self._deadline = time.monotonic() + 3 * _SECONDS_A_WEEK

    def wide_enough(self, relaxation: Relaxation) -> Relaxation | None:
        """What lets one day exist may not let several different ones exist: widen it, or let that day repeat."""
        for extra in _WIDENINGS:
            after = tuple(
                _rounded_outwards(b, b.value * (1 + (extra if b.side == "max" else -extra))) for b in relaxation.after
            )
            if self._exists(after):
                return Relaxation(relaxation.before, after)
        schedule = self._scenario.schedule
        lifted = self._raised_uses([], max(0, schedule.days - (schedule.max_uses or 0)) if schedule else 0)
        both = Relaxation(relaxation.before + lifted.before, relaxation.after + lifted.after)
        return both if lifted.before != lifted.after and solve(self._scenario.with_bounds(both.after)).found else None

    def more_uses(self, uses: list[Bound]) -> list[Relaxation]:
        for extra in range(1, len(self._scenario.day_numbers) + 1 if uses else 0):
            if self._exists((raised := self._raised_uses(uses, extra)).after):
                return [raised]
        return []

    def _exists(self, after: Sequence[Bound]) -> bool:
        return time.monotonic() < self._deadline and solve(self._scenario.with_bounds(after)).found

    def _raised_uses(self, uses: list[Bound], extra: int) -> Relaxation:
        """The limit on all recipes, and the own limits of those in the conflict."""
        schedule = self._scenario.schedule
        own = {food.name for food in self._scenario.foods if food.max_uses is not None}
        before = [bound for bound in uses if bound.name in own]
        if schedule and schedule.max_uses and (len(before) < len(uses) or not uses):
            before.append(Bound("uses", ANY_RECIPE, "max", schedule.max_uses))
        return Relaxation(tuple(before), tuple(bound._replace(value=bound.value + extra) for bound in before))
