"""The best portions of a week whose dishes are settled, by a linear programme for each person."""

import numpy as np

from ...engine.glpk import Linear
from ..effort import Effort
from ..rules import Floats
from .arrays import Arrays, Week


def best_portions(arrays: Arrays, week: Week, limits: Floats, effort: Effort) -> Week | None:
    """None if no portions keep the limits. Those that come in steps, and those that are skipped, stay as they are."""
    units = week.units.copy()
    for p, own in enumerate(units):
        free = (own > 0) & (arrays.step[p, week.choice] == 0)
        if not free.any():
            continue
        daily, weekly = limits[p, ~arrays.weekly], limits[p, arrays.weekly] * arrays.days
        lp = Linear([(None, limit) for limit in [*np.tile(daily, arrays.days), *weekly]] or [(None, 0.0)])
        effort.spend(40 * own.size + lp.height * own.size / 2)
        for (d, s), o in np.ndenumerate(week.choice):
            entries = np.zeros(lp.height)
            entries[d * len(daily) : (d + 1) * len(daily)] = arrays.coefficients[p, o, : len(daily)]
            entries[lp.height - len(weekly) :] = arrays.coefficients[p, o, len(daily) :]
            ends = (arrays.least[p, o], arrays.largest[p, o]) if free[d, s] else (own[d, s], own[d, s])
            lp.add_column(entries, arrays.cost[p, o], ends)
        if lp.solve() == np.inf:
            return None
        own[free] = np.clip(
            lp.values().reshape(own.shape), arrays.least[p, week.choice], arrays.largest[p, week.choice]
        )[free]
    return Week(week.choice.copy(), units)
