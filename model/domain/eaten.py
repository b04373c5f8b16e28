"""Amounts of food, and what they supply."""

from dataclasses import dataclass

from .food import Food


@dataclass(frozen=True)
class Item:
    """An amount of one food. `day` and `meal` count from 1."""

    food: str
    units: float  # multiples of what the food's values are given for
    grams: float | None
    servings: float | None
    day: int | None = None
    meal: int | None = None
    course: str | None = None
    person: str | None = None

    @classmethod
    def of(
        cls,
        food: Food,
        units: float,
        day: int | None = None,
        meal: int | None = None,
        course: str | None = None,
        person: str | None = None,
    ) -> "Item":
        grams = units * food.unit_g
        servings = grams / food.portion_g if food.portion_g else None
        return cls(food.name, units, None if food.weightless else grams, servings, day, meal, course, person)


Eaten = list[tuple[Food, Item]]


def supplied(eaten: Eaten, nutrient: str) -> float:
    """The known amount of a nutrient (or the cost) in these foods."""
    return sum([(food.per_unit(nutrient) or 0.0) * item.units for food, item in eaten], 0.0)
