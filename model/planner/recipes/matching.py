"""The ingredients of a user's recipes that are not known by their names, and what each might be."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from .ingredient import Ingredient
from .pantry import Pantry
from .recipe import Recipe


class Unknown(NamedTuple):
    name: str
    recipe: str  # the first that uses it
    grams: float  # in that recipe
    likely: tuple[str, ...]  # the likeliest first
    near: tuple[str, ...]  # those, then like names, then foods of the catalogue


def unknown_ingredients(recipes: Sequence[Recipe], ingredients: Iterable[Ingredient]) -> list[Unknown]:
    pantry, first_use = Pantry(ingredients), dict[str, tuple[str, float]]()
    for recipe in recipes:
        for part in recipe.ingredients:
            first_use.setdefault(part.ingredient, (recipe.name, part.grams))
    return [
        Unknown(name, *use, tuple(pantry.likely(name)), tuple(pantry.near(name)))
        for name, use in first_use.items()
        if pantry.known(name) is None
    ]


def matched(recipes: Sequence[Recipe], matches: Mapping[str, str | None]) -> list[Recipe]:
    """The recipes with these ingredients renamed. One that has an ingredient matched to None is left out."""
    return [
        recipe.replace(
            ingredients=[
                one.replace(ingredient=matches.get(one.ingredient, one.ingredient)) for one in recipe.ingredients
            ]
        )
        for recipe in recipes
        if all(matches.get(one.ingredient, one.ingredient) for one in recipe.ingredients)
    ]
