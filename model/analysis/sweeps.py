"""Solving a scenario again and again as one input moves."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..domain.errors import InputError
from ..domain.nutrients import COST
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..engine.session import Session
from ..engine.stages import optimise
from ..solving import attainable, solve
from .shadow_prices import entry_prices
from .variants import one_day

_FEW_FOODS = 40


class Parameter(NamedTuple):
    """An input to vary. `name` is the food of a "price" or the nutrient of a "target"."""

    kind: Literal["price", "target", "budget", "body-weight"]
    name: str = ""

    def value_in(self, scenario: Scenario) -> float | None:
        if self.kind == "price":
            return next((food.price for food in scenario.foods if food.name == self.name), None)
        if self.kind == "body-weight":
            return scenario.body_weight_kg
        row = scenario.target_for(COST if self.kind == "budget" else self.name)
        return row.reference if row else None

    def applied(self, scenario: Scenario, value: float) -> Scenario:
        """The scenario at this value. A target's minimum and maximum move with it; a new budget is hard."""
        if self.kind == "price":
            return _repriced(scenario, self.name, value)
        if self.kind == "body-weight":
            return scenario.with_body_weight(value)
        row = scenario.target_for(COST if self.kind == "budget" else self.name)
        if row and row.reference:
            targets = tuple(t.scaled(value / row.reference) if t is row else t for t in scenario.targets)
            # Only a target of zero can make a valid scenario invalid.
            return scenario.model_copy(update={"targets": targets}) if value else scenario.replace(targets=targets)
        if self.kind == "budget":
            return scenario.with_target(COST, max=value, hard=True)
        raise InputError(f"There is no target for “{self.name}” to vary.")


def _repriced(scenario: Scenario, name: str, price: float) -> Scenario:
    """Another price cannot make a valid scenario invalid, and checking thousands of foods again outlasts the solve."""
    foods = scenario.foods
    at = next((i for i, food in enumerate(foods) if food.name == name and food.price is not None), None)
    if at is None:
        return scenario.with_food(name, price=price)
    return scenario.model_copy(update={"foods": (*foods[:at], foods[at].replace(price=price), *foods[at + 1 :])})


@dataclass(frozen=True)
class PriceShock:
    """The diet's cost after one food's price falls or rises; None if no diet exists then."""

    food: str
    cheaper: float | None
    dearer: float | None


def sweep(scenario: Scenario, parameter: Parameter, values: Sequence[float]) -> list[Plan]:
    """The plan at each value of one input. A plan that does not exist comes without its conflicts."""
    scenario = attainable(scenario)
    return solve_each(parameter.applied(scenario, value) for value in values)


def solve_each(scenarios: Iterable[Scenario]) -> list[Plan]:
    """Solve related scenarios, each from the last one's basis where only prices and targets differ.

    No floor of a single day yields here.
    """
    plans, session = [], None
    for scenario in scenarios:
        if len(scenario.day_numbers) > 1:
            plans.append(solve(scenario))
        else:
            session = session.moved_to(scenario) if session else Session(scenario)
            plans.append(optimise(session))
    return plans


def solve_all(scenarios: Iterable[Scenario]) -> list[Plan]:
    """Solve scenarios one by one, each with the floors that it can hold."""
    return [solve(scenario) for scenario in scenarios]


def price_shocks(scenario: Scenario, shock_pct: float = 20.0) -> tuple[float | None, list[PriceShock]]:
    """The day's cost, and that cost after each food's price moves both ways; the widest swing first."""
    scenario = attainable(one_day(scenario))
    session = Session(scenario)
    plan = optimise(session)
    if plan.cost is None:
        return None, []
    names = {item.food for item in plan.items}
    if len(scenario.usable_foods()) <= _FEW_FOODS:
        names |= {food.name for food in scenario.usable_foods()}
    elif not session.has_choices:
        near = entry_prices(session, plan)[:_FEW_FOODS]
        names |= {entry.food for entry in near if entry.enters_below > entry.price * (1 - shock_pct / 100)}
    shocks = []
    for food in (food for food in scenario.foods if food.name in names and food.price):
        costs = []
        for sign in (-1, 1):
            price = (food.price or 0.0) * (1 + sign * shock_pct / 100)
            session = session.moved_to(_repriced(scenario, food.name, price))
            costs.append(optimise(session).cost)
        shocks.append(PriceShock(food.name, *costs))
    base = plan.cost

    def swing(shock: PriceShock) -> float:
        return sum(base if cost is None else abs(cost - base) for cost in (shock.cheaper, shock.dearer))

    return base, sorted((shock for shock in shocks if swing(shock) > 1e-7 * base), key=swing, reverse=True)
