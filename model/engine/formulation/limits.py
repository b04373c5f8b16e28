"""Hard limits on each day's diet. Each kind of limit states its own terms."""

from collections import defaultdict
from typing import Any

import pyomo.environ as pyo

from ...domain.limits import ROW_KINDS, Terms
from ...domain.scenario import Scenario
from .amounts import Portion, linear


class DayTerms:
    """Turns a limit's terms into the model's variables of one day."""

    def __init__(self, model: pyo.ConcreteModel, scenario: Scenario, portions: list[Portion]) -> None:
        self._model, self._meals, self._portions = model, scenario.meal_numbers, portions
        self._places: dict[tuple[str, int], list[int]] = defaultdict(list)

    def __call__(self, terms: Terms, day: int) -> list[tuple[float, Any]]:
        model = self._model
        found = [(weight, model.intake[n, day, meal]) for n, weight in terms.intakes.items() for meal in self._meals]
        found += [(weight, model.amount[p]) for food, weight in terms.units.items() for p in self._of(food, day)]
        if terms.presence:
            found += [(terms.presence, used) for p, used in model.used.items() if self._portions[p].day == day]
        return found

    def _of(self, food: str, day: int) -> list[int]:
        if not self._places:  # most large tables have no limit that needs it
            for p, portion in enumerate(self._portions):
                self._places[portion.food.name, portion.day].append(p)
        return self._places[food, day]


def add_limits(model: pyo.ConcreteModel, scenario: Scenario, on_day: DayTerms) -> None:
    """limit[kind, name, side, day]: one row for each side of each limit, so that each can be lifted alone."""
    rows = {bound.key: ROW_KINDS[bound.kind].row(scenario, bound) for bound in scenario.limit_bounds()}
    # Stands in for a group with no food in it: Pyomo refuses a row without variables.
    model.nothing = pyo.Var(bounds=(0, 0))
    weekly, days = {bound.key for bound in scenario.limit_bounds() if scenario.is_weekly(bound)}, scenario.day_numbers

    # A limit on the mean of the days has one row, which stands under the first.
    @model.Constraint([(*key, day) for key in rows for day in (days[:1] if key in weekly else days)])
    def limit(model: pyo.ConcreteModel, kind: str, name: str, side: str, day: int) -> Any:
        terms, value = rows[kind, name, side]
        span = days if (kind, name, side) in weekly else [day]
        found = [(weight / len(span), variable) for d in span for weight, variable in on_day(terms, d) if weight]
        body = linear(found or [(1.0, model.nothing)])
        return body >= value if side == "min" else body <= value
