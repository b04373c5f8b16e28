"""All SR28 foods, searched by name or code."""

import csv
import gzip
import heapq
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from ..domain.food import Food
from ..domain.nutrients import NUTRIENTS
from ..domain.shipped import DATA, number, rows
from .diets import diet_tags

# SR28 files many foods under a heading: "Fish, salmon", "Nuts, almonds".
_HEADINGS = {"fish", "nut", "seed", "spice", "crustacean", "mollusk", "beverage", "cereal", "melon", "cheese"}
_SPELLINGS = {
    "yoghurt": "yogurt",
    "aubergine": "eggplant",
    "courgette": "zucchini",
    "prawn": "shrimp",
    "beetroot": "beet",
    "groundnut": "peanut",
    "maize": "corn",
    "soya": "soy",
    "wholewheat": "whole wheat",
    "soymilk": "soy milk",
}
_BRAND = re.compile(r"\b[A-Z]{3,}")


class _Entry(NamedTuple):
    line: str  # parsed only if it is found, which keeps the catalogue small in memory
    code: str
    words: str  # each between spaces
    heads: tuple[str, ...]  # the words that say what the food is: "Milk shakes" is not "milk"
    obscurity: int


def search_catalogue(query: str, limit: int = 20) -> list[Food]:
    """Foods whose name has every word of the query, plain and common ones first. None has a price."""
    words = _words(query)
    if not words:
        return []
    header, entries = _load()
    found = [entry for entry in entries if entry.code == query.strip().zfill(5)]
    if not found:
        found = list(entries)
        for word in dict.fromkeys(words):
            found = [entry for entry in found if f" {word}" in entry.words]
    best = heapq.nsmallest(limit, found, key=lambda entry: _rank(entry, words))
    return [_food(row) for row in csv.DictReader([header, *(entry.line for entry in best)])]


def _rank(entry: _Entry, words: list[str]) -> tuple[int, bool, int]:
    partial = sum(f" {word} " not in entry.words for word in words)
    another_food = all(not set(head.split()) <= set(words) for head in entry.heads)
    return partial, another_food, entry.obscurity


def _words(text: str) -> list[str]:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    stems = (_singular(word) for word in re.findall(r"\w+", plain.replace("'", "").replace("’", "")))
    return [part for stem in stems for part in _SPELLINGS.get(stem, stem).split()]


def _singular(word: str) -> str:
    """Crude, but applied to query and name alike: "berry" and "berries" both become "berri"."""
    if len(word) <= 3 or word.endswith("ss"):
        return word
    if word.endswith(("oes", "ches", "shes", "ies")):
        return word[:-2]
    if word.endswith("ie"):
        return word[:-1]
    return f"{word[:-1]}i" if word.endswith("y") else word.removesuffix("s")


@cache
def _load() -> tuple[str, tuple[_Entry, ...]]:
    header, *lines = gzip.decompress((DATA / "planner" / "catalogue.csv.gz").read_bytes()).decode().splitlines()
    everyday = {row["code"] for row in rows("planner", "starter_foods")}
    entries = []
    for line, (code, name, _, _, survey, *_) in zip(lines, csv.reader(lines), strict=True):
        words = _words(name)
        first, _, rest = re.sub(r"\(.*?\)", "", name).partition(",")
        heads = [" ".join(_words(first))]
        if heads[0] in _HEADINGS and rest:
            heads.append(" ".join(_words(rest.partition(",")[0])))
        # Foods that USDA uses in its surveys are commonly eaten, and have the fullest nutrient data.
        obscurity = len(words) + 6 * (not survey) + 8 * bool(_BRAND.search(name)) - 3 * ("raw" in words)
        obscurity -= 20 * (code in everyday)
        entries.append(_Entry(line, code, f" {' '.join(words)} ", tuple(heads), obscurity))
    return header, tuple(entries)


def _food(row: dict[str, str]) -> Food:
    return Food(
        name=row["name"],
        nutrients={key: float(row[key]) for key in NUTRIENTS if row.get(key)},
        group=row["group"],
        edible_pct=number(row["edible_pct"]),
        measure=row["measure"] or None,
        measure_g=number(row["measure_g"]),
        code=row["code"],
        tags=diet_tags(row["diet"]),
    )
