"""Lowering as few floors as will let a diet exist, by as little as it can."""

import math
from typing import NamedTuple

from ..domain.eaten import Item
from ..domain.limits import Bound
from ..domain.nutrients import COST
from ..domain.plan import Lowered
from ..domain.scenario import Scenario
from .session import Session

_NO_SHORTFALL = 1e-7
# A floor is held in full if that adds no more than this to the others' summed shortfall.
_WORTH_OF_A_FLOOR = 0.25
_GAP_PCT = 3.0  # of the summed shortfall; proving the last of it takes many times as long


class Lowering(NamedTuple):
    floors: tuple[Lowered, ...] = ()
    diet: tuple[Item, ...] = ()  # one that keeps them, whatever it costs


def yielding_floors(scenario: Scenario) -> list[Bound]:
    marked = {row.nutrient for row in scenario.targets if row.may_yield and row.min}
    return [bound for bound in scenario.target_bounds() if bound.side == "min" and bound.name in marked]


def least_lowering(day: Scenario) -> Lowering:
    """No floors where a diet exists without lowering any, or where lowering them all would not help.

    A budget is set aside: want of money never lowers a floor.
    """
    if not (floors := yielding_floors(day)):
        return Lowering()
    session = Session(day.model_copy(update={"gap_pct": max(day.gap_pct, _GAP_PCT) if day.gap_pct else 0}))
    for bound in day.target_bounds():
        if bound.name == COST:
            session.limits.set(bound, None)
    columns = {bound: next(iter(session.limits.add_elastics([bound]))) for bound in floors}
    shortfall = dict.fromkeys(columns.values(), 1.0)
    with session.holding(dict.fromkeys(_restored(session, shortfall), (0.0, 0.0))):
        values = session.polished_solution() if session.minimise(shortfall).found else None
    if values is None:  # least portions rule out what the linear relaxation allowed
        if not session.minimise(shortfall).found:
            return Lowering()
        values = session.polished_solution()
    short = {bound: values[column] for bound, column in columns.items() if values[column] > _NO_SHORTFALL}
    lowered = (Lowered(bound.name, bound.value, _in_whole_percent(bound.value, by)) for bound, by in short.items())
    return Lowering(tuple(lowered), tuple(session.items(values)))


def _restored(session: Session, shortfall: dict[int, float]) -> list[int]:
    """The floors that fall short at the least summed shortfall, yet can be held cheaply. Nearest first."""
    least = session.minimise(shortfall, relaxed=True).objective
    if least is None:
        return []
    values = session.solution()
    restored: list[int] = []
    for column in sorted((column for column in shortfall if values[column] > _NO_SHORTFALL), key=values.__getitem__):
        with session.holding(dict.fromkeys([*restored, column], (0.0, 0.0))):
            trial = session.minimise(shortfall, relaxed=True).objective
            if trial is None or trial > least + _WORTH_OF_A_FLOOR:
                continue
            now = session.solution()
        if _count(now, shortfall) < _count(values, shortfall):
            restored.append(column)
            least, values = trial, now
    return restored


def _count(values: list[float], shortfall: dict[int, float]) -> int:
    return sum(values[column] > _NO_SHORTFALL for column in shortfall)


def _in_whole_percent(required: float, shortfall: float) -> float:
    """Rounded down, which leaves the aim some room to choose among diets."""
    return float(f"{required * max(0, math.floor(100 * (1 - shortfall) + 1e-6)) / 100:.12g}")
