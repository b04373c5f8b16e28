"""What a food counts as, beyond its own fields: in further groups, as a drink, or as an amount that is fixed."""

import re
from collections.abc import Iterable

from .food import Food
from .nutrients import ENERGY

COUNTS_AS = "counts as "  # a tag that starts so puts the food in a second group
FIXED = "fixed amount"  # the tag of a food whose amount is a fact, which nothing scales or lifts
_DRINK = re.compile(r"\b(?:milk|soymilk|formula|juice|tea|coffee|drink|beverage|susu|jus|lait|leche|milch)s?\b", re.I)
_THIN_KCAL = 110  # in 100 g; above it, "milk" is a powder, a chocolate or a fish


def groups_of(food: Food) -> list[str]:
    further = [tag.removeprefix(COUNTS_AS) for tag in food.tags if tag.startswith(COUNTS_AS)]
    return [food.group, *further] if food.group else further


def in_group(foods: Iterable[Food], group: str) -> list[Food]:
    tag = COUNTS_AS + group
    return [food for food in foods if food.group == group or tag in food.tags]


def is_fixed(food: Food) -> bool:
    return FIXED in food.tags


def is_drink(food: Food) -> bool:
    """By the tag "drink", or else by its name and how thin it is."""
    thin = food.nutrients.get(ENERGY, 0.0) * 100 / food.unit_g <= _THIN_KCAL
    return "drink" in food.tags or (thin and _DRINK.search(food.name) is not None)
