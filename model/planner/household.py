"""The people to plan for, and the choices that they share."""

from collections.abc import Iterator
from typing import Any, Literal, Self

from ..domain.errors import InputError
from ..domain.frozen import Amount, Frozen, Name
from ..domain.targets import Target
from ..domain.validation import repeated
from ..standards import OWN, standard_named
from ..standards.absorption import Absorption
from ..standards.person import Person
from ..standards.standard import Standard
from .diets import Diet

Period = Literal["day", "week", "month", "year"]
DAYS: dict[Period, float] = {"day": 1, "week": 7, "month": 365.25 / 12, "year": 365.25}
COST_PERIODS: tuple[Period, ...] = ("day", "week", "month")
MOST_PEOPLE = 30  # each is a solve


class Household(Frozen):
    people: tuple[Person, ...]
    standard: str = "dri"  # a key of STANDARDS, or OWN
    own_targets: tuple[Target, ...] = ()  # the "own" standard
    income: Amount | None = None
    income_period: Period = "month"
    diet: Diet = "any"
    excluded_groups: tuple[Name, ...] = ()
    realism: bool = True
    full_requirements: bool = False  # demand even what everyday food hardly supplies; see reach.py
    absorption: Absorption = "moderate"  # of iron and zinc, where the standard gives levels

    def _check(self) -> None:
        if problems := list(self._problems()):
            raise InputError(*problems)

    def _problems(self) -> Iterator[str]:
        if not 1 <= len(self.people) <= MOST_PEOPLE:
            yield f"A household has 1 to {MOST_PEOPLE} people, but this one has {len(self.people)}."
        for name in repeated(person.name for person in self.people):
            yield f"Two people are called “{name}”. Rename one."
        if self.requirements.key == OWN and not self.own_targets:
            for person in self.people:
                if not (person.targets or person.condition or person.energy_kcal):
                    yield f"{person.name} has no targets. Add your own table of targets, or use a published standard."

    @property
    def requirements(self) -> Standard:
        return standard_named(self.standard, self.own_targets)

    def with_person(self, index: int, /, **changes: Any) -> Self:
        """A copy with one person changed."""
        people = list(self.people)
        people[index] = people[index].replace(**changes)
        return self.replace(people=people)
