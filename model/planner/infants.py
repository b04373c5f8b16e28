"""Feeding the youngest: breast milk as a fixed food, and the foods that are kept from them."""

from collections.abc import Sequence

from ..domain.food import Food
from ..domain.membership import FIXED, is_drink
from ..domain.nutrients import ENERGY
from ..domain.shipped import rows
from ..standards.breast_milk import BREAST_MILK, breast_milk, breast_milk_g
from ..standards.person import Person
from .diets import mentions, stated_age

_SALTED_MG = 200  # of sodium in 100 g; fresh foods stay below it
_MADE_FOR_INFANTS = "infant|baby|formula|bayi|mpasi"


def is_breast_milk(food: Food) -> bool:
    return food.name.casefold() == BREAST_MILK.casefold()


def milk_kcal(person: Person) -> float:
    return breast_milk_g(person) * breast_milk().nutrients[ENERGY] / 100 if person.is_breastfed else 0.0


def fixed_milk(person: Person, table: Sequence[Food]) -> Food:
    """The child's day of breast milk. A row of that name in the table gives its nutrients."""
    known = {key for food in table for key in food.nutrients}
    milk = next((food for food in table if is_breast_milk(food) and not food.weightless), breast_milk())
    grams = breast_milk_g(person)
    return Food(
        name=BREAST_MILK,
        nutrients={key: value for key, value in milk.nutrients.items() if key in known},
        serving_g=milk.serving_g,
        price=0 if any(food.price is not None for food in table) else None,
        min_g=grams,
        max_g=grams,
        tags=(*breast_milk().tags, FIXED),
    )


def unsuitable_as(food: Food, person: Person) -> str | None:
    """Why a food is kept from a child by its name and its sodium. A tag such as "from age 0" decides."""
    age = person.age
    if (stated := stated_age(food)) is not None and stated <= age:
        return None
    for rule in rows("planner", "unsuitable"):
        named = age < float(rule["before_age"]) and mentions(food.name, rule["words"])
        if named and not (rule["unless"] and mentions(food.name, rule["unless"])):
            return rule["reason"]
    if age >= 1 or food.weightless or mentions(food.name, _MADE_FOR_INFANTS):
        return None
    if person.is_breastfed and is_drink(food) and not is_breast_milk(food):
        return "a drink that would displace breast milk"
    return "added salt" if food.nutrients.get("sodium_mg", 0.0) * 100 / food.unit_g > _SALTED_MG else None
