"""The linear programme of the week's totals: how often each dish is served, and how much of it in all.

It relaxes the week, so its duals bound every week, and they are the prices from which the search starts. A column is
one option with each person's least, largest or no portion. Columns are generated as their reduced costs call for them.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...engine.glpk import Linear
from ..effort import Effort
from ..rules import Floats
from .arrays import Arrays, must_eat
from .cuts import MealCuts

# What missing a limit by its whole size costs for a day, in usual portions.
_YIELDING_PENALTY, _HARD_PENALTY = 3e2, 3e4
_SHORTFALLS = (
    0.0,
    0.01,
    0.03,
    0.06,
    0.1,
    0.15,
    0.2,
    0.3,
    0.4,
    0.5,
    0.65,
    0.8,
    1.0,
)  # where their square is interpolated
_NEW_COLUMNS = 4  # of a place, in a round
_ROUNDS = 400
_IMPROVING, _PROVING = 1e-6, 0.03


class Prices(NamedTuple):
    limits: Floats  # by person and limit
    rules: Floats
    pins: Floats  # by option
    cuts: Floats  # by option
    cost: float  # the weight of the cost, with the budget's dual

    @classmethod
    def of_cost_alone(cls, arrays: Arrays) -> Self:
        by_option = np.zeros(len(arrays.place_of))
        return cls(np.zeros_like(arrays.limits), np.zeros_like(arrays.most), by_option, by_option, 1.0)


class Totals:
    """With a `shortfall_weight`, it minimises that times the squared shortfalls of floors, within the budget."""

    def __init__(self, arrays: Arrays, effort: Effort, shortfall_weight: float = 0.0) -> None:
        self.arrays, self._effort, self.shortfall_weight = arrays, effort, shortfall_weight
        self._most = arrays.most * np.ceil(arrays.days / arrays.span)
        pinned = Counter(arrays.pins.values())
        self._pinned, self._times = np.array(list(pinned), dtype=np.intp), np.array(list(pinned.values()), dtype=float)
        self._ends = np.stack([np.zeros_like(arrays.least), arrays.least, arrays.largest], axis=2)
        self._barred = np.zeros_like(self._ends)
        self._barred[:, :, 0] = np.where(arrays.may_skip, 0.0, np.inf)
        self._barred[:, :, 1:] = np.where(arrays.largest > 0, 0.0, np.inf)[:, :, None]
        self._barred[:, arrays.empty] = 0.0
        self._lp = Linear([*[(None, 0.0)] * arrays.limits.size, *[(arrays.days, arrays.days)] * len(arrays.places)])
        self._budget_row = self._lp.add_row(np.zeros(0))
        if shortfall_weight:
            self._lp.set_row_bounds(self._budget_row, None, arrays.budget)
        for times in self._times:
            self._lp.set_row_bounds(self._lp.add_row(np.zeros(0)), None, -times)
        self._first_rule = self._lp.height
        self._added: dict[int, Mapping[int, int]] = {}  # the weights of the rows that came when they were broken
        self._rule_rows: dict[int, int] = {}  # most rules never bind, and so have none
        self._cut_rows: list[int] = []
        self._cuts = MealCuts(arrays)
        self._columns: dict[int, int] = {}  # the option of each
        self._seen: set[tuple[int, bytes]] = set()
        self._add_misses()
        self.limits = arrays.limits
        self.prices = Prices.of_cost_alone(arrays)
        values, units = self.values(self.prices)
        for options in arrays.at_place:
            self._add(best := int(options[values[options].argmin()]), units[:, best])

    def _add_misses(self) -> None:
        arrays, lp = self.arrays, self._lp
        for row, yielding in enumerate(arrays.yielding.ravel().tolist()):
            if yielding and self.shortfall_weight:
                for low, high in pairwise(_SHORTFALLS):
                    self._add_miss(row, self.shortfall_weight * (low + high), (high - low) * arrays.days)
            else:
                self._add_miss(row, _YIELDING_PENALTY if yielding else _HARD_PENALTY)
        for row in range(self._budget_row, lp.height):
            self._add_miss(row, _HARD_PENALTY)

    def _add_miss(self, row: int, penalty: float, most: float | None = None) -> None:
        entries = np.zeros(row + 1)
        entries[row] = -1.0
        self._lp.add_column(entries, penalty, (0.0, most))

    def _add(self, option: int, units: Floats) -> bool:
        if (key := (option, units.tobytes())) in self._seen:
            return False
        self._seen.add(key)
        arrays, entries = self.arrays, np.zeros(self._lp.height)
        cost = float(arrays.cost[:, option] @ units)
        entries[: arrays.limits.size] = (arrays.coefficients[:, option] * units[:, None]).ravel()
        entries[arrays.limits.size + arrays.place_of[option]] = 1.0
        entries[self._budget_row] = cost
        entries[self._budget_row + 1 : self._first_rule] = -1.0 * (self._pinned == option)
        entries[self._first_rule :] = [weights.get(option, 0) for weights in self._added.values()]
        self._columns[self._lp.add_column(entries, 0.0 if self.shortfall_weight else cost)] = option
        return True

    def solve(self, limits: Floats) -> None:
        """Solve for these limits, which leaves `prices`, `served` (by option) and `missed` (by person and limit)."""
        arrays, lp = self.arrays, self._lp
        self.limits = limits
        for row, limit in enumerate(limits.ravel().tolist()):
            lp.set_row_bounds(row, None, limit * arrays.days)
        for _ in range(_ROUNDS):
            self._effort.spend(lp.height * len(self._columns) / 4)
            lp.solve(dual=False)
            duals, solution = lp.duals(), lp.values()
            self.prices = self._prices(np.maximum(-duals, 0.0))
            options, servings = list(self._columns.values()), solution[list(self._columns)]
            self.served: Floats = np.bincount(options, servings, len(arrays.place_of)).astype(float)
            self.missed = solution[: limits.size].reshape(limits.shape) / arrays.days  # only without a shortfall weight
            has_grown = self._add_rules() | self._add_columns(duals[limits.size : self._budget_row])
            # Cuts come last, so that a proof which the rules alone can give is one that names them.
            if not has_grown and (self.is_impossible() or not self._add_cuts()):
                return

    def _prices(self, duals: Floats) -> Prices:
        rules, (pins, cuts) = np.zeros_like(self._most), np.zeros((2, len(self.arrays.place_of)))
        rules[list(self._rule_rows)] = duals[list(self._rule_rows.values())]
        pins[self._pinned] = duals[self._budget_row + 1 : self._first_rule]
        for row in self._cut_rows:
            cuts[list(self._added[row])] += duals[row] * np.array(list(self._added[row].values()))
        cost = float(duals[self._budget_row]) if self.shortfall_weight else 1.0
        return Prices(duals[: self.limits.size].reshape(self.limits.shape), rules, pins, cuts, cost)

    def _add_rules(self) -> bool:
        broken = np.flatnonzero(self.arrays.weights @ self.served > self._most + 1e-7).tolist()
        new = [q for q in broken if q not in self._rule_rows]
        self._rule_rows |= {q: self._add_row(self.arrays.rules[q].weights, self._most[q]) for q in new}
        return bool(new)

    def _add_cuts(self) -> bool:
        new = [weights for weights in self._cuts.broken_by(self.served) if weights not in self._added.values()]
        self._cut_rows += [self._add_row(weights, 0.0) for weights in new]
        return bool(new)

    def _add_row(self, weights: Mapping[int, int], most: float) -> int:
        entries = np.zeros(self._lp.width)
        entries[list(self._columns)] = [weights.get(option, 0) for option in self._columns.values()]
        self._lp.set_row_bounds(row := self._lp.add_row(entries), None, most)
        self._add_miss(row, _HARD_PENALTY)
        self._added[row] = weights
        return row

    def _add_columns(self, place_duals: Floats) -> bool:
        (values, units), added = self.values(self.prices), False
        for options, dual in zip(self.arrays.at_place, place_duals, strict=True):
            for option in options[np.argsort(values[options], kind="stable")[:_NEW_COLUMNS]].tolist():
                if values[option] < dual - _IMPROVING * max(1.0, abs(dual)):
                    added |= self._add(option, units[:, option])
        return added

    def values(self, prices: Prices) -> tuple[Floats, Floats]:
        """What serving each option once comes to at these prices, and the portions with which it comes to least."""
        arrays = self.arrays
        rates = prices.cost * arrays.cost + (arrays.coefficients @ prices.limits[:, :, None])[:, :, 0]
        values = rates[:, :, None] * self._ends + self._barred
        eating = values[:, :, 1:]
        eaters = must_eat(eating.min(axis=2) - values.min(axis=2), arrays.fewest_eaters)
        end = np.where(eaters, 1 + eating.argmin(axis=2), values.argmin(axis=2))
        units = np.take_along_axis(self._ends, end[:, :, None], axis=2)[:, :, 0]
        return (rates * units).sum(axis=0) + arrays.weights.T @ prices.rules + prices.cuts - prices.pins, units

    def _lagrangian(self, prices: Prices, limits: Floats) -> float:
        values, arrays = self.values(prices)[0], self.arrays
        day = sum(values[options].min() for options in arrays.at_place) - (prices.limits * limits).sum()
        return float(arrays.days * day - prices.rules @ self._most + prices.pins[self._pinned] @ self._times)

    def bound(self, limits: Floats) -> float:
        """No week within these limits has a lower objective, whether or not the programme was solved for them."""
        arrays, prices = self.arrays, self.prices
        if not self.shortfall_weight:
            return self._lagrangian(prices, limits) * arrays.cost_unit
        eased = arrays.days * (prices.limits[arrays.yielding] ** 2).sum() / (4 * self.shortfall_weight)
        least = self._lagrangian(prices, arrays.limits) - prices.cost * arrays.budget - eased
        return max(0.0, float(least) / (self.shortfall_weight * arrays.days))

    def is_impossible(self) -> bool:
        """Whether the prices prove that no week keeps the rules and the limits that cannot yield (Farkas' lemma)."""
        prices = self.prices._replace(limits=self.prices.limits * ~self.arrays.yielding)
        if self.shortfall_weight:
            return self._lagrangian(prices, self.limits) - prices.cost * self.arrays.budget > _IMPROVING * _HARD_PENALTY
        return self._lagrangian(prices._replace(cost=0.0), self.limits) > _IMPROVING * _HARD_PENALTY

    def proving_limits(self) -> NDArray[np.bool_]:
        """Those whose prices carry that proof."""
        return (self.prices.limits > _PROVING * _HARD_PENALTY) & ~self.arrays.yielding

    def proving_rules(self) -> NDArray[np.bool_]:
        return self.prices.rules > _HARD_PENALTY / 2
