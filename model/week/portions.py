"""Solving the portions of days whose recipes are settled, by the scenario's own method and tie-break."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from ..domain.plan import Item, Plan
from ..domain.scenario import Scenario
from ..domain.scoring import checked
from ..engine.session import Session
from ..engine.stages import optimise
from .rules import single_day

Ranges = Mapping[int, tuple[float, float]]  # grams, by meal
PROVEN = 1e-6  # a relative gap below the solver's own accuracy


class Portions:
    def __init__(self, scenario: Scenario) -> None:
        self._session = session = Session(single_day(scenario).replace(gap_pct=0))
        self._place = {(portion.food.name, portion.meal): p for p, portion in enumerate(session.portions)}
        self._stepped: set[int] = set()

    def solve(self, menu: Sequence[str]) -> Plan:
        """The best day with these recipes."""
        with self._serving(menu, {}):
            return optimise(self._session)

    def solve_in_steps(self, menu: Sequence[str], step_g: float, ranges_g: Ranges) -> Plan:
        """The same, with each portion a whole number of steps within a range. The steps stay for later solves."""
        session = self._session
        for p in (self._place[name, meal] for meal, name in enumerate(menu, 1)):
            if p not in self._stepped:
                session.problem.hold_to_steps(session.amounts[p], step_g / session.portions[p].food.unit_g)
                self._stepped.add(p)
        with self._serving(menu, ranges_g):
            return optimise(session)

    @contextmanager
    def _serving(self, menu: Sequence[str], ranges_g: Ranges) -> Iterator[None]:
        session, problem = self._session, self._session.problem
        held: dict[int, tuple[float, float]] = {}
        for meal, name in enumerate(menu, 1):
            p = self._place[name, meal]
            held[problem.column(session.model.used[p])] = (1.0, 1.0)
            if meal in ranges_g:
                (low, high), unit_g = ranges_g[meal], session.portions[p].food.unit_g
                held[session.amounts[p]] = (max(low, 0.0) / unit_g, high / unit_g)
        before = {column: problem.column_bounds(column) for column in held}
        for column, bounds in held.items():
            problem.set_column_bounds(column, *bounds)
        session.restart_clock()
        try:
            yield
        finally:
            for column, former in before.items():
                problem.set_column_bounds(column, *former)


def on_day(items: Sequence[Item], day: int) -> list[Item]:
    return [replace(item, day=day) for item in items]


def judged(scenario: Scenario, items: Sequence[Item], bound: float | None) -> Plan:
    """These items as a checked plan, which is optimal only if it reaches the bound."""
    plan = checked(scenario, sorted(items, key=lambda item: (item.day, item.meal)))
    if bound is None or plan.objective is None:
        return plan
    reached = plan.objective - bound <= max(1.5 * PROVEN * abs(plan.objective), 1e-8)
    if reached and scenario.method != "lexicographic":  # there the sum of the levels is not what is minimised
        return replace(plan, status="optimal", bound=plan.objective)
    return replace(plan, bound=min(bound, plan.objective))
