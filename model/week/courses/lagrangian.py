"""A week in the making, and its augmented Lagrangian.

Limits and rules may be broken on the way, at their price plus a quadratic penalty. The prices start as the duals of
the week's totals, and follow the misses. All is in usual portions: costs, and what a portion adds to a limit.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..effort import Effort
from ..rules import Floats, Ints
from .arrays import Arrays, Week, must_eat
from .totals import Prices

Singles = NDArray[np.float32]
Spot = tuple[int, int]  # a day and a place, from 0
KEPT = 1e-9  # the fraction of a limit that is rounding, not a miss
_LEVELS = 5  # the portions that are tried of a dish without steps
_GROWTH, _RULE_GROWTH, _HIGHEST_PENALTY = 1.3, 2.0, 1e5
_MARGIN = 0.1  # how far inside a broken limit the search is made to aim
_FIRM_DAYS, _FIRM_PENALTY = 2, 1e7  # a rule within so many days is not traded, so it has no price
_SHORT_PENALTY = 100.0
BARRED = 1e30
_CHANGES = np.array([[0.0], [1.0], [-1.0]])


class _Place(NamedTuple):
    options: Ints
    units: Floats  # by person, option and level; level 0 is no portion
    adds: Singles  # by person, option and level together, and limit
    cost: Singles
    barred: Singles
    rules: Ints  # those that count any of the options
    weights: Floats  # by option and rule


class Lagrangian:
    def __init__(
        self, arrays: Arrays, offered: Sequence[Ints], limits: Floats, effort: Effort, most_steps: int
    ) -> None:
        self.arrays, self.limits, self._effort = arrays, limits, effort
        people, self._daily = len(limits), int((~arrays.weekly).sum())
        middles = arrays.coefficients * ((arrays.least + arrays.largest) / 2)[:, :, None]
        self._usual = np.sqrt(np.mean([(middles[:, options] ** 2).mean(axis=1) for options in offered], axis=0))
        self._usual[self._usual == 0] = 1.0
        self._scale = np.where(arrays.weekly, arrays.days, 1.0) / self._usual  # from fractions to usual portions
        self._places = [self._place(options, most_steps) for options in offered]
        starts = arrays.days - arrays.span + 1  # a rule has a row for each run of days
        self._first_row, self._rule_of = np.cumsum(starts) - starts, np.repeat(np.arange(len(starts)), starts)
        self._firm = (arrays.span <= _FIRM_DAYS)[self._rule_of]
        self.spots = [(d, s) for d in range(arrays.days) for s in range(len(offered))]
        self._windows = {spot: self._window(*spot) for spot in self.spots}
        self.choices: dict[Spot, Floats] = {}
        self.restrict({spot: [option] for spot, option in arrays.pins.items()})
        self._give = np.zeros((people, 1, limits.shape[1]))
        self.cost_weight = 1.0
        self.caution = 0.0  # how far inside every limit the search aims
        self._people = np.arange(people)
        self._work = [70 + place.adds.size / 1000 for place in self._places]
        self.has_steps = bool(arrays.step.any())

    def _place(self, options: Ints, most_steps: int) -> _Place:
        arrays = self.arrays
        least, largest, step = (table[:, options, None] for table in (arrays.least, arrays.largest, arrays.step))
        steps = np.where(step > 0, np.rint((largest - least) / np.where(step > 0, step, 1.0)), _LEVELS - 1)
        steps = np.where(largest > least, steps, 0.0)
        tried = np.minimum(steps, most_steps - 1)
        level = np.arange(tried.max() + 1)
        units = least + (largest - least) * np.rint(level * steps / np.maximum(tried, 1)) / np.maximum(steps, 1)
        is_empty = (options >= len(arrays.options))[:, None]
        allowed = np.concatenate([arrays.may_skip[:, options, None], (level <= tried) & ((largest > 0) | is_empty)], 2)
        units = np.concatenate([np.zeros_like(least), units], axis=2) * allowed
        adds = units[..., None] * (arrays.coefficients[:, options] / self._usual[:, None])[:, :, None]
        weights = arrays.weights[:, options]
        rules = np.unique(weights.indices)
        return _Place(
            options,
            units,
            adds.reshape(len(units), units[0].size, adds.shape[3]).astype(np.float32),
            (units * arrays.cost[:, options, None]).astype(np.float32),
            np.where(allowed, 0.0, BARRED).astype(np.float32),
            rules,
            weights[rules].toarray().T,
        )

    def _window(self, day: int, s: int) -> tuple[Ints, Ints]:
        """The rule rows that this place of this day stands in, and which of the place's rules each belongs to."""
        rules = self._places[s].rules
        span = self.arrays.span[rules]
        first, last = np.maximum(day - span + 1, 0), np.minimum(day, self.arrays.days - span)
        counts = last - first + 1
        which = np.repeat(np.arange(len(rules)), counts)
        return (self._first_row[rules] + first - np.cumsum(counts) + counts)[which] + np.arange(len(which)), which

    def restrict(self, allowed: Mapping[Spot, Sequence[int]]) -> None:
        """Let these spots take only these options."""
        self.choices = {
            spot: np.where(np.isin(self._places[spot[1]].options, options), 0.0, BARRED)
            for spot, options in allowed.items()
        }

    def set_prices(self, prices: Prices) -> None:
        arrays = self.arrays
        self._prices = np.repeat((prices.limits * self._usual)[:, None], arrays.days, axis=1)
        shared_out = np.ceil(arrays.days / arrays.span) / (arrays.days - arrays.span + 1)
        self._rule_prices = (prices.rules * shared_out)[self._rule_of] * ~self._firm
        self.cost_weight = prices.cost

    def let_yield(self, weights: Floats) -> None:
        """By person and limit, what the square of its missed fraction costs a day. A hard limit has infinity."""
        days = np.where(self.arrays.weekly, self.arrays.days, 1.0)
        self._give = (self._scale**2 / (2 * weights * days))[:, None]

    def set_penalties(self, limits: float, rules: float) -> None:
        self._penalty, self._rule_penalty = (
            np.full_like(self._prices, limits),
            np.where(self._firm, _FIRM_PENALTY, rules),
        )

    @contextmanager
    def tentatively(self) -> Iterator[None]:
        """Put the week and the prices back after the block."""
        week, prices = self.copy(), (self._prices.copy(), self._rule_prices.copy(), self.cost_weight)
        yield
        self.load(week)
        self._prices, self._rule_prices, self.cost_weight = prices

    def harden(self) -> None:
        """Drop the prices and make the penalties prohibitive, so that a valid week changes only to better ones.

        A floor that the week misses gets a price instead, which outweighs the cost but no limit that is kept.
        """
        self._prices[:], self._rule_prices[:] = 0.0, 0.0
        self.caution = 0.0
        self.set_penalties(_FIRM_PENALTY, _FIRM_PENALTY)
        short = (self.misses > KEPT) & self.arrays.yielding[:, None]
        self._prices[short], self._penalty[short] = _MARGIN * _SHORT_PENALTY, _SHORT_PENALTY

    def load(self, week: Week) -> None:
        self.week = Week(week.choice.copy(), week.units.copy())
        self._at = {(d, s): int(np.searchsorted(self._places[s].options, week.choice[d, s])) for d, s in self.spots}
        self._adds = week.units[..., None] * self.arrays.coefficients[:, week.choice] / self._usual[:, None, None]
        self._counts = -self.arrays.most[self._rule_of]
        for spot, (rows, which) in self._windows.items():
            self._counts[rows] += self._places[spot[1]].weights[self._at[spot], which]
        self.misses = self.arrays.misses(week, self.limits)

    def copy(self) -> Week:
        return Week(self.week.choice.copy(), self.week.units.copy())

    @property
    def keeps_rules(self) -> bool:
        return not (self._counts > 0).any()

    def _prepare(self) -> None:
        """Set up for `values` at the present prices."""
        weight: Floats = 1 / (1 / self._penalty + self._give)
        self._half = (weight / 2).astype(np.float32)[..., None]
        self._level = self.misses * self._scale[:, None] + self._prices / self._penalty + self.caution
        self._rule_shift = self._rule_prices / self._rule_penalty
        self._fixed = [self.cost_weight * place.cost + place.barred for place in self._places]

    def ranked(self, spot: Spot) -> list[int]:
        self._prepare()
        options: list[int] = self._places[spot[1]].options[np.argsort(self.values(spot)[0], kind="stable")].tolist()
        return options

    def move_prices(self, step: float, rule_step: float) -> None:
        """A damped step of the method of multipliers."""
        self._prices += step * (2 * self._half[..., 0] * np.maximum(self._level, 0.0) - self._prices)
        wanted = np.maximum(self._rule_prices + self._rule_penalty * self._counts, 0.0)
        self._rule_prices += rule_step * (wanted - self._rule_prices) * ~self._firm

    def press(self, yielding: NDArray[np.bool_], insistence: float) -> None:
        """Raise the penalties of what is broken. A limit's price rises too, as the square of a near miss is nothing.

        Those of `yielding` limits stop rising at `insistence`, so that the others can outweigh them.
        """
        highest = np.where(yielding, insistence, _HIGHEST_PENALTY)[:, None]
        broken = (self.misses > KEPT) & (self._prices < highest) & (self._give == 0)
        self._prices[broken] += _MARGIN * self._penalty[broken]
        self._penalty[broken] *= _GROWTH
        np.minimum(self._prices, 2 * highest, out=self._prices, where=yielding[:, None] & (self._give == 0))
        self._rule_penalty[(self._counts > 0) & (self._rule_penalty < _HIGHEST_PENALTY)] *= _RULE_GROWTH

    def values(self, spot: Spot) -> tuple[Floats, Any]:
        """What each option of the spot comes to with the rest as it is, and each person's best level of it."""
        (d, s), at = spot, self._at[spot]
        place = self._places[s]
        over = place.adds + (self._level[:, d] - self._adds[:, d, s]).astype(np.float32)[:, None]
        np.maximum(over, 0.0, out=over)
        over *= over
        by_level = (over @ self._half[:, d]).reshape(place.cost.shape) + self._fixed[s]
        levels, own = by_level.argmin(axis=2), by_level.min(axis=2)
        values = own.sum(axis=0, dtype=float)
        if self.arrays.willing[s]:
            eating = by_level[:, :, 1:]
            extra = eating.min(axis=2) - own
            eaters = must_eat(extra, self.arrays.fewest_eaters[place.options])
            values += extra.sum(axis=0, where=eaters)
            levels = np.where(eaters, 1 + eating.argmin(axis=2), levels)
        rows, which = self._windows[spot]
        if len(rows):
            others = self._counts[rows] + self._rule_shift[rows] - place.weights[at][which]
            # A weight is 1, 0 or -1, so the penalty's change is linear in the weight and its square.
            now, more, fewer = np.maximum(others + _CHANGES, 0.0) ** 2 * (self._rule_penalty[rows] / 4)
            values += place.weights @ np.bincount(which, more - fewer)
            values += (place.weights * place.weights) @ np.bincount(which, more + fewer - 2 * now)
        return values, levels

    def _day_value(self, d: int, rows: Ints) -> float:
        """The augmented Lagrangian's terms for this day's cost and limits, and for these rule rows."""
        cost = (self.arrays.cost[:, self.week.choice[d]] * self.week.units[:, d]).sum()
        missed = (np.maximum(self._level[:, d], 0.0) ** 2 * self._half[:, d, :, 0]).sum()
        return float(self.cost_weight * cost + missed) + self._rule_value(rows)

    def _shift(self, d: int, change: Any) -> None:
        self._level[:, d, : self._daily] += change[:, : self._daily]
        self._level[:, :, self._daily :] += change[:, None, self._daily :]

    def _held(self, spot: Spot) -> tuple[int, Floats, Floats]:
        d, s = spot
        return self._at[spot], self.week.units[:, d, s].copy(), self._adds[:, d, s].copy()

    def _rule_value(self, rows: Ints | slice) -> float:
        return float(np.maximum(self._counts[rows] + self._rule_shift[rows], 0.0) ** 2 @ self._rule_penalty[rows]) / 2

    def _serve(self, spot: Spot, at: int, units: Floats, adds: Any) -> None:
        (d, s), was, place = spot, self._at[spot], self._places[spot[1]]
        self._shift(d, adds - self._adds[:, d, s])
        self._adds[:, d, s], self.week.units[:, d, s] = adds, units
        if at != was:
            rows, which = self._windows[spot]
            self._counts[rows] += (place.weights[at] - place.weights[was])[which]
            self._at[spot], self.week.choice[d, s] = at, place.options[at]
