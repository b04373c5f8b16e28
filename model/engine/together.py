"""Several people's diets held in the solver as one model: sharing a budget among them, and writing the model out."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..domain.eaten import Item
from ..domain.food import Food
from ..domain.limits import TOLERANCE
from ..domain.plan import Status
from ..domain.scenario import Scenario

_TRACE = 1e-7  # units of a food
_SLACK = 1e-9  # an aim held exactly can fail on rounding
_BLEND = (1e4, 1e2, 0.1)  # weights that rank the aims much as taking them in turn does


class Shares(NamedTuple):
    status: Status
    diets: tuple[tuple[Item, ...], ...] = ()
    bound: float | None = None  # on the worst shortfall; None unless that of energy is proven the least


class _Choice(NamedTuple):
    amount: int  # columns
    used: int
    least: float  # units
    price: float


class Together:
    """`floors` are those that may be missed, by the person's place and the nutrient. The scenarios must lack them."""

    def __init__(
        self, scenarios: Sequence[Scenario], budget: float | None, floors: Mapping[tuple[int, str], float]
    ) -> None:
        # Imported here so that the dashboard's server, which solves in workers, never loads Pyomo.
        from .formulation.together import formulate_together
        from .glpk import Problem

        self._deadline = time.monotonic() + max(scenario.time_limit_s for scenario in scenarios)
        self._model, self._people = model, people = formulate_together(scenarios, budget, floors)
        self._problem = problem = Problem(model)
        aims = (model.worst_energy, model.worst, model.summed, model.spent) if floors else ()
        self.aims = [problem.column(aim) for aim in aims]
        self.scores = [{aim: problem.column(score) for aim, score in one.model.score.items()} for one in people]
        self._choices = [
            _Choice(
                problem.column(one.model.amount[p]),
                problem.column(one.model.used[p]),
                least_g / food.unit_g,
                food.price or 0.0,
            )
            for one in people
            for p, (food, _, _, chosen, _) in enumerate(one.portions)
            if chosen and (least_g := food.min_g)
        ]

    def share(self) -> Shares:
        """Lexicographic minimax: the worst shortfall of energy, then of any other floor, then their sum, then cost.

        Least portions are settled by diving. A search of several people's choices at once would take minutes.
        """
        status, values = self._in_turn(relaxed=True)
        if status != "optimal":
            return Shares(status)
        least_energy, least_worst = (values[aim] for aim in self.aims[:2])
        if self._too_small(values):
            status, values = self._dive(values)
        if status not in ("optimal", "feasible"):
            return Shares(status)
        bound = least_worst if values[self.aims[0]] <= least_energy + TOLERANCE else None
        return Shares(status, tuple(self._items(values, person) for person in range(len(self._people))), bound)

    def _in_turn(self, *, relaxed: bool) -> tuple[Status, list[float]]:
        problem = self._problem
        before = {aim: problem.column_bounds(aim) for aim in self.aims}
        status: Status = "infeasible"
        values: list[float] = []
        for aim in self.aims:
            problem.set_objective({aim: 1.0})
            outcome = problem.solve(self._deadline - time.monotonic(), relaxed=relaxed)
            if not outcome.found:
                status = "feasible" if values else outcome.status
                break
            status, values = "feasible" if status == "feasible" else outcome.status, problem.values()
            problem.set_column_bounds(aim, before[aim][0], max(values[aim], 0.0) + _SLACK)
        for aim, bounds in before.items():
            problem.set_column_bounds(aim, *bounds)
        return status, values

    def _too_small(self, values: list[float]) -> list[_Choice]:
        """The foods that are eaten, but less than their least portion. Those that weigh most on the budget first."""
        between = [c for c in self._choices if _TRACE < values[c.amount] < c.least * (1 - _TRACE)]
        return sorted(between, key=lambda c: -c.price * min(values[c.amount], c.least - values[c.amount]))

    def _dive(self, values: list[float]) -> tuple[Status, list[float]]:
        """Take each portion that is too small in or out, whichever leaves the better blend of the aims."""
        problem = self._problem
        while self._too_small(values):
            problem.set_objective(dict(zip(self.aims, _BLEND, strict=False)))
            while choices := self._too_small(values):
                trials = {used: self._tried(choices[0], used) for used in (0.0, 1.0)}
                if not (found := {used: trial for used, trial in trials.items() if trial}):
                    return self._searched()
                used = min(found, key=lambda used: found[used][0])
                problem.set_column_bounds(choices[0].used, used, used)
                values = found[used][1]
            status, exact = self._in_turn(relaxed=True)
            if status != "optimal":
                break
            values = exact
        return "feasible", values

    def _tried(self, choice: _Choice, used: float) -> tuple[float, list[float]] | None:
        self._problem.set_column_bounds(choice.used, used, used)
        outcome = self._problem.solve(self._deadline - time.monotonic(), relaxed=True)
        return (outcome.objective or 0.0, self._problem.values()) if outcome.found else None

    def _searched(self) -> tuple[Status, list[float]]:
        """A dive can end where no diet exists, and only a full search gets out of that."""
        for choice in self._choices:
            self._problem.set_column_bounds(choice.used, 0.0, 1.0)
        return self._in_turn(relaxed=False)

    def _items(self, values: list[float], person: int) -> tuple[Item, ...]:
        one = self._people[person]
        amounts = (values[self._problem.column(amount)] for amount in one.model.amount.values())
        return tuple(Item.of(p.food, units) for p, units in zip(one.portions, amounts, strict=True) if units > _TRACE)

    def lp_text(self, objective: Mapping[int, float], most: Mapping[int, float], name: Callable[[Food], str]) -> str:
        """The model in CPLEX LP format, with some columns held at or below a value."""
        problem = self._problem
        problem.set_objective(objective)
        for column, value in most.items():
            problem.set_column_bounds(column, problem.column_bounds(column)[0], value)
        names = {
            problem.column(variable): f"person{number} {kind} {name(one.portions[p].food)}"
            for number, one in enumerate(self._people, 1)
            for kind in ("amount", "used", "servings")
            for p, variable in getattr(one.model, kind, {}).items()
        }
        return problem.lp_text(names)
