"""The pricing problem of column generation: the cheapest menus at given duals, meal by meal, pruned by cuts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cuts import Cuts
from .days import ANY_COST, Days, solve_work
from .rules import Floats, Ints, Menu, Rules

_CHUNK = 1 << 16  # numbers handled at once; they should fit the processor's cache
_BATCH = 4  # programmes solved between two passes over the candidates
_MOST_NEW_CUTS = 64
_CREDIT_SAMPLE = 200  # candidates looked at to see which cuts ruled them out
# Candidates kept, as multiples of the search's width.
_KEPT_WHILE_BRANCHING, _KEPT_WHILE_LEARNING = 8, 4
_SOLVES_PER_MENU, _WIDTH_PER_SOLVE = 4, 4  # whole menus solved: for each one wanted, and one for so much width
_WANTED_PER_PICK, _CANDIDATES_PER_PICK = 4, 500  # a batch grows by one for so many
# Work in Effort's nominal microseconds: a fixed part for each pass, and a part for each number handled.
_WORK_PER_TERM = 0.003
_BRANCH_WORK, _BRANCH_EXTRA_TERMS = 60, 8
_APPLY_WORK, _APPLY_EXTRA_TERMS = 80, 10
_PICK_WORK, _CANDIDATES_PER_WORK = 100, 10
# What ruling out a candidate saves: a whole menu's solve, or work for each option of the next meal that grows with
# the meals after it, up to a few.
_SAVED_PER_MENU, _SAVED_PER_OPTION = 10.0, 0.15
_GROWTH_PER_MEAL, _MEALS_AHEAD = 3, 3
_TIE = 1e-10  # menus often tie by the thousand, and only rounding would tell them apart


class Pricing(NamedTuple):
    """One pricing problem: the kind of day to fill, the price of each stock, and what is left of each."""

    kind: int
    prices: Floats
    stock: Floats


class Found(NamedTuple):
    menus: list[tuple[float, Menu]]  # with their cost plus prices, cheapest first
    reach: float  # no menu below this is missing

    @property
    def least(self) -> float:
        """No menu at all is cheaper."""
        return min(self.reach, self.menus[0][0]) if self.menus else self.reach


class Menus:
    def __init__(self, rules: Rules, days: Days) -> None:
        self.rules, self.days = rules, days
        self.cuts = Cuts(len(rules.meal), days.meals)
        # A mix of recipes imitates a large meal worst, so those are settled first.
        self.order = sorted(range(days.meals), key=lambda meal: meal not in rules.mains)

    def cheapest(self, pricing: Pricing, below: float, *, count: int, width: int, varied: bool = False) -> Found:
        """Up to `count` menus whose cost plus prices lies below a threshold; if `varied`, each with other main meals.

        At most `width` part menus are carried from one meal to the next.
        """
        search = _Search(self, pricing, self.order, np.zeros((1, 0), dtype=np.intp), below, width)
        return search.run(count, len(self.rules.mains) if varied else len(self.order))

    def nearby(self, pricing: Pricing, below: float, menus: list[Menu], *, width: int) -> list[Menu]:
        """Menus below a threshold that differ from one of these in one meal. Quick, but it proves nothing."""
        found = []
        for meal in self.order if menus else ():
            order = [*(other for other in self.order if other != meal), meal]
            stems = np.unique(np.array(menus)[:, order[:-1]], axis=0)
            search = _Search(self, pricing, order, stems, below, width)
            found += [menu for _, menu in search.run(len(stems), len(order) - 1).menus]
        return found


class _Search:
    """Candidates are pairs of a `parent` (a row of `stems`, the meals settled so far) and the next `option`."""

    def __init__(self, menus: Menus, pricing: Pricing, order: list[int], stems: Ints, below: float, width: int) -> None:
        self.rules, self.days, self.cuts, self.order = menus.rules, menus.days, menus.cuts, order
        self.kind, self.below, self.width, self.reach = pricing.kind, min(below, ANY_COST), width, below
        prices = np.where(pricing.stock.round() >= 1, pricing.prices, np.inf)
        self.prices = self.rules.option_prices(pricing.kind, prices)
        self.surcharges = prices[len(self.rules.foods) :]
        self.room = self.rules.room(pricing.kind, pricing.stock)[self.rules.recipe]
        self.choices = [np.flatnonzero((self.rules.meal == meal) & (self.prices < np.inf)) for meal in order]
        self.stems, self.depth = stems, stems.shape[1]
        self.parent = self.option = np.zeros(0, dtype=np.intp)
        self.bounds = np.full(len(stems), -np.inf)

    def run(self, count: int, distinct: int) -> Found:
        """The menus found differ from each other within their first `distinct` meals."""
        if not all(map(len, self.choices)):
            return Found([], np.inf)
        self._branch()
        while self.depth + 1 < len(self.order) and len(self.bounds):
            self._learn()
            self._narrow(self.width)
            self.stems, self.depth = self._candidates(), self.depth + 1
            self._branch()
        return self._solve_cheapest(count, distinct)

    def _branch(self) -> None:
        """Give every stem each option of the next meal, and drop what the stored cuts rule out."""
        blocks = self.cuts.blocks(self.depth)
        first, inherited, most = (
            next(blocks, np.zeros(0, dtype=np.intp)),
            self.bounds,
            _KEPT_WHILE_BRANCHING * self.width,
        )
        parts = [(self.parent[:0], self.option[:0], self.bounds[:0])]
        for part in self._children(first, inherited):
            parts.append(part)
            if sum(len(bounds) for *_, bounds in parts) > 2 * most:
                self.parent, self.option, self.bounds = map(np.concatenate, zip(*parts, strict=True))
                self._narrow(most)
                parts = [(self.parent, self.option, self.bounds)]
        self.parent, self.option, self.bounds = map(np.concatenate, zip(*parts, strict=True))
        for block in blocks:
            self._narrow(max(self.width, most))
            most //= 2
            if not len(self.bounds):
                break
            before = len(self.bounds)
            if self._apply(block) * self._saving < before * len(block) * _WORK_PER_TERM and before < self.width:
                break

    def _children(self, block: Ints, inherited: Floats) -> Iterator[tuple[Ints, Ints, Floats]]:
        options, recipe = self.choices[self.depth], self.rules.recipe
        terms, rest = self._priced(block)
        own, step = terms[options].T.copy(), max(1, _CHUNK // len(options))
        for start in range(0, len(self.stems), step):
            stems = self.stems[start : start + step]
            self.days.effort.spend(
                _BRANCH_WORK + len(stems) * len(options) * (len(block) + _BRANCH_EXTRA_TERMS) * _WORK_PER_TERM / 2
            )
            sums = (terms[stems].sum(axis=1) + rest).T.copy()
            bounds = np.repeat(inherited[None, start : start + step], len(options), axis=0)
            for k in range(len(block)):
                np.maximum(bounds, own[k, :, None] + sums[k], out=bounds)
            alive = np.less(bounds.T, self.below)
            self._credit_sample(block, sums, own, alive)
            parent, place = np.nonzero(alive)
            option = options[place]
            fits = (recipe[stems][parent] == recipe[option, None]).sum(axis=1) < self.room[option]
            yield start + parent[fits], option[fits], bounds[place, parent][fits]

    def _credit_sample(self, block: Ints, sums: Floats, own: Floats, alive: NDArray[np.bool_]) -> None:
        if len(block):
            step = 1 + alive.size // _CREDIT_SAMPLE
            parent, place = np.divmod(np.arange(0, alive.size, step), alive.shape[1])
            best = (sums[:, parent] + own[:, place]).argmax(axis=0)
            self.cuts.credit(self.depth, block, step * np.bincount(best[~alive[parent, place]], minlength=len(block)))

    def _priced(self, block: Ints) -> tuple[Floats, Floats]:
        """These cuts' terms with prices, by option; and the least that the meals after this one add to each."""
        terms = self.cuts.terms[block]
        terms += self.prices
        rest = np.zeros(len(block))
        for options in self.choices[self.depth + 1 :]:
            rest += terms[:, options[0] : options[-1] + 1].min(axis=1)  # a meal's options are adjacent
        return terms.T, rest

    def _apply(self, block: Ints) -> int:
        """Raise the candidates' bounds by these cuts. Returns how many that rules out."""
        terms, rest = self._priced(block)
        step, before = max(1, _CHUNK // len(block)), len(self.bounds)
        if before > len(terms) // 2:
            terms = terms.copy()  # row by row in memory, for many look-ups
        self.days.effort.spend(_APPLY_WORK + (before + len(terms)) * (len(block) + _APPLY_EXTRA_TERMS) * _WORK_PER_TERM)
        for start in range(0, before, step):
            part = slice(start, start + step)
            parent = self.parent[part]
            fresh = np.concatenate([[True], parent[1:] != parent[:-1]])
            sums = np.tile(rest, (int(fresh.sum()), 1))
            for options in self.stems[parent[fresh]].T:
                sums += terms[options]
            values = sums[np.cumsum(fresh) - 1]
            values += terms[self.option[part]]
            best = values.argmax(axis=1)
            raised = values[np.arange(len(best)), best]
            self.cuts.credit(self.depth, block, np.bincount(best[raised >= self.below], minlength=len(block)))
            np.maximum(self.bounds[part], raised, out=self.bounds[part])
        self._keep(self.bounds < self.below)
        return before - len(self.bounds)

    @property
    def _saving(self) -> float:
        """The work saved by ruling out one candidate."""
        later = self.choices[self.depth + 1 :]
        if not later:
            return _SAVED_PER_MENU
        return len(later[0]) * _SAVED_PER_OPTION * float(_GROWTH_PER_MEAL ** min(len(later) - 1, _MEALS_AHEAD))

    def _learn(self) -> None:
        """Solve the relaxations of some candidates for new cuts, for as long as those pay their way."""
        later = [option for options in self.choices[self.depth + 1 :] for option in options.tolist()]
        cost = _BATCH * solve_work(len(self.prices), len(later))
        while len(self.bounds) * self._saving > 2 * cost:
            self._narrow(_KEPT_WHILE_LEARNING * self.width)
            sample = np.linspace(0, len(self.bounds) - 1, 2 * _BATCH + 1).astype(np.intp)[1::2]
            cuts = [self.days.relax([*stem, *later], self.prices) for stem in self._candidates(sample).tolist()]
            if self._apply(self.cuts.add(cuts)) * self._saving < cost:
                break

    def _solve_cheapest(self, count: int, distinct: int) -> Found:
        """Solve whole menus, lowest bound first, until the rest cannot be among the cheapest."""
        found: list[tuple[float, Menu]] = []
        unsolved, by_meal = _SOLVES_PER_MENU * count + self.width // _WIDTH_PER_SOLVE, np.argsort(self.order)
        varied = distinct < len(self.order)
        family = np.cumsum(np.diff(self.stems[:, :distinct], axis=0, prepend=-1).any(axis=1))
        while len(self.bounds) and unsolved > 0:
            self.days.effort.spend(_PICK_WORK + len(self.bounds) / _CANDIDATES_PER_WORK)
            extra = self._surcharges(by_meal)
            picked = np.flatnonzero(self.bounds + extra < self.below)
            picked = picked[np.argsort((self.bounds + extra)[picked], kind="stable")]
            if varied:
                picked = picked[np.sort(np.unique(family[self.parent[picked]], return_index=True)[1])]
            picked = picked[: _BATCH + max(count // _WANTED_PER_PICK, len(extra) // _CANDIDATES_PER_PICK)]
            if not len(picked):
                return Found(sorted(found), self.reach)
            menus = [tuple(menu) for menu in self._candidates(picked)[:, by_meal].tolist()]
            cuts = [self.days.solve(menu) for menu in menus if menu not in self.days.costs]
            values = self.prices[menus].sum(axis=1) + extra[picked] + [self.days.costs[menu] for menu in menus]
            cheap = values < self.below
            found += [(value, menu) for value, menu in zip(values.tolist(), menus, strict=True) if value < self.below]
            settled = family[self.parent[picked[cheap]]]
            if len(found) >= count:
                found = sorted(found)[:count]
                self.below = found[-1][0] - _TIE * max(1.0, abs(found[-1][0]))
                self.reach = min(self.reach, self.below)
            self.bounds[picked] = np.inf
            self._keep(self.bounds < self.below)
            if cuts:
                unsolved -= len(cuts)
                self._apply(self.cuts.add(cuts[:_MOST_NEW_CUTS]))
            if varied:
                akin = np.isin(family[self.parent], settled)
                self.reach = min(self.reach, self.bounds[akin].min(initial=np.inf))
                self._keep(~akin)
        return Found(sorted(found), min(self.reach, self.bounds.min(initial=np.inf)))

    def _surcharges(self, by_meal: Ints) -> Floats:
        """What each candidate pays for being like a day of the weeks to differ from."""
        if not len(self.surcharges):
            return np.zeros(len(self.bounds))
        like = self.rules.likeness(self.kind, self._candidates()[:, by_meal])
        total: Floats = np.where(like, self.surcharges, 0.0).sum(axis=1)
        return total

    def _candidates(self, which: Ints | slice = slice(None)) -> Ints:
        return np.column_stack([self.stems[self.parent[which]], self.option[which]])

    def _narrow(self, most: int) -> None:
        """Keep the most promising candidates. What is dropped unproven limits the search's reach."""
        if len(self.bounds) > most:
            line = np.partition(self.bounds, most)[most]
            self.reach = min(self.reach, line)
            kept, tied = self.bounds < line, np.flatnonzero(self.bounds == line)
            kept[tied[np.linspace(0, len(tied) - 1, most - np.count_nonzero(kept)).astype(np.intp)]] = True
            self._keep(kept)

    def _keep(self, kept: NDArray[np.bool_]) -> None:
        self.parent, self.option, self.bounds = self.parent[kept], self.option[kept], self.bounds[kept]
