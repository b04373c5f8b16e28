"""The one Pyomo formulation. Each module adds one family of variables and constraints."""

from collections.abc import Mapping
from dataclasses import dataclass

import pyomo.environ as pyo
from pyomo.common.gc_manager import PauseGC

from ...domain.largest import largest_choice_g
from ...domain.scenario import Scenario
from .amounts import Portion as Portion
from .amounts import add_amounts, add_choices, add_intake, add_whole_servings, portions_of
from .courses import Option, add_courses
from .goals import add_goals
from .limits import DayTerms, add_limits
from .meals import add_meals
from .objective import add_objective


@dataclass(frozen=True)
class Formulation:
    model: pyo.ConcreteModel
    portions: list[Portion]  # what model.amount is indexed by
    on_day: DayTerms
    largest_g: float  # of a chosen portion


def formulate(scenario: Scenario, anchor: Mapping[str, float] | None = None) -> Formulation:
    """Build the model. With an `anchor` (units by food), its aim is the least change from that diet."""
    with PauseGC():
        model = pyo.ConcreteModel()
        portions = portions_of(scenario)
        largest_g = largest_choice_g(scenario)
        add_amounts(model, portions, largest_g)
        add_choices(model, scenario, portions)
        add_whole_servings(model, scenario, portions)
        add_intake(model, scenario, portions)
        if scenario.schedule and scenario.schedule.has_courses:
            options = [Option(p.food, p.meal, p.course or "") for p in portions if p.day == 1]
            served = {(portion.day, p % len(options)): model.used[p] for p, portion in enumerate(portions)}
            add_courses(model, scenario.schedule, options, served)
        elif scenario.schedule:
            add_meals(model, scenario.schedule, portions)
        on_day = DayTerms(model, scenario, portions)
        add_limits(model, scenario, on_day)
        add_goals(model, scenario)
        add_objective(model, scenario, portions, anchor)
    return Formulation(model, portions, on_day, largest_g)
