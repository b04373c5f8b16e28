"""The nutrients and price of 100 g of a recipe as served."""

from collections.abc import Sequence

from ...domain.errors import InputError
from .ingredient import Ingredient
from .recipe import Recipe

Weighed = Sequence[tuple[Ingredient, float]]  # each ingredient, with its grams in the whole recipe

WATER = "water_g"
# Ingredients that lack a value are passed over if together they are no more than a pinch by both measures.
_PINCH_SHARE = 0.01
_PINCH_G_A_SERVING = 2.0
# A pinch of salt, salt substitute or baking powder can hold most of a dish's amount of these.
_NEVER_PASSED_OVER = ("sodium_mg", "potassium_mg", "phosphorus_mg", "iodine_ug")
_MOST_SWELLING = 20  # times the ingredients' weight; a thin broth is about ten


def nutrients_of(recipe: Recipe, weighed: Weighed) -> dict[str, float]:
    """A nutrient that cannot be known is left out."""
    _check_weight(recipe, weighed)
    pinch_g = min(_PINCH_SHARE * recipe.served_g, _PINCH_G_A_SERVING * recipe.serves)
    totals = {}
    for key in dict.fromkeys(key for ingredient, _ in weighed for key in ingredient.food.nutrients):
        # A vitamin stated in another form cannot be added to the rest.
        known = [(i.food, grams) for i, grams in weighed if key in i.food.nutrients and key not in i.food.forms]
        lacking_g = sum(grams for _, grams in weighed) - sum(grams for _, grams in known)
        if known and lacking_g <= (0 if key in _NEVER_PASSED_OVER else pinch_g):
            totals[key] = sum(food.nutrients[key] * grams / food.unit_g for food, grams in known)
    if WATER in totals:
        totals[WATER] = max(0.0, totals[WATER] + recipe.served_g - recipe.ingredients_g)
    return {key: total * 100 / recipe.served_g for key, total in totals.items()}


def price_of(recipe: Recipe, weighed: Weighed) -> float | None:
    total = 0.0
    for ingredient, grams in weighed:
        if (cost := ingredient.cost(grams)) is None:
            return None
        total += cost
    return total * 100 / recipe.served_g


def _check_weight(recipe: Recipe, weighed: Weighed) -> None:
    dry_g = sum(_dry_share(ingredient) * grams for ingredient, grams in weighed)
    stated, advice = f"the cooked weight, {recipe.served_g:,g} g,", "Give the weight of the whole recipe, in grams."
    if recipe.cooked_g and recipe.cooked_g < min(round(dry_g), recipe.ingredients_g):
        raise InputError(f"{stated} is less than the {dry_g:,.0f} g that the ingredients weigh without water. {advice}")
    if recipe.served_g > _MOST_SWELLING * recipe.ingredients_g:
        raise InputError(f"{stated} is over {_MOST_SWELLING} times that of the ingredients. {advice}")


def _dry_share(ingredient: Ingredient) -> float:
    """The least that is left of a gram when all its water is gone."""
    food = ingredient.food
    if WATER in food.nutrients:
        return 1 - food.nutrients[WATER] / food.unit_g
    return sum(food.nutrients.get(key, 0) for key in ("protein_g", "fat_g", "carbohydrate_g")) / food.unit_g
