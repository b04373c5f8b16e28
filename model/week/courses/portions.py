"""The best portions of a week whose dishes are settled. People do not share them, so GLPK solves for each in turn."""

import numpy as np

from ...engine.glpk import Mixed, search_mixed
from ..effort import Effort
from ..rules import Floats
from .arrays import Arrays, Week
from .lagrangian import KEPT

_NODES, _GAP = 150, 0.003
_WORK_AN_ENTRY, _WORK_A_NODE = 0.25, 1.0  # the second for each portion


class Portions:
    """What is skipped stays skipped."""

    def __init__(self, arrays: Arrays, limits: Floats, effort: Effort) -> None:
        self._arrays, self._limits, self._effort = arrays, limits, effort
        self._order = list(range(len(limits)))

    def best(self, week: Week, shortfall_price: float | None = None) -> Week | None:
        """None if none were found that keep the limits. With a price, the floors that may yield do so at that price."""
        arrays, units = self._arrays, week.units.copy()
        misses = arrays.misses(week, self._limits).max(axis=1).clip(0.0)
        for p in self._order:
            yielding = arrays.yielding[p] & (shortfall_price is not None)
            model, steps = self._model(week, p, yielding, shortfall_price or 0.0)
            is_valid = (misses[p, ~yielding] <= KEPT).all()
            now = model.cost @ np.append(units[p].ravel() / steps, misses[p, yielding]) if is_valid else np.inf
            values, nodes = search_mixed(model, _NODES, _GAP, cutoff=now)
            self._effort.spend(_WORK_AN_ENTRY * model.rows.size + _WORK_A_NODE * nodes * len(steps))
            if values is not None:
                values = np.clip(np.where(model.is_whole, np.rint(values), values), model.low, model.high)
                units[p] = (values[: len(steps)] * steps).reshape(week.choice.shape)
            elif not is_valid:
                self._order.sort(key=lambda other: other != p)  # who failed once is the likeliest to fail again
                return None
        return Week(week.choice.copy(), units)

    def _model(self, week: Week, p: int, yielding: Floats, price: float) -> tuple[Mixed, Floats]:
        """The columns are the steps of each portion, then the shortfalls. Also the size of each step."""
        arrays, served = self._arrays, week.choice.ravel()
        is_whole, is_eaten = arrays.step[p, served] > 0, week.units[p].ravel() > 0
        steps = np.where(is_whole, arrays.step[p, served], 1.0)
        low, high = (end[p, served] * is_eaten / steps for end in (arrays.least, arrays.largest))
        rows, of_limit = arrays.week_rows(p, served, np.indices(week.choice.shape)[0].ravel())
        shortfalls = -1.0 * (of_limit[:, None] == np.flatnonzero(yielding))
        count = shortfalls.shape[1]
        model = Mixed(
            np.append(arrays.cost[p, served] * steps, np.full(count, price)),
            np.hstack([rows * steps, shortfalls]),
            self._limits[p, of_limit],
            np.append(np.where(is_whole, np.rint(low), low), np.zeros(count)),
            np.append(np.where(is_whole, np.rint(high), high), np.ones(count)),
            np.append(is_whole, np.zeros(count, dtype=bool)),
        )
        return model, steps
