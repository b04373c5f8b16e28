"""Choosing the dishes and their portions: the moves of simulated annealing."""

from collections.abc import Sequence

import numpy as np

from ..effort import Effort
from ..rules import Floats, Ints
from .arrays import Arrays, Week
from .lagrangian import BARRED, KEPT, Lagrangian, Spot

_SEED = 0
_MOST_STEPS = 9  # the portions that are tried of a dish with steps
_EXCHANGE_WORK = 120
_PAIR_MOVES = 2  # of a day, in a sweep


def _tied_places(arrays: Arrays) -> list[tuple[int, int]]:
    """Pairs of a place, and an optional one that some of its dishes need filled."""
    pairs = set()
    for rule in arrays.rules:
        needing, needed = ({int(arrays.place_of[o]) for o, w in rule.weights.items() if w == sign} for sign in (1, -1))
        pairs |= {(s, t) for s in needing for t in needed if arrays.places[t][1].optional}
    return sorted(pairs)


def _exchanged_places(arrays: Arrays, tied: list[tuple[int, int]]) -> list[list[int]]:
    """Each place alone; and, as pairings hold a dish in its meal, a dish with those it needs, and whole meals."""
    groups: list[tuple[int, ...]] = [(s,) for s in range(len(arrays.places))]
    for lead in dict.fromkeys(s for s, _ in tied):
        groups.append((lead, *(t for s, t in tied if s == lead)))
        groups.append(tuple(t for t, (meal, _) in enumerate(arrays.places) if meal == arrays.places[lead][0]))
    return [list(group) for group in dict.fromkeys(groups)]


class Annealing(Lagrangian):
    def __init__(
        self, arrays: Arrays, offered: Sequence[Ints], limits: Floats, effort: Effort, most_steps: int = _MOST_STEPS
    ) -> None:
        super().__init__(arrays, offered, limits, effort, most_steps)
        self._random = np.random.default_rng(_SEED)
        self._tied = _tied_places(arrays)
        self._tied_rows = {
            (d, (s, t)): np.union1d(self._windows[d, s][0], self._windows[d, t][0])
            for d in range(arrays.days)
            for s, t in self._tied
        }
        self._exchanged = _exchanged_places(arrays, self._tied)
        self._quiet = np.zeros(max(map(len, offered)))

    def random_week(self) -> Week:
        choice = np.array([self._random.choice(place.options, self.arrays.days) for place in self._places]).T
        return Week(choice, self.arrays.least[:, choice])

    def sweep(self, temperature: float, spots: Sequence[Spot] | None = None) -> None:
        """Choose again at each spot, in a random order."""
        spots = self.spots if spots is None else spots
        self._prepare()
        noise = self._random.gumbel(size=(len(spots), max(len(place.options) for place in self._places))) * -temperature
        for turn in self._random.permutation(len(spots)).tolist():
            self._choose(spots[turn], noise[turn])
        days = sorted({d for d, _ in spots})
        for d in days:
            for tied in self._tied:
                self._remake(d, tied, temperature)
        if self.has_steps:
            for d in days:
                self._reportion(d)
        if spots is self.spots:
            for places in self._exchanged:
                self._exchange(places, temperature)
        self.misses = self.arrays.misses(self.week, self.limits)
        self._effort.spend(sum(self._work[s] for _, s in spots))

    def _choose(self, spot: Spot, noise: Floats) -> None:
        values, levels = self.values(spot)
        if spot in self.choices:
            values += self.choices[spot]
        s, at = spot[1], int((values + noise[: len(values)]).argmin())
        place, level, people = self._places[s], levels[:, at], np.arange(len(levels))
        self._serve(spot, at, place.units[people, at, level], place.adds[people, at * place.units.shape[2] + level])

    def _remake(self, d: int, tied: tuple[int, int], temperature: float) -> None:
        """Fill or empty an optional place at random, choose the dish that depends on it, and then that place again.

        No single choice can get from a curry with rice to pasta with none.
        """
        first, second = spots = [(d, s) for s in tied]
        if first in self.choices or second in self.choices:
            return
        rows = self._tied_rows[d, tied]
        held, before = [self._held(spot) for spot in spots], self._day_value(d, rows)
        place = self._places[second[1]]
        at = int(self._random.integers(len(place.options))) if self._random.random() < 2 / 3 else len(place.options) - 1
        level = self._random.integers(1, 3, len(place.units))
        level = np.where(
            place.barred[self._people, at, level % place.units.shape[2]] == 0, level % place.units.shape[2], 1
        )
        self._serve(
            second,
            at,
            place.units[self._people, at, level],
            place.adds[self._people, at * place.units.shape[2] + level],
        )
        for spot in spots:
            self._choose(spot, self._quiet)
        if self._day_value(d, rows) - before > temperature * self._random.exponential():
            for spot, was in zip(spots, held, strict=True):
                self._serve(spot, *was)
        self._effort.spend(2 * self._work[first[1]] + self._work[second[1]])

    def _reportion(self, d: int) -> None:
        """For each person, the best change of one step in one or two of a day's portions."""
        arrays, choice, people = self.arrays, self.week.choice[d], self._people
        count = len(choice)
        steps = arrays.step[:, choice]
        moves = np.concatenate([steps, -steps, np.zeros((len(steps), 1))], axis=1)
        places = np.arange(2 * count + 1) % count
        options = choice[places]
        first, second = np.triu_indices(len(places), 1)
        first, second = (np.append(half, 2 * count) for half in (first, second))
        adds = (moves[:, :, None] * arrays.coefficients[:, options] / self._usual[:, None]).astype(np.float32)
        cost = self.cost_weight * moves * arrays.cost[:, options]
        least, largest = arrays.least[:, options] - KEPT, arrays.largest[:, options] + KEPT
        near = (self._level[:, d] + 2 * adds.max(axis=1) > 0).any(axis=0)
        pairs, half = adds[:, :, near][:, first] + adds[:, :, near][:, second], self._half[:, d, near]
        for _ in range(_PAIR_MOVES):
            units = self.week.units[:, d, places]
            own = np.where((units > 0) & (units + moves >= least) & (units + moves <= largest), cost, BARRED)
            own[:, -1] = 0.0
            over = np.maximum(pairs + self._level[:, d, near].astype(np.float32)[:, None], 0.0)
            best = (((over * over) @ half)[..., 0] + own[:, first] + own[:, second]).argmin(axis=1)
            self._effort.spend(100 + pairs.size / 400)
            if (first[best] == 2 * count).all():
                return
            for move in (first[best], second[best]):
                self.week.units[people, d, places[move]] += moves[people, move]
                self._adds[people, d, places[move]] += adds[people, move]
                self._shift(d, adds[people, move])

    def _exchange(self, places: list[int], temperature: float) -> None:
        """Let pairs of days exchange their dishes at some places, which no single choice can do once uses run out."""
        daily = slice(self._daily)
        adds, level = self._adds[:, :, places, daily].sum(axis=2), self._level[:, :, daily]
        over = np.maximum((level - adds)[:, :, None] + adds[:, None], 0.0)
        taking = ((over * over) @ self._half[:, :, daily]).sum(axis=0)[..., 0]  # by day, and the day it takes from
        change = taking - taking.diagonal()[:, None]
        change = np.triu(change + change.T - temperature * self._random.exponential(size=change.shape), 1)
        change[(adds[:, :, None] == adds[:, None]).all(axis=(0, 3))] = 0.0
        for _ in range(len(change) // 2):
            one, other = divmod(int(change.argmin()), len(change))
            if (gain := -change[one, other]) <= KEPT:
                return
            change[[one, other]] = change[:, [one, other]] = 0.0
            if all((d, s) not in self.choices for d in (one, other) for s in places):
                before = self._rule_value(slice(None))
                self._effort.spend(_EXCHANGE_WORK * len(places))
                self._swap(one, other, places)
                if self._rule_value(slice(None)) - before > gain:
                    self._swap(one, other, places)

    def _swap(self, one: int, other: int, places: list[int]) -> None:
        for s in places:
            held = [self._held((one, s)), self._held((other, s))]
            self._serve((one, s), *held[1])
            self._serve((other, s), *held[0])
