"""The built-in ingredients, joined by the user's foods, and finding one by name or code."""

import csv
import gzip
import re
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from functools import cache, cached_property

from ...domain.errors import InputError
from ...domain.food import Food
from ...domain.nutrients import NUTRIENTS
from ...domain.shipped import DATA, Row, number, rows
from ...domain.words import listing
from ..catalogue import search_catalogue
from ..diets import DIET_TAGS, diet_tags, is_untagged, tags_of
from ..starter import starter_scenario
from .ingredient import ALLERGENS_UNKNOWN, Ingredient
from .names import as_meant, contradicts, is_plainly, is_uncooked, loosely, terms_of

FOLDER = "planner/recipes"
NO_ALLERGENS = "no allergens"
_PORK = re.compile(r"\b(pork|ham|bacon|lard|salami|pepperoni|chorizo|prosciutto|pancetta)\b", re.IGNORECASE)
_CODE_DIGITS = 5
_NEAR_NAMES, _FROM_CATALOGUE = 4, 8
_SEARCHED = 200  # catalogue foods among which a full name is looked for


def built_in_ingredients(foods: Iterable[Food] = (), price_factor: float = 1.0) -> tuple[Ingredient, ...]:
    """The shipped ingredients, at the shipped prices times `price_factor`, and then the user's `foods`.

    A food takes the place of the ingredient of its name, at its own price. Where it is a starter food, that price
    also reaches the ingredients that are another form of it, as dry rice is of cooked rice.
    """
    given = {_key(food.name): food for food in foods}
    found = []
    for row, shipped in zip(rows(FOLDER, "ingredients"), _shipped(), strict=True):
        if own := given.get(_key(shipped.name)):
            food = _in_place_of(shipped.food, own, row)
        elif (source := given.get(_key(row["starter"]))) and not source.weightless:
            food = shipped.food.replace(price=_times(source.price, float(row["price_factor"]) * 100 / source.unit_g))
        else:
            food = shipped.food.replace(price=_times(shipped.food.price, price_factor))
        found.append(shipped.replace(food=food))
    taken = {_key(ingredient.name) for ingredient in found}
    return (*found, *(_outsider(food) for key, food in given.items() if key not in taken))


class Pantry:
    """Finds what a recipe names: an ingredient, or else a food of the catalogue."""

    def __init__(self, ingredients: Iterable[Ingredient]) -> None:
        self._by_name = {_key(ingredient.name): ingredient for ingredient in ingredients}
        self._by_code: dict[str, Ingredient] = {}
        for ingredient in self._by_name.values():
            if ingredient.food.code:
                self._by_code.setdefault(_code(ingredient.food.code), ingredient)

    def find(self, name: str) -> Ingredient:
        if (found := self.known(name)) is None:
            names = [f"“{option}”" for option in self.near(name)[:_NEAR_NAMES]]
            advice = f"Near names: {listing(names)}." if names else "Add it to your foods, or give its catalogue code."
            raise InputError(f"there is no ingredient called “{name:.80}”. {advice}")
        if found.food.weightless:
            raise InputError(f"“{found.name:.80}” has no weight for its serving, so it cannot be measured in grams.")
        return found

    def known(self, name: str) -> Ingredient | None:
        """Order and plurals may differ, but no word: whether rice is dry or cooked is never guessed."""
        if found := self._by_name.get(_key(name)) or self._by_code.get(_code(name)):
            return found
        for food in search_catalogue(name, _SEARCHED):
            if _key(food.name) == _key(name) or food.code == _code(name):
                return self._by_code.get(food.code or "") or _outsider(food)
        alike = [one for one in self._by_name.values() if terms_of(one.name) == terms_of(name)]
        return alike[0] if len(alike) == 1 else None

    def _forms_of(self, name: str) -> list[str]:
        """The ingredients that have all the words of this name, or else all that matter."""
        for read, words_by_name in self._words.items():
            asked = set(read(name))
            if names := [other for other, words in words_by_name.items() if asked and asked <= words]:
                return sorted(names, key=lambda other: _unlikeliness(name, other))
        return []

    @cached_property
    def _words(self) -> dict[Callable[[str], Iterable[str]], dict[str, set[str]]]:
        """Each ingredient's words, read strictly and then loosely."""
        return {read: {one.name: set(read(one.name)) for one in self._by_name.values()} for read in (terms_of, loosely)}

    def near(self, name: str) -> list[str]:
        alike = [self._by_name[key].name for key in get_close_matches(_key(name), self._by_name, cutoff=0.8)]
        return list(dict.fromkeys([*self.likely(name), *self._forms_of(name), *alike, *_in_catalogue(name)]))

    def likely(self, name: str) -> list[str]:
        """What may be suggested: ingredients, or else a catalogue food that is plainly the one named."""
        meant = as_meant(name)
        forms = [form for form in self._forms_of(meant) if not contradicts(name, form)]
        return forms or [listed for listed in _in_catalogue(meant) if is_plainly(meant, listed)]


def _unlikeliness(written: str, name: str) -> tuple[bool, int, bool]:
    """A potato comes before a sweet potato, and raw before cooked, as most recipes weigh it."""
    is_other_food = not terms_of(name.partition(",")[0]) <= terms_of(written)
    return is_other_food, len(terms_of(name)), not is_uncooked(name)


def _in_catalogue(name: str) -> list[str]:
    """The catalogue's foods that have all the words of this name, or else all that matter."""
    found = search_catalogue(name, _FROM_CATALOGUE) or search_catalogue(" ".join(loosely(name)), _FROM_CATALOGUE)
    return [food.name for food in found]


def split(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, cell.split("; ")))


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _code(text: str) -> str:
    """A spreadsheet drops the zero that many SR28 codes begin with."""
    return text.strip().zfill(_CODE_DIGITS) if text.strip().isdigit() else _key(text)


def _times(price: float | None, factor: float) -> float | None:
    return None if price is None else price * factor


def _outsider(food: Food) -> Ingredient:
    """Nobody has labelled its allergens unless its tags do, and it must not pass for free of them."""
    tags = tags_of(food)
    if NO_ALLERGENS not in tags and not any(tag.startswith("contains ") for tag in tags):
        tags.add(ALLERGENS_UNKNOWN)
    if _PORK.search(food.name) and tags.isdisjoint(("vegan", "vegetarian")):
        tags.add("pork")
    return Ingredient(food=food.replace(tags=sorted(tags)), product=food.name, yield_pct=food.edible_pct or 100)


def _in_place_of(shipped: Food, own: Food, row: Row) -> Food:
    """The user's figures, with every warning of the shipped ingredient kept."""
    kept = [tag for tag in shipped.tags if is_untagged(own) or tag not in DIET_TAGS]
    starter = _starters().get(row["name"])
    unchanged = starter is not None and own.nutrients == starter.nutrients  # then its gaps stay filled
    nutrients = shipped.nutrients if unchanged else own.nutrients
    return own.replace(name=shipped.name, nutrients=nutrients, tags=tuple(dict.fromkeys([*kept, *own.tags])))


@cache
def _starters() -> Mapping[str, Food]:
    return {food.name: food for food in starter_scenario().foods}


@cache
def _shipped() -> tuple[Ingredient, ...]:
    table = rows(FOLDER, "ingredients")
    catalogue = _nutrients_of({code for row in table for code in (row["code"], row["gaps_from"])})
    return tuple(
        Ingredient(
            food=_food(row, catalogue),
            product=row["product"],
            aisle=row["aisle"] or None,
            yield_pct=float(row["yield_pct"]),
            unit=row["unit"] or None,
            unit_g=number(row["unit_g"]),
            teaspoon_g=number(row["teaspoon_g"]),
        )
        for row in table
    )


def _food(row: Row, catalogue: Mapping[str, dict[str, float]]) -> Food:
    starter = _starters().get(row["starter"])
    if starter and not row["code"]:
        code, nutrients, price, tags = starter.code, starter.nutrients, starter.price, list(starter.tags)
    else:
        code, nutrients, tags = row["code"], catalogue[row["code"]], list(diet_tags(row["diet"]))
        price = _times(starter.price, float(row["price_factor"])) if starter else float(row["price"])
    tags += [f"contains {allergen}" for allergen in split(row["allergens"])]
    for column, tag in (("pork", "pork"), ("from_age", "from age {}"), ("protein", "protein {}")):
        if row[column]:
            tags.append(tag.format(row[column]))
    filled = {**catalogue.get(row["gaps_from"], {}), **nutrients}
    return Food(name=row["name"], nutrients=filled, price=price, code=code, tags=tags)


def _nutrients_of(codes: set[str]) -> dict[str, dict[str, float]]:
    """Reads only these lines of the catalogue, which is far quicker than indexing it for search."""
    header, *lines = gzip.decompress((DATA / "planner" / "catalogue.csv.gz").read_bytes()).decode().splitlines()
    wanted = csv.DictReader([header, *(line for line in lines if line[:_CODE_DIGITS] in codes)])
    return {row["code"]: {key: float(row[key]) for key in NUTRIENTS if row.get(key)} for row in wanted}
