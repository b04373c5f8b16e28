"""Several people who share the choice of dishes, each with their own portions and limits."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field

from .errors import InputError
from .food import Food
from .frozen import Amount, Frozen, Name
from .limits import Bound
from .plan import Lowered
from .scenario import Scenario
from .schedule import Course, Schedule
from .validation import repeated

Aim = Literal["cost", "nutrition"]


class Diner(Frozen):
    name: Name | None  # None for a scenario that is planned alone
    scenario: Scenario


class SharedMenus(Frozen):
    """The scenarios have one schedule and the same dishes. A dish that does not suit someone is not `included`.

    The first scenario's time limit and gap hold for all.
    """

    diners: Annotated[tuple[Diner, ...], Field(min_length=1)]
    budget: Amount | None = None  # for everyone, a day, as the mean of the days
    aim: Aim = "cost"  # with "nutrition", the floors that may yield give way to the budget

    def _check(self) -> None:
        first = self.first
        if not (first.schedule and first.schedule.has_courses):
            raise InputError("People can share menus only where the meals have courses.")
        if repeated(diner.name for diner in self.diners):
            raise InputError("Each person at the table needs a name of their own.")
        names = [food.name for food in first.foods]
        for diner in self.diners:
            own = diner.scenario
            if (own.schedule, own.minimised, [f.name for f in own.foods]) != (first.schedule, first.minimised, names):
                raise InputError(f"{diner.name} must have the same meals, dishes and method as the others.")
        if self.aim == "nutrition" and self.budget is None:
            raise InputError("The best nutrition within a budget needs a budget.")
        if self.budget is not None and first.method != "least-cost":
            raise InputError("A shared budget goes with the least-cost method.")

    @classmethod
    def alone(cls, scenario: Scenario) -> Self:
        return cls(diners=[Diner(name=None, scenario=scenario)])

    @property
    def first(self) -> Scenario:
        return self.diners[0].scenario

    @property
    def schedule(self) -> Schedule:
        assert self.first.schedule is not None
        return self.first.schedule

    def with_schedule(self, schedule: Schedule) -> Self:
        return self._with([diner.scenario.model_copy(update={"schedule": schedule}) for diner in self.diners])

    def holding(self, lowered: Sequence[Lowered]) -> Self:
        """A copy whose floors are those that a plan held."""
        scenarios = []
        for diner in self.diners:
            floors = {floor.nutrient: floor.held for floor in lowered if floor.person == diner.name}
            rows = (r.replace(min=floors[r.nutrient]) if r.nutrient in floors else r for r in diner.scenario.targets)
            scenarios.append(diner.scenario.model_copy(update={"targets": tuple(rows)}))
        return self._with(scenarios)

    def _with(self, scenarios: Sequence[Scenario]) -> Self:
        return self.replace(diners=[d.replace(scenario=s) for d, s in zip(self.diners, scenarios, strict=True)])

    def offers(self) -> list[tuple[int, Course, list[Food]]]:
        """Each place of the day as its meal and course, with the dishes that can stand there."""
        usable = [{food.name for food in diner.scenario.usable_foods() if is_servable(food)} for diner in self.diners]
        for_all, for_some = set.intersection(*usable), set.union(*usable)
        offers = []
        for meal, course in self.schedule.places():
            suited = for_all if course.eaters == "everyone" else for_some
            foods = [f for f in self.first.foods if f.name in suited and self.schedule.allows(f, meal, course.name)]
            offers.append((meal, course, foods))
        return offers


def is_servable(food: Food) -> bool:
    least, largest = food.portion_range_g
    return 0 < least <= largest


def fewest_eaters(suited: int) -> int:
    """Of the people whom a dish suits, how many must be willing to eat it for it to be worth making."""
    return max(1, suited - 1)


def may_yield(scenario: Scenario, bound: Bound) -> bool:
    row = scenario.target_for(bound.name) if (bound.kind, bound.side) == ("nutrient", "min") else None
    return bool(row and row.may_yield and row.min)
