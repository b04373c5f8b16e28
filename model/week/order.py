"""Ordering the days so that a recipe's repeats lie apart."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import checked
from ..domain.shared_scoring import score_shared
from ..domain.sharing import SharedMenus
from .rules import Floats, Ints, as_shared, schedule_of

_SHUFFLED_DAYS = 60  # eight more starts for a week, none for a season
_SWEEPS = 6


def spread_repeats(scenario: Scenario | SharedMenus, plan: Plan) -> Plan:
    """The same days in an order in which repeats lie apart. A day with a pin stays where it is.

    If that order would break a rule on spacing, the plan stays as it is.
    """
    scenario = as_shared(scenario)
    schedule = scenario.schedule if isinstance(scenario, SharedMenus) else schedule_of(scenario)
    if not plan.found or schedule.days == 1:
        return plan
    served = Counter(key[:2] for key in {(item.food, item.day, item.meal, item.course) for item in plan.items})
    names = dict.fromkeys(item.food for item in plan.items)
    times = np.array([[served[name, day] for name in names] for day in range(1, schedule.days + 1)], dtype=float)
    pinned = {pin.day - 1 for pin in schedule.pins}
    order = _best_order(times @ times.T, np.array([d for d in range(schedule.days) if d not in pinned], dtype=np.intp))
    new_day = {old + 1: new for new, old in enumerate(order, 1)}
    items = [replace(item, day=new_day[item.day or 1]) for item in plan.items]
    if isinstance(scenario, SharedMenus):
        moved = score_shared(scenario, items, plan.lowered)
    else:
        moved = checked(scenario, sorted(items, key=lambda item: (item.day, item.meal)))
    return replace(plan, items=moved.items, nutrients=moved.nutrients) if moved.found else plan


def _best_order(shared: Floats, free: Ints) -> list[int]:
    """The least crowded of the orders reached from the given one and from a few shuffles."""
    days = np.arange(len(shared))
    nearness = 1.0 / np.maximum(np.abs(days[:, None] - days), 1) ** 2
    np.fill_diagonal(nearness, 0.0)
    np.fill_diagonal(shared, 0.0)
    shuffler, orders = np.random.default_rng(0), []
    for start in range(1 + _SHUFFLED_DAYS // len(days)):
        order = days.copy()
        order[free] = shuffler.permutation(free) if start else free
        _exchange(order, free, shared, nearness)
        orders.append(order.tolist())
    best: list[int] = min(orders, key=lambda order: round((shared[np.ix_(order, order)] * nearness).sum(), 9))
    return best


def _exchange(order: Ints, free: Ints, shared: Floats, nearness: Floats) -> None:
    """Exchange two days while that lowers the crowding: the sum of shared recipes / distance² over pairs of days."""
    crowding = shared[:, order] @ nearness  # what each day would add at each place
    for _ in range(_SWEEPS):
        before = order.copy()
        for i in free:
            day, others = order[i], order[free]
            change = crowding[day, free] + crowding[others, i] - crowding[day, i] - crowding[others, free]
            change += 2 * shared[day, others] * nearness[i, free]
            if change.min() < -1e-6:
                j = free[change.round(9).argmin()]
                crowding += np.outer(shared[order[j]] - shared[day], nearness[i] - nearness[j])
                order[[i, j]] = order[[j, i]]
        if (order == before).all():
            return
