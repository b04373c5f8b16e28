"""Several people's diets in one model, tied by one budget. Each person is a block of the one formulation."""

from collections.abc import Mapping, Sequence
from typing import Any

import pyomo.environ as pyo

from ...domain.nutrients import ENERGY
from ...domain.scenario import Scenario
from . import Formulation, formulate
from .amounts import linear

Floors = Mapping[tuple[int, str], float]  # by the person's place and the nutrient


def formulate_together(
    scenarios: Sequence[Scenario], budget: float | None, floors: Floors
) -> tuple[pyo.ConcreteModel, list[Formulation]]:
    """`floors` may be missed: short[person, nutrient] is the fraction by which."""
    model, people = pyo.ConcreteModel(), [formulate(scenario) for scenario in scenarios]
    for number, person in enumerate(people, 1):
        person.model.objective.deactivate()
        model.add_component(f"person{number}", person.model)
    model.spent = pyo.Var(bounds=(None, budget))
    prices = [(p.food.price or 0.0, one.model.amount[i]) for one in people for i, p in enumerate(one.portions)]
    model.spending = pyo.Constraint(expr=linear([*prices, (-1.0, model.spent)]) == 0)
    model.objective = pyo.Objective(expr=model.spent)
    if floors:
        _add_shortfalls(model, people, floors)
    return model, people


def _add_shortfalls(model: pyo.ConcreteModel, people: Sequence[Formulation], floors: Floors) -> None:
    model.short = pyo.Var(list(floors), bounds=(0, 1))
    model.worst_energy, model.worst, model.summed = (pyo.Var(domain=pyo.NonNegativeReals) for _ in range(3))

    @model.Constraint(list(floors))
    def need(model: pyo.ConcreteModel, person: int, nutrient: str) -> Any:
        eaten = [(1.0, intake) for key, intake in people[person].model.intake.items() if key[0] == nutrient]
        return linear([*eaten, (floors[person, nutrient], model.short[person, nutrient])]) >= floors[person, nutrient]

    @model.Constraint(list(floors))
    def no_worse(model: pyo.ConcreteModel, person: int, nutrient: str) -> Any:
        return model.short[person, nutrient] - (model.worst_energy if nutrient == ENERGY else model.worst) <= 0

    model.summing = pyo.Constraint(expr=linear([*((1.0, v) for v in model.short.values()), (-1.0, model.summed)]) == 0)
