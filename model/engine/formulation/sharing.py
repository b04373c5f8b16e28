"""Several people's menus in one model. Each person is a block of the one formulation, tied to the dishes served."""

from collections import defaultdict
from typing import Any

import pyomo.environ as pyo

from ...domain.sharing import SharedMenus, fewest_eaters
from . import Formulation, formulate
from .amounts import linear
from .courses import Option, add_courses


def formulate_shared(shared: SharedMenus) -> tuple[pyo.ConcreteModel, list[Formulation]]:
    """served[day, option] is the table's choice; a person's `used` says whether they eat it."""
    schedule, offers = shared.schedule, shared.offers()
    options = [Option(food, meal, course.name) for meal, course, foods in offers for food in foods]
    number = {(food.name, meal, course): o for o, (food, meal, course) in enumerate(options)}
    willing = {(meal, course.name) for meal, course, _ in offers if course.eaters == "willing"}
    model = pyo.ConcreteModel()
    model.served = pyo.Var(shared.first.day_numbers, range(len(options)), domain=pyo.Binary)
    add_courses(model, schedule, options, model.served)
    model.sharing = pyo.ConstraintList()
    people = [formulate(diner.scenario) for diner in shared.diners]
    eaters: dict[tuple[int, int], list[Any]] = defaultdict(list)
    for count, person in enumerate(people, 1):
        for own in (person.model.objective, person.model.one_dish, person.model.serving_rule):
            own.deactivate()
        model.add_component(f"person{count}", person.model)
        for p, (food, day, meal, _, course) in enumerate(person.portions):
            eats = person.model.used[p]
            eats.setlb(0)
            if (o := number.get((food.name, meal, course or ""))) is None:
                eats.setub(0)
                continue
            eaters[day, o].append((1.0, eats))
            model.sharing.add(
                eats <= model.served[day, o] if (meal, course) in willing else eats == model.served[day, o]
            )
    for key, terms in eaters.items():
        model.sharing.add(linear([*terms, (-fewest_eaters(len(terms)), model.served[key])]) >= 0)
    total = linear((1.0, person.model.score[1]) for person in people)
    if shared.budget is not None:
        model.budget = pyo.Constraint(expr=total <= shared.budget * schedule.days)
    model.objective = pyo.Objective(expr=total)
    return model, people
