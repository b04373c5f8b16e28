"""A person's limits and portions, as menus of whole dishes can hold them."""

from ...domain.food import Food
from ...domain.limits import Limit
from ...domain.lowering import with_floor
from ...domain.nutrients import COST, ENERGY
from ...domain.targets import Target
from ...standards import OWN
from ...standards.hemodialysis import FLUID
from ..household import Household
from ..needs import person_limits, person_targets, standard_targets
from ..realism import appetite, group_ranges
from .pattern import LEADS

ENERGY_BAND_PCT = 5  # a step of one dish is about this much of a day
MILK, _DAIRY = "Milk to drink", "Dairy and alternatives"
_DAILY = (ENERGY, "protein_g")
_BALANCE = (
    "carbohydrate_g",
    "fat_g",
    "saturated_fat_g",
    "sugars_g",
    "fibre_g",
    COST,
)  # whose ceilings are not of safety
_HELD_IN_GRAMS = ("linoleic_acid_g", "alpha_linolenic_acid_g")
_FINER_STEPS = ((0.3, 4), (0.6, 2))  # below this appetite, a step is cut into so many
_WIDEST_RANGE = 2.0  # of a main, from its least portion to its largest
_WIDEST_GROWTH = 1.5  # of a least portion
_FRUIT_AND_DRINK_GROWTH = 0.5  # they follow the appetite less than other dishes do


def menu_targets(household: Household, index: int) -> list[Target]:
    """Energy, protein and the ceilings of safety hold every day, and the rest on the mean of the days."""
    standard = {row.nutrient: row for row in standard_targets(household, index)}
    yielding = household.standard != OWN and not household.full_requirements
    targets = []
    for row in person_targets(household, index):
        usual = standard.get(row.nutrient)
        if row.nutrient == ENERGY and row == usual and row.target and household.standard != OWN:
            row = row.replace(min=None, max=None)
        low, high = row.interval(ENERGY_BAND_PCT)
        row = row.replace(min=low, max=high)
        if row.nutrient not in _DAILY and row.min:
            row = row.replace(per="week", max_daily=high is not None and row.nutrient not in _BALANCE)
            if yielding and usual and row.min == usual.min and not row.hard:
                if percent := household.accepted_pct.get(row.nutrient):
                    row = with_floor(row, (low or 0.0) * percent / 100)
                row = row.replace(may_yield=True)
        elif row.nutrient in _BALANCE:
            row = row.replace(per="week")
        targets.append(row)
    return targets


def leaving_drink(targets: list[Target], drink_g: float) -> list[Target]:
    """The targets with a ceiling on fluid lowered by what must be left to drink, though by no more than half."""
    return [
        row.replace(max=max(row.max - drink_g, row.max / 2, row.min or 0.0))
        if row.nutrient == FLUID and row.max
        else row
        for row in targets
    ]


def menu_limits(household: Household, index: int) -> list[Limit]:
    """Shares of energy and ratios, on the mean. The pattern of the meals takes the place of ranges for food groups."""
    typed = household.people[index].limits
    return [
        limit.replace(per="week")
        for limit in person_limits(household, index)
        if limit.rule.is_on_nutrients and (limit in typed or limit.name not in _HELD_IN_GRAMS)
    ]


def milk_limit(kcal: float) -> Limit:
    """Milk is so cheap a source that least cost would pour it at every meal."""
    dairy = next(limit for limit in group_ranges(kcal) if limit.name == _DAIRY)
    return Limit(kind="group", name=MILK, max=dairy.max, per="week")


def portioned(dish: Food, kcal: float, *, restricted: bool) -> Food:
    """The dish with its range of portions scaled to an energy need, in whole steps.

    Fruit and sides come as a whole serving at least, unless the diet is `restricted` in potassium or fluid.
    """
    factor = appetite(kcal)
    if set(dish.courses) <= {"fruit", "drink"}:
        factor **= _FRUIT_AND_DRINK_GROWTH
    least, largest = (dish.min_g or 0.0) * min(factor, _WIDEST_GROWTH), (dish.max_g or 0.0) * factor
    if not restricted and dish.measure_g and set(dish.courses) <= {"fruit", "side"}:
        least = min(largest, max(least, dish.measure_g * min(factor, 1.0)))
    if not restricted and not set(dish.courses).isdisjoint(LEADS):  # or a child's plate could outgrow a parent's
        least = max(least, largest / _WIDEST_RANGE)
    if "is juice" in dish.tags and dish.measure_g:
        largest = max(least, min(largest, dish.measure_g * min(appetite(kcal), 1.0)))
    if step := dish.step_g:
        step /= next((parts for below, parts in _FINER_STEPS if factor < below), 1)
        least = max(1, round(least / step)) * step
        largest = max(least, round(largest / step) * step)
    return dish.model_copy(update={"min_g": least, "max_g": largest, "step_g": step, "optional": True})
