"""Solving the portions of days whose recipes are settled, by the scenario's own method and tie-break."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..domain.eaten import Item
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import checked
from ..engine.session import Session
from ..engine.stages import optimise
from .rules import single_day

Ranges = Mapping[int, tuple[float, float]]  # grams, by meal
PROVEN = 1e-6  # a relative gap below the solver's own accuracy


class Portions:
    def __init__(self, scenario: Scenario) -> None:
        self._session = Session(single_day(scenario).replace(gap_pct=0))
        self._unit_g = {food.name: food.unit_g for food in scenario.foods}
        self._stepped: set[int] = set()

    def solve(self, menu: Sequence[str]) -> Plan:
        """The best day with these recipes."""
        return self._solve(menu, {})

    def solve_in_steps(self, menu: Sequence[str], step_g: float, ranges_g: Ranges) -> Plan:
        """The same, with each portion a whole number of steps within a range. The steps stay for later solves."""
        for meal, name in enumerate(menu, 1):
            if (amount := self._session.amount(name, meal)) not in self._stepped:
                self._session.hold_to_steps(amount, step_g / self._unit_g[name])
                self._stepped.add(amount)
        return self._solve(menu, ranges_g)

    def _solve(self, menu: Sequence[str], ranges_g: Ranges) -> Plan:
        session = self._session
        held = {session.presence(name, meal): (1.0, 1.0) for meal, name in enumerate(menu, 1)}
        for meal, (low, high) in ranges_g.items():
            name = menu[meal - 1]
            held[session.amount(name, meal)] = (max(low, 0.0) / self._unit_g[name], high / self._unit_g[name])
        session.restart_clock()
        with session.holding(held):
            return optimise(session)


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
