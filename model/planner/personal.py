"""One person's scenario, from the shared base and the household."""

from collections.abc import Iterator, Sequence

from ..analysis.variants import unrestricted
from ..domain.errors import InputError
from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.nutrients import COST, describe
from ..domain.scenario import Scenario
from ..domain.words import listing
from ..standards import OWN
from ..standards.breast_milk import BREAST_MILK
from ..standards.person import Person
from .diets import is_untagged, suits, suits_age
from .fitting import fit_groups, fit_nutrients
from .household import Household
from .needs import (
    limit_key,
    person_limits,
    person_targets,
    planned_kcal,
    standard_limits,
    standard_needs,
    standard_targets,
)
from .reach import within_reach
from .realism import REFERENCE_KCAL, appetite, with_portions


def person_scenario(base: Scenario, household: Household, index: int) -> Scenario:
    """The base's foods and settings with one person's targets, limits, portions and filters.

    Of the base's own targets and limits, only a budget is kept.
    """
    return _build(base, household, index)[0]


def person_notes(base: Scenario, household: Household, index: int) -> list[str]:
    """What `person_scenario` lowered, dropped or assumed, in sentences."""
    scenario, notes = _build(base, household, index)
    person = household.people[index]
    return [
        *notes,
        *_filter_notes(base, household, person),
        *_standard_notes(scenario, household, person),
    ]


def _build(base: Scenario, household: Household, index: int) -> tuple[Scenario, list[str]]:
    person = household.people[index]
    targets, limits = list(person_targets(household, index)), person_limits(household, index)
    if (budget := base.target_for(COST)) and all(target.nutrient != COST for target in targets):
        targets.append(budget)
    kcal = planned_kcal(person, targets)
    foods = [with_portions(food, kcal) for food in _filtered(base.foods, household, person)]
    priced_only = base.minimised == COST or any(target.nutrient == COST for target in targets)
    usable = [food for food in foods if food.included and (food.price is not None or not priced_only)]
    if not any(food.included for food in foods):
        raise InputError(_nothing_left(base, household, person))

    targets, on_nutrients, notes = fit_nutrients(targets, [x for x in limits if x.rule.is_on_nutrients], foods)
    # A floor that the user typed is a demand: it is kept even if no diet can meet it.
    floors = {limit_key(row): row.min for row in standard_limits(household, index)}
    groups = [limit for limit in limits if not limit.rule.is_on_nutrients]
    demanded = [row for row in groups if row in person.limits and row.min != floors.get(limit_key(row), -1)]
    own = [row for row in groups if row in demanded or (row in person.limits and not row.min)]
    ranges, realism_notes = _weighed_only([row for row in groups if row not in demanded], usable)
    ranges, group_notes = fit_groups([*ranges, *demanded], foods, usable, demanded, own)
    realism_notes += group_notes
    if household.standard != OWN and not household.full_requirements:
        standard = {row.nutrient: row.min for row in standard_targets(household, index)}
        typed = {row.nutrient for row in person.targets if row.min != standard.get(row.nutrient)}
        targets, reach_notes = within_reach(targets, kcal, usable, ranges, typed)
        notes = reach_notes + notes
    min_foods = min(base.min_foods, sum(food.max_g != 0 for food in usable))
    if min_foods < base.min_foods:
        realism_notes.append(f"The least number of foods is lowered to {min_foods}, as there are no more.")
    if appetite(kcal) != 1 and any(food.max_g for food in usable):
        realism_notes.append(
            f"Portions in the food table are for {REFERENCE_KCAL:,} kcal a day, "
            f"and are scaled here to {kcal:,.0f} kcal."
        )
    scenario = base.replace(foods=foods, targets=targets, limits=[*ranges, *on_nutrients], min_foods=min_foods)
    return (scenario, notes + realism_notes) if household.realism else (unrestricted(scenario), notes)


def _filtered(foods: Sequence[Food], household: Household, person: Person) -> Iterator[Food]:
    excluded = {group.casefold() for group in household.excluded_groups}
    for food in foods:
        allowed = suits(food, household.diet) and (food.group or "").casefold() not in excluded
        yield food if allowed and suits_age(food, person.age) else food.model_copy(update={"included": False})


def _weighed_only(ranges: Sequence[Limit], usable: Sequence[Food]) -> tuple[list[Limit], list[str]]:
    """The computed ranges are in grams, and a limit on foods with no weight would count servings."""
    counted = {food.group.casefold() for food in usable if food.weightless and food.group}
    dropped = [limit.name for limit in ranges if limit.name.casefold() in counted]
    notes = [f"No range applies to groups with servings of unknown weight: {listing(dropped)}."]
    return [limit for limit in ranges if limit.name not in dropped], notes if dropped else []


def _nothing_left(base: Scenario, household: Household, person: Person) -> str:
    if household.diet != "any" and not any(suits(food, household.diet) for food in base.foods):
        return f"No food is tagged “{household.diet}”. Tag those that are, or turn the filter off."
    return f"The filters leave no food for {person.name}. Exclude fewer foods or groups."


def _filter_notes(base: Scenario, household: Household, person: Person) -> Iterator[str]:
    foods = [food for food in base.foods if food.included]
    if household.diet != "any" and (untagged := [food.name for food in foods if is_untagged(food)]):
        yield f"Left out, as a food with no diet tag is not assumed {household.diet}: {listing(untagged)}."
    if risky := [food.name for food in foods if not suits_age(food, person.age)]:
        yield f"Left out as unsuitable at this age: {'; '.join(risky)}."


def _standard_notes(scenario: Scenario, household: Household, person: Person) -> Iterator[str]:
    if edited := [describe(row.nutrient).label for row in person.targets]:
        yield f"Edited, so no longer following age, weight, activity or the standard: {listing(edited)}."
    sizes = ((person.weight_kg, f"{person.body_weight_kg:g} kg"), (person.height_cm, f"{person.body_height_cm:g} cm"))
    if assumed := [size for typed, size in sizes if typed is None]:
        yield f"Not given, so estimated from WHO's medians for the age and sex: {listing(assumed)}."
    if person.energy_kcal and not person.condition:
        yield f"The energy need of {person.energy_kcal:,.0f} kcal was given, and is not the standard's."
    yield from standard_needs(household, household.people.index(person)).notes
    if household.standard != OWN and household.diet != "any" and scenario.target_for("iron_mg"):
        if not household.requirements.uses_absorption:
            yield "Plant iron is absorbed less well. The DRI suggest 1.8 times as much, which is not applied."
        elif household.absorption == "high":
            yield "Iron and zinc are absorbed less well without meat or fish, so high absorption is unlikely."
    if person.age < 1 and not person.is_breastfed:
        yield "An infant who is not breastfed needs infant formula. Add it to the foods."
    if person.age < 2:
        if all(food.name != BREAST_MILK for food in scenario.foods):
            yield "Breast milk is not counted."
        yield "Serve seeds ground, and nut butter thinly spread."
    if person.age < 4 and household.diet == "vegan":
        yield "A vegan diet for a young child needs professional advice, and usually supplements."
