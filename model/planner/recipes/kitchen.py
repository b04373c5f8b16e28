"""A recipe scaled to a number of servings, in amounts that a cook measures."""

import math
from typing import NamedTuple

from ...domain.errors import InputError
from .dishes import Dish
from .ingredient import Ingredient

_QUARTERS = ("", "¼", "½", "¾")
_TEASPOONS_IN_A_TABLESPOON = 3
_MOST_TEASPOONS = 13  # about four tablespoons; more is weighed or poured
_PINCH_TEASPOONS = 0.18


class KitchenLine(NamedTuple):
    """One ingredient of a scaled recipe, in an amount that a cook can measure."""

    food: str  # as bought: rice is dry, and meat is raw
    grams: float  # as bought, unrounded
    amount: str  # "4", "1½ tbsp", "250 ml" or "320 g"


def scaled(dish: Dish, servings: float) -> list[KitchenLine]:
    """The ingredients for this many servings in all, in the recipe's order."""
    if not 0 < servings < math.inf:
        raise InputError(f"{dish.food.name}: the number of servings must be above 0, but is {servings:g}.")
    lines = []
    for ingredient, grams in dish.ingredients:
        bought = ingredient.bought_g(grams * servings / dish.recipe.serves)
        lines.append(KitchenLine(ingredient.product, bought, _amount(ingredient, bought)))
    return lines


def _amount(ingredient: Ingredient, grams: float) -> str:
    if ingredient.teaspoon_g and (teaspoons := grams / ingredient.teaspoon_g) <= _MOST_TEASPOONS:
        return _spoons(teaspoons)
    if ingredient.unit is None or ingredient.unit_g is None:
        return f"{_rounded(grams):,} g"
    units = grams / ingredient.unit_g
    if ingredient.unit == "litre":
        return f"{_rounded(1000 * units):,} ml"
    if ingredient.unit == "each":
        return _fraction(units, 1 if "contains egg" in ingredient.food.tags else 0.5)  # an egg is not halved
    count = _fraction(units, 0.25 if ingredient.unit == "can" else 1)
    noun = ingredient.unit if count in ("1", *_QUARTERS) else f"{ingredient.unit}s"
    return f"{count} {noun} of {ingredient.unit_g:g} g" if ingredient.unit == "can" else f"{count} {noun}"


def _spoons(teaspoons: float) -> str:
    if teaspoons < _PINCH_TEASPOONS:
        return "a pinch"
    if round(teaspoons) < _TEASPOONS_IN_A_TABLESPOON:
        return f"{_fraction(teaspoons, 0.25)} tsp"
    return f"{_fraction(teaspoons / _TEASPOONS_IN_A_TABLESPOON, 0.5)} tbsp"


def _fraction(count: float, step: float) -> str:
    whole, quarters = divmod(round(4 * step * max(1, round(count / step))), 4)
    return f"{whole or ''}{_QUARTERS[quarters]}"


def _rounded(amount: float) -> int:
    step = 1 if amount < 20 else 5 if amount < 100 else 10 if amount < 1000 else 50
    return max(1, round(amount / step)) * step
