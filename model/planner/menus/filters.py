"""What someone does not eat."""

import re
from collections.abc import Iterable

from ...domain.errors import InputError
from ...domain.food import Food
from ...domain.frozen import Frozen, Name
from ...domain.words import listing
from ..diets import Diet, is_untagged, suits, tags_of
from ..recipes import ALLERGENS, ALLERGENS_UNKNOWN
from ..recipes.pantry import NO_ALLERGENS


class Filters(Frozen):
    """What a household, or one person, does not eat."""

    diet: Diet = "any"
    no_pork: bool = False
    allergens: tuple[Name, ...] = ()  # of ALLERGENS
    dislikes: tuple[Name, ...] = ()  # words in the name of a dish or of an ingredient, or a kind of protein

    def _check(self) -> None:
        if unknown := [f"“{name:.40}”" for name in self.allergens if name not in ALLERGENS]:
            known = listing(ALLERGENS, most=len(ALLERGENS))
            raise InputError(f"No filter exists for {listing(unknown)}. The allergens are {known}.")

    def allow(self, food: Food, ingredients: Iterable[str]) -> bool:
        """Nothing is assumed: a dish that is not labelled may hold any allergen, and one with no diet tag pork."""
        tags = tags_of(food)
        return (
            suits(food, self.diet)
            and not (self.no_pork and ("pork" in tags or is_untagged(food)))
            and not (self.allergens and ALLERGENS_UNKNOWN in tags)
            and tags.isdisjoint(f"contains {name}" for name in self.allergens)
            and not any(is_named(words, food, ingredients) for words in self.dislikes)
        )


def is_named(words: str, food: Food, ingredients: Iterable[str]) -> bool:
    """In the singular or the plural, and in any case."""
    words = " ".join(words.casefold().split())
    stem = re.escape(re.sub(r"(?:ies|y|es|e|s)$", "", words) if len(words) > len("rye") else words)
    named = re.compile(rf"\b{stem}(?:ies|y|es|e|s)?\b", re.IGNORECASE)
    return f"protein {words}" in food.tags or any(map(named.search, (food.name, *ingredients)))


def labelled(dish: Food) -> Food:
    """A dish that is given by its nutrients, with its tags in lower case and its allergens marked if it names none."""
    tags = sorted(tags_of(dish))
    if not any(tag == NO_ALLERGENS or tag.startswith("contains ") for tag in tags):
        tags.append(ALLERGENS_UNKNOWN)
    if re.search(r"\b(?:pork|ham|bacon|lard|salami|pepperoni|chorizo|sausage)s?\b", dish.name, re.IGNORECASE):
        tags.append("pork")
    return dish.replace(tags=tags, courses=[course.casefold() for course in dish.courses])
