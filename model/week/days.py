"""The Pyomo model of one day as a small linear programme, and the bounds that its duals give."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from ..domain.deviations import TIE_BREAK
from ..domain.limits import Bound
from ..domain.scenario import Scenario
from .effort import Effort
from .rules import Floats, Menu, single_day

Interval = tuple[float | None, float | None]
ANY_COST = 1e80  # every menu within the limits costs less
_OUT_OF_REACH = 1e100  # turns the miss of a limit into a cost above that
_NEAR_MISS = 1e-7  # as a fraction of a limit; nearer misses are left to the solver, one menu at a time


def solve_work(options: int, open_options: int) -> float:
    """What solving one day's programme takes, in Effort's nominal microseconds."""
    return 200 + options / 2 + 2 * open_options


class DayMatrix:
    """The compiled day, with each option replaced by two columns: its least and its largest portion.

    A meal's columns add up to 1. Opening one option a meal gives a menu's exact programme, and opening
    more gives a relaxation. The rows that tie portions to choices are then not needed.
    """

    def __init__(self, scenario: Scenario) -> None:
        from ..engine.formulation import formulate  # imported late, as in Session
        from ..engine.glpk import compile_matrix

        formulation = formulate(single_day(scenario))
        model, matrix = formulation.model, compile_matrix(formulation.model)
        implied = (model.least_portion, model.largest_portion, model.once_a_day)
        kept = [i for i, row in enumerate(matrix.constraints) if all(row.parent_component() is not c for c in implied)]
        row_of = {id(matrix.constraints[i]): row for row, i in enumerate(kept)}
        column_of = {id(variable): j for j, variable in enumerate(matrix.variables)}
        dense, inside = np.zeros((len(matrix.variables), len(kept))), np.isin(matrix.rows, kept)
        dense[matrix.columns[inside], np.searchsorted(kept, matrix.rows[inside])] = matrix.values[inside]

        def columns(variables: Any) -> list[int]:
            return [column_of[id(variable)] for variable in variables]

        amounts, used = columns(model.amount.values()), columns(model.used.values())
        others = sorted(set(column_of.values()) - {*amounts, *used})
        aims = columns(score for aim, score in model.score.items() if aim != TIE_BREAK)
        least = [(portion.food.min_g or 0.0) / portion.food.unit_g for portion in formulation.portions]
        self.ends = np.column_stack([least, [amount.ub for amount in model.amount.values()]])
        self.portions = (self.ends[:, :, None] * dense[amounts, None] + dense[used, None]).reshape(-1, len(kept))
        self.others = [(dense[j], float(j in aims), matrix.variables[j].bounds) for j in others]
        self.rows: list[Interval] = [matrix.row_bounds[i] for i in kept]
        self.limits = {bound: row_of[id(model.limit[(*bound.key, 1)])] for bound in scenario.limit_bounds()}
        self.meals = len(scenario.meal_numbers)
        self.least_cost = 0.0 if scenario.uses_goals else -np.inf
        self.has_later_aims = len(model.score) > 1


class _Programme:
    """Minimises the day's objective ("cost"), the misses of its limits ("misses"), or prices alone ("nothing")."""

    def __init__(self, matrix: DayMatrix, aim: str, lifted: Collection[Bound]) -> None:
        from ..engine.glpk import Linear

        self.lp = Linear(matrix.rows)
        columns: list[tuple[Floats, float, Interval]] = [(entries, 0.0, (0.0, 0.0)) for entries in matrix.portions]
        columns += [(entries, cost if aim == "cost" else 0.0, bounds) for entries, cost, bounds in matrix.others]
        for bound, row in matrix.limits.items():
            if bound in lifted:
                self.lp.set_row_bounds(row, None, None)
            elif aim == "misses":
                entries = np.zeros(len(matrix.rows))
                entries[row] = (bound.value or 1.0) * (1 if bound.side == "min" else -1)
                columns.append((entries, 1.0, (0.0, None)))
        for column in columns:
            self.lp.add_column(*column)
        self.lp.scale(np.array([entries for entries, _, _ in columns]))
        self._meals = matrix.meals
        self._open: set[int] = set()
        self._prices = np.zeros(len(matrix.ends))

    def set_prices(self, prices: Floats) -> None:
        changed = np.flatnonzero(np.isfinite(prices) & (prices != self._prices))
        self._prices[changed] = prices[changed]
        for option in changed.tolist():
            self.lp.set_cost(2 * option, prices[option])
            self.lp.set_cost(2 * option + 1, prices[option])

    def solve(self, options: Sequence[int]) -> float:
        """The least value with these options open, prices included."""
        wanted = set(options)
        for change, high in ((self._open - wanted, 0.0), (wanted - self._open, None)):
            self.lp.set_column_bounds([2 * option + end for option in change for end in (0, 1)], 0.0, high)
        self._open = wanted
        return self.lp.solve(dual=len(wanted) == self._meals)  # with many options open, the primal is far quicker

    def terms(self, constant: float) -> Floats:
        """The last duals as one term an option. By weak duality, any menu's value is at least the sum of its terms."""
        reduced = self.lp.reduced_costs()[: 2 * len(self._prices)]
        terms: Floats = np.minimum(reduced[::2], reduced[1::2]) - self._prices + constant / self._meals
        return terms


class Days:
    """Solves menus with GLPK, and remembers them. Each solve also gives a *cut*: a bound on every other menu.

    With `costless`, every menu within the limits costs 0, which asks only whether a week exists.
    """

    def __init__(
        self, matrix: DayMatrix, effort: Effort, *, costless: bool = False, lifted: Collection[Bound] = ()
    ) -> None:
        self.matrix, self.meals, self.effort, self.costless = matrix, matrix.meals, effort, costless
        self._best = _Programme(matrix, "nothing" if costless else "cost", lifted)
        self._nearest = _Programme(matrix, "misses", lifted)
        self._free = _Programme(matrix, "nothing" if costless else "cost", lifted)
        self.costs: dict[Menu, float] = {}  # infinite where no portions keep the limits
        self._towards_largest: dict[Menu, list[float]] = {}

    def relax(self, options: Sequence[int], prices: Floats) -> Floats:
        """The cut that is tightest for a day in which meals may mix these options."""
        self._free.set_prices(prices)
        return self._cut(self._free, self._free.solve(options), options)

    def solve(self, menu: Menu) -> Floats:
        """Put a menu in `costs`, and return its cut."""
        self.costs[menu] = cost = self._best.solve(menu)
        # Kept now: solving again for a progress report would move the basis, and so the rest of the search.
        self._towards_largest[menu] = [self._best.lp.value(2 * option + 1) for option in menu]
        return self._cut(self._best, cost, menu)

    def cost(self, menu: Menu) -> float:
        if menu not in self.costs:
            self.solve(menu)
        return self.costs[menu]

    def units(self, menu: Menu) -> list[float]:
        """A solved menu's best portions."""
        least, largest = self.matrix.ends[list(menu)].T
        units: list[float] = (least + np.clip(self._towards_largest[menu], 0, 1) * (largest - least)).tolist()
        return units

    def _cut(self, programme: _Programme, value: float, options: Sequence[int]) -> Floats:
        self.effort.spend(solve_work(len(self.matrix.ends), len(options)) * (1 if value < np.inf else 2))
        if value < np.inf:
            return programme.terms(value)
        missed = self._nearest.solve(options)
        if missed == np.inf:  # only numerical trouble can do this; a cut that says nothing is still valid
            return np.full(len(self.matrix.ends), -_OUT_OF_REACH)
        return _OUT_OF_REACH * self._nearest.terms(missed - _NEAR_MISS)
