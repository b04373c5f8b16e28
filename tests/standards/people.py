"""One person's requirements, in a call."""

from model.planner import Household, Person, person_notes, person_targets, starter_scenario


def household(standard, age, sex, absorption="moderate", **fields):
    return Household(people=(Person(name="A", age=age, sex=sex, **fields),), standard=standard, absorption=absorption)


def targets(*who, **fields):
    return {row.nutrient: row for row in person_targets(household(*who, **fields), 0)}


def notes(*who, **fields):
    return person_notes(starter_scenario(), household(*who, **fields), 0)
