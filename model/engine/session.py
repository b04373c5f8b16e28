"""A scenario held in the solver, so that analyses can change a limit and solve again in milliseconds.

This is all that code outside the engine sees of Pyomo and GLPK. A *column* is a handle on one quantity, such as a
food's amount. An objective is a `Sum` of columns, and a `Solution` has a value for each.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..domain.deviations import TIE_BREAK, checkpoints, goal_scale
from ..domain.eaten import Item
from ..domain.food import Food
from ..domain.nutrients import COST
from ..domain.plan import Outcome
from ..domain.scenario import Scenario
from .held_limits import HeldLimits, Interval, Sum
from .similarity import price_changes

Solution = list[float]
_TRACE = 1e-7  # units; less is what the solver's tolerances let through, not food
_POLISH_S = 1.0


class Session:
    """All solves of one session share the scenario's time limit, until `restart_clock`."""

    def __init__(self, scenario: Scenario, anchor: Mapping[str, float] | None = None) -> None:
        # Imported here so that the dashboard's server, which solves in workers, never loads Pyomo.
        from .formulation import formulate
        from .glpk import Problem

        self.scenario = scenario
        self.is_anchored = anchor is not None  # its aim is then the least change, not the scenario's
        self.restart_clock()
        formulation = formulate(scenario, anchor)
        self._model, self._portions = formulation.model, formulation.portions
        self._problem = problem = Problem(self._model)
        self._amounts = [problem.column(amount) for amount in self._model.amount.values()]
        self._amount_array = np.array(self._amounts)
        self._withheld: dict[str, Interval] = {}  # and the bounds that they had
        self.limits = HeldLimits(scenario, formulation, problem)
        self.scores = {aim: problem.column(score) for aim, score in self._model.score.items()}  # a column an aim

    def restart_clock(self) -> None:
        self._deadline = time.monotonic() + self.scenario.time_limit_s

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def has_choices(self) -> bool:
        """Whether any column takes whole numbers only."""
        return self._problem.has_integers

    # Columns

    def total(self, nutrient: str, factor: float = 1.0) -> Sum:
        """The objective that stands for a nutrient's total."""
        return {self._problem.column(v): factor for key, v in self._model.intake.items() if key[0] == nutrient}

    def amount(self, food: str, meal: int = 1) -> int:
        """The units of a food on the first day."""
        return self._amounts[self._place[food, meal]]

    def presence(self, food: str, meal: int) -> int:
        """1 if a recipe stands at a meal of the first day, else 0."""
        return self._problem.column(self._model.used[self._place[food, meal]])

    def miss(self, goal: int, *, short: bool) -> int:
        """The normalised shortfall, or excess, of one of the scenario's goals at the end of the first day."""
        side = self._model.shortfall if short else self._model.excess
        return self._problem.column(side[goal, 1, len(checkpoints(self.scenario)) - 1])

    @cached_property
    def _place(self) -> dict[tuple[str, int], int]:
        return {(food.name, meal): p for p, (food, day, meal, *_) in enumerate(self._portions) if day == 1}

    # Solving

    def minimise(
        self,
        objective: Mapping[int, float],
        *,
        relaxed: bool = False,
        seconds: float | None = None,
        watch: Callable[[float | None, float | None], None] | None = None,
    ) -> Outcome:
        """An empty objective only asks whether a diet exists. `watch` hears a search's best value and bound."""
        self._problem.set_objective(objective)
        gap = self.scenario.gap_pct / 100
        return self._problem.solve(seconds or self.seconds_left, relaxed=relaxed, gap=gap, watch=watch)

    def solution(self) -> Solution:
        return self._problem.values()

    def units(self) -> NDArray[np.float64]:
        """The last solution's units of each usable food of a basket, in the scenario's order."""
        return np.take(np.array(self.solution(), dtype=np.float64), self._amount_array)

    def polished_solution(self) -> Solution:
        """The last solution, with the traces that a nearly whole choice lets through solved away."""
        values = self.solution()
        if self.has_choices:
            with self.choices_fixed(values):
                if self._problem.solve(_POLISH_S, relaxed=True).found:
                    return self.solution()
        return values

    def items(self, values: Solution) -> list[Item]:
        if self.scenario.schedule:
            return [
                Item.of(food, max(values[column], 0.0), day, meal, course)
                for p, ((food, day, meal, _, course), column) in enumerate(
                    zip(self._portions, self._amounts, strict=True)
                )
                if self._is_used(p, values)
            ]
        units = np.array(values)[self._amount_array]
        eaten = np.flatnonzero(units > _TRACE).tolist()
        return [Item.of(self._portions[p].food, float(units[p])) for p in eaten if self._is_used(p, values)]

    def _is_used(self, p: int, values: Solution) -> bool:
        return not self._portions[p].chosen or values[self._problem.column(self._model.used[p])] > 0.5

    def reduced_cost(self, column: int) -> float:
        return self._problem.reduced_cost(column)

    def goal_price(self, goal: int, values: Solution) -> float:
        """The change in the last linear objective as a goal's target rises by one unit."""
        dual = self._problem.dual(self._problem.row(self._model.goal[goal, 1, 0]))
        if self.scenario.normalise != "percent":
            return dual
        # The target is also the scale of its own deviation.
        return dual * (1 - values[self.miss(goal, short=True)] + values[self.miss(goal, short=False)])

    # Changing the model

    @contextmanager
    def holding(self, ranges: Mapping[int, Interval]) -> Iterator[None]:
        """Keep some columns within these ranges, in place of their own, for the length of a block."""
        before = {column: self._problem.column_bounds(column) for column in ranges}
        for column, bounds in ranges.items():
            self._problem.set_column_bounds(column, *bounds)
        try:
            yield
        finally:
            for column, bounds in before.items():
                self._problem.set_column_bounds(column, *bounds)

    def withhold(self, foods: Set[str]) -> None:
        """From now on hold these foods of a basket at zero, and release those that were withheld before."""
        for name in self._withheld.keys() - foods:
            self._problem.set_column_bounds(self.amount(name), *self._withheld.pop(name))
        for name in foods - self._withheld.keys():
            self._withheld[name] = self._problem.column_bounds(self.amount(name))
            self._problem.set_column_bounds(self.amount(name), 0.0, 0.0)

    def choices_fixed(self, values: Solution) -> AbstractContextManager[None]:
        """Hold every whole-number column at its value in a solution, which leaves a linear problem."""
        return self.holding({j: (round(values[j]), round(values[j])) for j in self._problem.integers})

    def hold_to_steps(self, column: int, step: float) -> None:
        """From now on, let a column take whole multiples of a step only."""
        self._problem.hold_to_steps(column, step)

    def moved_to(self, scenario: Scenario) -> "Session":
        """A session for a similar scenario: this one, changed in place, if only prices and targets differ."""
        old, model, problem = self.scenario, self._model, self._problem
        if (prices := price_changes(old, scenario)) is None:
            return Session(scenario)
        self.scenario = scenario
        self.restart_clock()
        for before, bound in zip(old.limit_bounds(), scenario.limit_bounds(), strict=True):
            if before != bound:
                self.limits.set(bound, bound.value)
        for g, (was, goal) in enumerate(zip(old.goals(), scenario.goals(), strict=True)):
            if was != goal:
                row, scale = problem.row(model.goal[g, 1, 0]), goal_scale(scenario, goal)
                problem.set_row_bounds(row, goal.target, goal.target)
                problem.set_coefficient(row, self.miss(g, short=True), scale)
                problem.set_coefficient(row, self.miss(g, short=False), -scale)
        rows = [model.supply[COST, 1, 1]] if scenario.needs_prices else []
        rows += [model.scoring[TIE_BREAK]] if TIE_BREAK in self.scores else []
        for name, price in prices.items():
            for constraint in rows:
                problem.set_coefficient(problem.row(constraint), self.amount(name), price)
        return self

    def lp_text(self, objective: Mapping[int, float], name: Callable[[Food, int, int], str]) -> str:
        """The model in CPLEX LP format. `name` says what to call a food on a day, at a meal."""
        self._problem.set_objective(objective)
        names = {
            self._problem.column(variable): f"{kind} {name(*self._portions[p][:3])}"
            for kind in ("amount", "used", "servings")
            for p, variable in getattr(self._model, kind, {}).items()
        }
        return self._problem.lp_text(names)
