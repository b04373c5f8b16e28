"""Rows that tighten the week's totals: dishes cannot be served more often than those that go with them.

Summed over the week, the pairing rules let a soup be served with a third of one bread and two thirds of a rice that it
avoids. Hall's marriage condition, for two places of one meal, rules that out.
"""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ..rules import Floats, Ints
from .arrays import Arrays

_MOST_SERVED = 10  # options of a place whose subsets are all tried
_BROKEN = 1e-3  # servings


class MealCuts:
    def __init__(self, arrays: Arrays) -> None:
        daily = np.flatnonzero(arrays.span == 1)
        rules = arrays.weights.tocsr()[daily].tocsc()
        weights = [rules[:, options].toarray() for options in arrays.at_place]  # by place, rule and option
        least, largest = (np.array([end(own, axis=1) for own in weights]) for end in (np.min, np.max))
        self._pairs: list[tuple[Ints, Ints, NDArray[np.bool_]]] = []
        for s, t in combinations(range(len(weights)), 2):
            if arrays.places[s][0] == arrays.places[t][0]:
                room = arrays.most[daily] - (least.sum(axis=0) - least[s] - least[t])
                fits = np.ones((len(arrays.at_place[s]), len(arrays.at_place[t])), dtype=bool)
                for q in np.flatnonzero(largest[s] + largest[t] > room):
                    fits &= weights[s][q, :, None] + weights[t][q] <= room[q]
                if not fits.all():
                    self._pairs.append((arrays.at_place[s], arrays.at_place[t], fits))

    def broken_by(self, served: Floats) -> Iterator[dict[int, int]]:
        """For each pair of places the worst broken row, as weights of options that may add up to 0 at most."""
        for first, second, fits in self._pairs:
            used, company = np.flatnonzero(served[first] > 0), np.argsort(-served[second], kind="stable")
            company = company[served[second[company]] > 0]
            tried = min(len(company), _MOST_SERVED)
            subsets = np.ones((2**tried, len(company)), dtype=bool)
            subsets[:, :tried] = np.arange(2**tried)[:, None] >> np.arange(tried) & 1
            confined = ~(~subsets @ fits[np.ix_(used, company)].T)  # by subset, those that go with nothing else served
            excess = confined @ served[first[used]] - subsets @ served[second[company]]
            if excess.max() > _BROKEN:
                partners = fits[used[confined[excess.argmax()]]].any(axis=0)
                needy = ~fits[:, ~partners].any(axis=1)
                yield dict.fromkeys(first[needy].tolist(), 1) | dict.fromkeys(second[partners].tolist(), -1)
