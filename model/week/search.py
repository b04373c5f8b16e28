"""The search for the best week: column generation, with a day as a column; a dive for a week; then closing the gap."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .branching import Branching
from .master import Master
from .menus import Menus, Pricing
from .portions import PROVEN
from .rules import Day, Floats, Menu, Rules

_GOOD_GAP = 0.01
_PROOF_WORK = 3e6  # spent on the last percent, when no gap is asked for
_WIDTHS = (150, 2_000, 10_000, 40_000, 160_000)
_NEARBY_WIDTH = 2_000
_NEW_DAYS = 20  # of each kind, in one round
_ROUNDS = 30
_STALLED = 1e-3  # a relative gain too small for another round
_HIGHEST_PENALTY = 1e4  # times a typical day's cost
_LIST_LENGTHS = (100, 400, 1_600, 6_400, 25_600)


class _Done(Exception):
    pass


class _Prices(NamedTuple):
    """Prices for the stocks, and what they prove."""

    stocks: Floats
    least: Floats  # no day of each kind costs less, prices included
    bound: float


class WeekSearch:
    """`week` and `cost` are the best found so far and `bound` is valid, even if an exception ends the search."""

    def __init__(self, menus: Menus, gap: float = 0.0, notify: Callable[["WeekSearch"], None] = lambda _: None) -> None:
        self.rules = rules = menus.rules
        self.menus, self.days, self.effort = menus, menus.days, menus.days.effort
        self.gap, self._notify = gap, notify
        self.week: list[Day] = []
        self.cost, self.bound = np.inf, self.days.matrix.least_cost
        self.prices = _Prices(np.zeros(len(rules.stock)), np.full(len(rules.kinds), -np.inf), -np.inf)
        self._master = Master(rules, self.effort, artificials=True)
        self._penalty = self._unit = 1.0

    @property
    def impossible(self) -> bool:
        """Whether it is proven that no week exists."""
        return not self.week and self.bound > (PROVEN if self.days.costless else np.finfo(float).max)

    def within(self, gap: float) -> bool:
        return bool(self.week) and self.bound >= self._cutoff(gap)

    def start(self) -> None:
        """Bound each kind of day alone, and try for a week by taking the best day that is left, again and again."""
        with suppress(_Done):
            free, left = self.prices.stocks, _Left(self.rules)
            for kind in range(len(self.rules.kinds)):
                for width in _WIDTHS:
                    found = self.menus.cheapest(Pricing(kind, free, left.stock), np.inf, count=1, width=width)
                    if found.menus or found.reach == np.inf:
                        break
                self.prices.least[kind] = found.least
                for value, menu in found.menus:
                    self._master.add(Day(kind, menu), value)
            self._raise_bound(float(self.prices.least @ self.rules.counts))
            typical = max((abs(self._cost(day)) for day in self._master.days), default=0.0)
            self._penalty = self._unit = typical if typical > PROVEN else 1.0
            while left.counts.any():
                kind = int(np.flatnonzero(left.counts)[0])
                # A recipe grows dearer as it runs out, or the last days would be left with nothing.
                prices = self._unit * (1 - left.stock / np.maximum(self.rules.stock, 1)) / self.days.meals
                found = self.menus.cheapest(Pricing(kind, prices, left.stock), np.inf, count=1, width=_WIDTHS[0])
                if not found.menus:
                    return
                for _ in range(-(-self.rules.counts.sum() // 7)):  # a long plan repeats days, to be ready sooner
                    if left.allows(day := Day(kind, found.menus[0][1])):
                        left.take(day)
            self._offer(left.taken)

    def improve(self, work: float) -> None:
        """Go on until the gap is proven or the work is spent."""
        with suppress(_Done), self.effort.at_most(work):
            self._check()
            for width in _WIDTHS:
                exact = self._generate(width)
                self._dive()
                if exact:
                    break
            for count in _LIST_LENGTHS:
                self._close(count, max(width, 8 * count))

    def adopt(self, week: list[Day]) -> None:
        """Start from a week that another search found."""
        with suppress(_Done):
            if week:
                self._offer(week)

    def _offer(self, week: list[Day]) -> None:
        cost = sum(map(self._cost, week))
        if cost < self._cutoff(0.0):
            self.week, self.cost = week, cost
            self._notify(self)
            for day in week:
                self._master.add(day, self._cost(day))
            self._check()

    def _cost(self, day: Day) -> float:
        return self.days.cost(day.menu)

    def _cutoff(self, gap: float) -> float:
        """What a week must cost less than, to be better by more than this gap."""
        return self.cost - max(max(gap, PROVEN) * abs(self.cost), 1e-8) if self.week else np.inf

    def _raise_bound(self, bound: float) -> None:
        if bound > self.bound:
            self.bound = float(bound)
            self._notify(self)
            self._check()

    def _check(self) -> None:
        if self.impossible or self.within(self.gap) or (self.week and self.days.costless):
            raise _Done
        if not self.gap and self.within(_GOOD_GAP):
            self.effort.shorten(_PROOF_WORK)

    def _relax(self, left: "_Left") -> tuple[float, list[Pricing], Floats]:
        """Solve the master for what is left: its cost, and for each kind of day the prices and its dual."""
        master = self._master
        master.require(left.counts, left.stock)
        master.set_penalty(self._penalty)
        if (value := master.solve()) == np.inf:
            return value, [], np.zeros(0)
        (kind_duals, prices), (servings, violation) = master.prices(), master.servings()
        if violation < 1e-9 and np.abs(servings - servings.round()).max() < 1e-9:
            self._offer(left.taken + master.week(servings))
        subproblems = [Pricing(kind, prices, left.stock) for kind in np.flatnonzero(left.counts).tolist()]
        return value, subproblems, kind_duals - 1e-8 * self._unit

    def _add(self, kind: int, menus: list[Menu]) -> int:
        return sum(self._master.add(Day(kind, menu), self.days.costs[menu]) for menu in menus)

    def _vary(self, left: "_Left", rounds: int) -> None:
        """Add days that differ in one meal from those the master serves, while that lowers its cost by much."""
        last = np.inf
        for _ in range(rounds):
            value, subproblems, kind_duals = self._relax(left)
            if last - value < _STALLED * abs(value):
                return
            last, added = value, 0
            served = [self._master.days[j] for j in np.flatnonzero(self._master.servings()[0] > 1e-9)]
            for pricing in subproblems:
                menus = [day.menu for day in served if day.kind == pricing.kind]
                added += self._add(
                    pricing.kind, self.menus.nearby(pricing, kind_duals[pricing.kind], menus, width=_NEARBY_WIDTH)
                )
            if not added:
                return

    def _generate(self, width: int) -> bool:
        """Add days that lower the master's cost, while this width serves. Returns whether provably none is left."""
        left = _Left(self.rules)
        while True:
            self._vary(left, _ROUNDS)
            value, subproblems, kind_duals = self._relax(left)
            if not subproblems:
                return False
            violated = self._master.servings()[1] > 1e-9
            least, best, added = kind_duals.copy(), kind_duals.copy(), 0
            for kind, pricing in enumerate(subproblems):
                found = self.menus.cheapest(pricing, kind_duals[kind], count=_NEW_DAYS, width=width, varied=True)
                least[kind] = min(found.least, kind_duals[kind])
                best[kind] = found.menus[0][0] if found.menus else kind_duals[kind]
                added += self._add(kind, [menu for _, menu in found.menus])
            bound = float(least @ left.counts - subproblems[0].prices @ left.stock)
            if bound > self.prices.bound:
                self.prices = _Prices(subproblems[0].prices, least, bound)
                self._raise_bound(bound)
            unseen = (best - least) @ left.counts  # what the width leaves unproven
            if (
                violated
                and not self.days.costless
                and self._penalty < _HIGHEST_PENALTY * self._unit
                and value - bound < 0.5 * abs(value)
            ):
                self._penalty *= 2
            elif not added:
                return bool(unseen <= PROVEN * max(abs(value), self._unit))
            elif unseen > (kind_duals - best) @ left.counts and width < _WIDTHS[-1]:
                return False

    def _dive(self) -> None:
        """Settle the days that the master serves most, and generate again for the rest."""
        left = _Left(self.rules)
        while left.counts.any():
            if left.taken:
                self._vary(left, rounds=1)
            if self._relax(left)[0] + sum(map(self._cost, left.taken)) >= self._cutoff(0.0):
                return
            servings, before = self._master.servings()[0], len(left.taken)
            for j in np.argsort(-servings, kind="stable")[: np.count_nonzero(servings > 1e-6)]:
                for _ in range(max(int(servings[j] + 0.1), len(left.taken) == before)):
                    if left.allows(self._master.days[j]):
                        left.take(self._master.days[j])
            if len(left.taken) == before:
                return
        self._offer(left.taken)

    def _close(self, count: int, width: int) -> None:
        """List the days nearest to the cheapest at the best prices, and choose the best week among them.

        A week costs at least the prices' bound plus what each of its days costs above the cheapest. So a week
        with a day that is not listed costs at least that bound plus the margin up to which the list is complete.
        """
        prices, least, bound = self.prices
        if bound == -np.inf:
            return
        margin = wanted = (self._cutoff(self.gap) if not self.days.costless else 2 * PROVEN) - bound + 1e-9
        days = list(self.week)
        for kind, cheapest in enumerate(least):
            found = self.menus.cheapest(
                Pricing(kind, prices, self.rules.stock), cheapest + wanted, count=count, width=width
            )
            margin = min(margin, found.reach - cheapest)
            days += [Day(kind, menu) for _, menu in found.menus]
        days += [d for d in self._master.days if self._cost(d) + prices @ self.rules.draws(d) < least[d.kind] + wanted]
        among_listed = np.inf
        if days:
            branching = Branching(self.rules, {day: self._cost(day) for day in days}, self.effort)
            among_listed = branching.run(lambda: self._cutoff(self.gap), self._offer, nodes=count)
        self._raise_bound(min(among_listed, bound + margin, self.cost))


class _Left:
    """The days still to fill, and the stock left for them."""

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self.counts, self.stock = rules.counts.astype(float), rules.stock.copy()
        self.taken: list[Day] = []

    def allows(self, day: Day) -> bool:
        return bool(self.counts[day.kind] and (self._rules.draws(day) <= self.stock).all())

    def take(self, day: Day) -> None:
        self.counts[day.kind] -= 1
        self.stock -= self._rules.draws(day)
        self.taken.append(day)
