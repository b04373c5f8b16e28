"""The best whole week from a list of days, by branch and bound on GLPK's linear programmes.

GLPK's own search has no limit but the clock, and branches on single days, which hardly moves the bound
when many are nearly alike. This one branches on how many days have a dish, or a pair of dishes.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import combinations, count

import numpy as np

from .effort import Effort
from .master import Master
from .rules import Day, Floats, Rules

Feature = tuple[tuple[int, int], ...]  # (place, value) pairs; the places are the meals, then the kind
Node = dict[Feature, tuple[float | None, float | None]]
_WHOLE = 1e-6


class Branching:
    def __init__(self, rules: Rules, costs: Mapping[Day, float], effort: Effort) -> None:
        self.master = Master(rules, effort, artificials=False)
        for day, cost in costs.items():
            self.master.add(day, cost)
        self._table = np.array([(*day.menu, day.kind) for day in costs])
        self._sizes = [meal.share_pct + 1 for meal in rules.schedule.meals] + [100.0]
        self._rows: dict[Feature, int] = {}
        self._held: Node = {}

    def run(self, cutoff: Callable[[], float], offer: Callable[[list[Day]], None], nodes: int) -> float:
        """Offer weeks that cost less than the cutoff. Returns a lower bound on the weeks not offered."""
        ticket, pruned = count(), np.inf
        waiting: list[tuple[float, int, Node]] = [(-np.inf, next(ticket), {})]
        while waiting and waiting[0][0] < cutoff() and nodes > 0:
            node = heapq.heappop(waiting)[2]
            while (value := self._solve(node)) < cutoff():  # plunge, since whole weeks lie deep
                nodes -= 1
                servings = self.master.servings()[0]
                if (split := self._split(servings)) is None:
                    offer(self.master.week(servings))
                    break
                feature, total = split
                low, high = node.get(feature, (None, None))
                heapq.heappush(waiting, (value, next(ticket), node | {feature: (low, float(np.floor(total)))}))
                node = node | {feature: (float(np.ceil(total)), high)}
            pruned = min(pruned, value)
        return min(pruned, waiting[0][0]) if waiting else pruned

    def _solve(self, node: Node) -> float:
        lp = self.master.lp
        for feature in self._held | node:
            if feature not in self._rows:
                places, values = zip(*feature, strict=True)
                self._rows[feature] = lp.add_row((self._table[:, places] == values).all(axis=1).astype(float))
            if self._held.get(feature) != node.get(feature):
                lp.set_row_bounds(self._rows[feature], *node.get(feature, (None, None)))
        self._held = node
        return self.master.solve(dual=True)

    def _split(self, servings: Floats) -> tuple[Feature, float] | None:
        """A feature that a fractional number of days have, and that number. Large meals go first."""
        served = np.flatnonzero(servings > _WHOLE)
        if np.abs(servings - servings.round()).max() < _WHOLE:
            return None
        days = [(tuple(enumerate(self._table[j].tolist())), float(servings[j])) for j in served]
        for sizes in ((1, 2), (len(self._sizes),)):
            totals: dict[Feature, float] = defaultdict(float)
            for dishes, times in days:
                for size in sizes:
                    for feature in combinations(dishes, size):
                        totals[feature] += times
            split = [(feature, total) for feature, total in totals.items() if abs(total - round(total)) >= _WHOLE]
            if split:
                return max(split, key=self._promise)
        return None

    def _promise(self, split: tuple[Feature, float]) -> float:
        feature, total = split
        return abs(total - round(total)) * min(self._sizes[place] for place, _ in feature) ** 2 / len(feature)
