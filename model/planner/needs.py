"""What is asked of one person's diet, whatever the foods: the rows that the user sees and edits."""

from collections.abc import Iterable, Sequence

from ..domain.errors import InputError
from ..domain.limits import Limit
from ..domain.nutrients import ENERGY
from ..domain.targets import Target
from ..domain.validation import repeated_rows
from ..standards.energy import energy_need
from ..standards.hemodialysis import dialysis_needs
from ..standards.person import Person
from ..standards.standard import Needs
from .appetite import appetite_limits
from .household import Household
from .infants import milk_kcal
from .realism import group_ranges

_DAIRY = "Dairy and alternatives"
_LEAST_FOOD_KCAL = 100


def person_targets(household: Household, index: int) -> tuple[Target, ...]:
    """The targets of the household's standard, with the person's own rows in their place."""
    rows = {row.nutrient: row for row in (*standard_targets(household, index), *household.people[index].targets)}
    return tuple(row for row in rows.values() if not row.is_blank)


def person_limits(household: Household, index: int) -> tuple[Limit, ...]:
    """Group ranges, limits on bulk and the standard's shares of energy, with the person's own rows in their place."""
    rows = {limit_key(row): row for row in (*standard_limits(household, index), *household.people[index].limits)}
    return tuple(row for row in rows.values() if (row.min, row.max) != (None, None))


def with_person_targets(household: Household, index: int, targets: Sequence[Target]) -> Household:
    """The household in which the person has these targets. Only what differs from the standard is stored."""
    if problems := list(repeated_rows(targets, ())):
        raise InputError(*problems)
    standard, named = standard_targets(household, index), {row.nutrient for row in targets}
    removed = [Target(nutrient=row.nutrient) for row in standard if row.nutrient not in named]
    unchanged = [*standard, *(row.replace(form=None) for row in standard if row.form)]  # a table may omit the form
    return household.with_person(index, targets=[row for row in targets if row not in unchanged] + removed)


def with_person_limits(household: Household, index: int, limits: Sequence[Limit]) -> Household:
    spelling = {limit_key(row): row for row in limits}  # rows that differ only in case count as one
    if problems := list(repeated_rows((), [spelling[limit_key(row)] for row in limits])):
        raise InputError(*problems)
    standard, named = standard_limits(household, index), set(spelling)
    removed = [Limit(kind=row.kind, name=row.name) for row in standard if limit_key(row) not in named]
    return household.with_person(index, limits=[row for row in limits if row not in standard] + removed)


def standard_needs(household: Household, index: int) -> Needs:
    """The standard's requirements as the person's condition changes them, before any edit."""
    person, standard = household.people[index], household.requirements
    if person.condition == "hemodialysis":
        return dialysis_needs(standard, person, household.absorption)
    return standard.needs(person, household.absorption)


def standard_targets(household: Household, index: int) -> Sequence[Target]:
    return standard_needs(household, index).targets


def standard_limits(household: Household, index: int) -> list[Limit]:
    person = household.people[index]
    kcal = food_kcal(person, person_targets(household, index))
    ranges = [
        limit.replace(min=None) if _has_no_floor(person, limit.name) else limit
        for limit in group_ranges(kcal, household.group_map.values())
    ]
    bulk = [] if household.keeps_first_rules(person) else appetite_limits(person.age, kcal, household.diet)
    return [*ranges, *bulk, *standard_needs(household, index).limits]


def _has_no_floor(person: Person, group: str) -> bool:
    """The usual least amounts would use up the ceilings of hemodialysis, or the little that an infant eats."""
    return person.condition == "hemodialysis" or person.age < 1 or (person.is_breastfed and group == _DAIRY)


def limit_key(limit: Limit) -> tuple[str, str]:
    return limit.kind, limit.name.casefold()


def planned_kcal(person: Person, targets: Iterable[Target]) -> float:
    """The energy that the targets ask for; where they ask for none, the person's estimated need."""
    return next((row.reference for row in targets if row.nutrient == ENERGY), None) or energy_need(person)


def food_kcal(person: Person, targets: Iterable[Target]) -> float:
    """The energy that portions are sized for: what breast milk leaves."""
    kcal = planned_kcal(person, targets)
    return max(_LEAST_FOOD_KCAL, kcal - milk_kcal(person)) if person.is_breastfed else kcal
