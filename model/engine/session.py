"""A scenario held in the solver, so that analyses can change a limit and solve again in milliseconds."""

import time
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ..domain.deviations import TIE_BREAK, goal_scale
from ..domain.nutrients import COST, ENERGY
from ..domain.plan import Item, Outcome
from ..domain.scenario import Scenario
from ..domain.targets import Bound

# An optional food needs some maximum for its yes-or-no choice; a lifted one is this many times the given.
_LIFTED_MAXIMUM = 1000.0
_TRACE = 1e-7  # units; less is what the solver's tolerances let through, not food


class Session:
    """All solves of one session share the scenario's time limit, until `restart_clock`."""

    def __init__(self, scenario: Scenario, anchor: Mapping[str, float] | None = None) -> None:
        # Imported here so that the dashboard's server, which solves in workers, never loads Pyomo.
        from .formulation import formulate
        from .glpk import Problem

        self.scenario = scenario
        self.restart_clock()
        formulation = formulate(scenario, anchor)
        self.model, self.portions = formulation.model, formulation.portions
        self.problem = Problem(self.model)
        self.amounts = [self.problem.column(amount) for amount in self.model.amount.values()]
        self._amount_columns = np.array(self.amounts)
        self.scores = {aim: self.problem.column(score) for aim, score in self.model.score.items()}

    def restart_clock(self) -> None:
        self._deadline = time.monotonic() + self.scenario.time_limit_s

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @cached_property
    def portion_of(self) -> dict[str, int]:
        """Where a basket's food is in `portions`."""
        return {portion.food.name: p for p, portion in enumerate(self.portions)}

    def minimise(self, objective: Mapping[int, float], *, relaxed: bool = False) -> Outcome:
        """Minimise a sum of columns; an empty one only asks whether a diet exists."""
        self.problem.set_objective(objective)
        return self.problem.solve(self.seconds_left, relaxed=relaxed, gap=self.scenario.gap_pct / 100)

    def total(self, nutrient: str, factor: float = 1.0) -> dict[int, float]:
        """The objective that stands for a nutrient's total."""
        return {self.problem.column(v): factor for key, v in self.model.intake.items() if key[0] == nutrient}

    def items(self, values: list[float]) -> list[Item]:
        if self.scenario.schedule:
            return [
                Item.of(food, max(values[column], 0.0), day, meal)
                for p, ((food, day, meal, _), column) in enumerate(zip(self.portions, self.amounts, strict=True))
                if self._is_used(p, values)
            ]
        units = np.array(values)[self._amount_columns]
        eaten = np.flatnonzero(units > _TRACE).tolist()
        return [Item.of(self.portions[p].food, float(units[p])) for p in eaten if self._is_used(p, values)]

    def _is_used(self, p: int, values: list[float]) -> bool:
        return not self.portions[p].chosen or values[self.problem.column(self.model.used[p])] > 0.5

    def limit_row(self, bound: Bound, day: int = 1) -> int:
        return self.problem.row(self.model.limit[(*bound.key, day)])

    def food_dual(self, name: str) -> float:
        """The change in the last linear objective as the limit that holds a basket's food rises by a gram."""
        p, problem = self.portion_of[name], self.problem
        rows = [self.model.least_portion[p]] if self.portions[p].chosen or self.scenario.min_foods else []
        rows += [self.model.largest_portion[p]] if self.portions[p].chosen else []
        per_unit = problem.reduced_cost(self.amounts[p]) + sum(problem.dual(problem.row(row)) for row in rows)
        return per_unit / self.portions[p].food.unit_g

    def set_bound(self, bound: Bound, value: float | None) -> None:
        """Give a hard limit another value, or lift it with None."""
        if bound.kind == "food":
            self._set_food_bound(bound, value)
            return
        for day in self.scenario.day_numbers:
            row, side = self.limit_row(bound, day), value
            if bound.kind == "share" and value is not None:
                for meal in self.scenario.meal_numbers:
                    energy = self.problem.column(self.model.intake[ENERGY, day, meal])
                    self.problem.set_coefficient(row, energy, -value / 100)
                side = 0.0
            self.problem.set_row_bounds(row, *((side, None) if bound.side == "min" else (None, side)))

    def _set_food_bound(self, bound: Bound, grams: float | None) -> None:
        p, problem = self.portion_of[bound.name], self.problem
        food, _, _, chosen = self.portions[p]
        low, high = problem.column_bounds(self.amounts[p])
        if bound.side == "min":
            if chosen or self.scenario.min_foods:
                least_g = grams or (min(self.scenario.counts_from_g, bound.value) if self.scenario.min_foods else 0)
                row, used = problem.row(self.model.least_portion[p]), problem.column(self.model.used[p])
                problem.set_coefficient(row, used, -least_g / food.unit_g)
            low = low if chosen else (grams or 0.0) / food.unit_g
        elif chosen:
            high = (bound.value * _LIFTED_MAXIMUM if grams is None else grams) / food.unit_g
            row, used = problem.row(self.model.largest_portion[p]), problem.column(self.model.used[p])
            problem.set_coefficient(row, used, -high)
        else:
            high = None if grams is None else grams / food.unit_g
        problem.set_column_bounds(self.amounts[p], low, high)

    def moved_to(self, scenario: Scenario) -> "Session":
        """A session for a similar scenario: this one, changed in place, if only prices and targets differ."""
        old, repriced = self.scenario, self._repriced(scenario)
        if repriced is None or _shape(old) != _shape(scenario):
            return Session(scenario)
        self.scenario = scenario
        self.restart_clock()
        for before, bound in zip(old.limit_bounds(), scenario.limit_bounds(), strict=True):
            if before != bound:
                self.set_bound(bound, bound.value)
        for g, (was, goal) in enumerate(zip(old.goals(), scenario.goals(), strict=True)):
            if was != goal:
                row, scale = self.problem.row(self.model.goal[g, 1, 0]), goal_scale(scenario, goal)
                self.problem.set_row_bounds(row, goal.target, goal.target)
                self.problem.set_coefficient(row, self.problem.column(self.model.shortfall[g, 1, 0]), scale)
                self.problem.set_coefficient(row, self.problem.column(self.model.excess[g, 1, 0]), -scale)
        rows = [self.model.supply[COST, 1, 1]] if scenario.needs_prices else []
        rows += [self.model.scoring[TIE_BREAK]] if TIE_BREAK in self.scores else []
        for name, price in repriced.items():
            for constraint in rows:
                self.problem.set_coefficient(self.problem.row(constraint), self.amounts[self.portion_of[name]], price)
        return self

    def _repriced(self, scenario: Scenario) -> dict[str, float] | None:
        """The usable foods whose price differs; None if anything else about the foods does."""
        if scenario.schedule or len(scenario.foods) != len(self.scenario.foods):
            return None
        prices: dict[str, float] = {}
        if scenario.foods is self.scenario.foods:
            return prices
        for old, new in zip(self.scenario.foods, scenario.foods, strict=True):
            if old is not new and old != new:
                # A first price adds the tie-break, and prices set the Euclidean scale of a budget.
                if not old.price or new.price is None or scenario.normalise == "euclidean":
                    return None
                if new != old.model_copy(update={"price": new.price}):
                    return None
                if new.included:
                    prices[new.name] = new.price
        return prices


def _shape(scenario: Scenario) -> object:
    """All that `moved_to` cannot change in place."""
    settings = scenario.model_dump(exclude={"foods", "targets", "limits", "body_weight_kg"})
    nutrients = [target.nutrient for target in scenario.targets]
    goals = [goal._replace(target=0) for goal in scenario.goals()]
    return settings, nutrients, goals, [bound.key for bound in scenario.limit_bounds()]
