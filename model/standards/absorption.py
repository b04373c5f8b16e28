"""How well a diet's iron and zinc are absorbed: the levels, and the one that a diet suggests."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from ..domain.eaten import Eaten, Item, supplied
from ..domain.food import Food
from ..domain.nutrients import ENERGY
from ..domain.words import number, percent
from .food_kinds import is_cereal_or_pulse, is_flesh

Absorption = Literal["low", "moderate", "high"]

ABSORPTION_LEVELS: dict[Absorption, str] = {
    "low": "Mostly whole cereals, pulses and roots, with hardly any meat or fish and little fruit or vegetables.",
    "moderate": "Cereals or pulses with some meat or fish, or with plenty of fruit and vegetables at meals.",
    "high": "A varied diet with meat or fish on most days, plenty of vitamin C, and cereals as the smaller part.",
}

# Model-labelled, after WHO/FAO's descriptions of the three diets. Amounts are per _KCAL.
_KCAL = 2000
_LITTLE_FLESH_G, _MUCH_FLESH_G = 30, 90
_MUCH_VITAMIN_C_MG = 75
_MOSTLY = 0.5


class Suggestion(NamedTuple):
    level: Absorption
    reason: str


def suggest_absorption(foods: Iterable[Food], items: Iterable[Item]) -> Suggestion | None:
    """The level for a diet of any number of people or days. None if its energy or its weights are not known."""
    by_name = {food.name: food for food in foods}
    eaten = [(by_name[item.food], item) for item in items]
    kcal, flesh = supplied(eaten, ENERGY), _those(eaten, is_flesh)
    if kcal <= 0 or any(item.grams is None for _, item in flesh):
        return None
    flesh_g = sum(item.grams or 0 for _, item in flesh) * _KCAL / kcal
    vitamin_c = supplied(eaten, "vitamin_c_mg") * _KCAL / kcal
    staples = supplied(_those(eaten, is_cereal_or_pulse), ENERGY) / kcal
    knows_c = any("vitamin_c_mg" in food.nutrients for food, _ in eaten)
    level: Absorption = "moderate"
    if flesh_g >= _MUCH_FLESH_G and vitamin_c >= _MUCH_VITAMIN_C_MG and staples < _MOSTLY:
        level = "high"
    elif flesh_g < _LITTLE_FLESH_G and knows_c and vitamin_c < _MUCH_VITAMIN_C_MG and staples >= _MOSTLY:
        level = "low"
    on_c = f"{number(vitamin_c, 2)} mg" if knows_c else "an unknown amount"
    return Suggestion(
        level,
        f"This diet suggests {level} absorption. In {_KCAL:,} kcal it has {number(flesh_g, 2)} g of meat or fish and "
        f"{on_c} of vitamin C, which help; cereals and pulses, which hinder, give {percent(staples)} of its energy.",
    )


def _those(eaten: Eaten, is_of_kind: Callable[[Food], bool]) -> Eaten:
    return [(food, item) for food, item in eaten if is_of_kind(food)]
