"""The restricted master problem of column generation: how often to serve each known day. Its duals price the stocks."""

import numpy as np

from .effort import Effort
from .rules import Day, Floats, Rules


class Master:
    """Rows: one for each kind of day, then one for each stock. Columns: artificials, if any, then the days."""

    def __init__(self, rules: Rules, effort: Effort, *, artificials: bool) -> None:
        from ..engine.glpk import Linear

        self.rules, self.effort = rules, effort
        self.lp = Linear([(None, None)] * (len(rules.kinds) + len(rules.stock)))
        self.require(rules.counts.astype(float), rules.stock)
        self._first = len(rules.stock) if artificials else 0
        for stock in range(self._first):
            entries = np.zeros(self.lp.height)
            entries[len(rules.kinds) + stock] = -1.0
            self.lp.add_column(entries)
        self.days: list[Day] = []
        self._known: set[Day] = set()

    def require(self, counts: Floats, stock: Floats) -> None:
        """Fill this many days of each kind from this stock."""
        for row, count in enumerate(counts):
            self.lp.set_row_bounds(row, count, count)
        for row, left in enumerate(stock, len(counts)):
            self.lp.set_row_bounds(row, None, left)

    def set_penalty(self, penalty: float) -> None:
        """The cost of an artificial column, which lets a stock be exceeded. It caps the duals, which steadies them."""
        for column in range(self._first):
            self.lp.set_cost(column, penalty)

    def add(self, day: Day, cost: float) -> bool:
        """Whether the day is new."""
        if day in self._known:
            return False
        self.effort.spend(40)
        self.lp.add_column(np.concatenate([np.arange(len(self.rules.kinds)) == day.kind, self.rules.draws(day)]), cost)
        self._known.add(day)
        self.days.append(day)
        return True

    def solve(self, *, dual: bool = False) -> float:
        self.effort.spend(100 + self.lp.width * (0.5 + self.lp.height / 60))
        return self.lp.solve(dual=dual)

    def servings(self) -> tuple[Floats, float]:
        """How often each day is served, and by how much the stocks are exceeded in all."""
        values = self.lp.values()
        return values[self._first :], float(values[: self._first].sum())

    def week(self, servings: Floats) -> list[Day]:
        """The days of a solution in whole numbers."""
        return [self.days[j] for j in np.repeat(np.arange(len(servings)), servings.round().astype(int))]

    def prices(self) -> tuple[Floats, Floats]:
        """The duals: of each kind of day, and of each stock. A day below the first has a negative reduced cost."""
        duals, kinds = self.lp.duals(), len(self.rules.kinds)
        return duals[:kinds], np.maximum(-duals[kinds : kinds + len(self.rules.stock)], 0.0)
