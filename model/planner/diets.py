"""Diet and age tags on foods, and the filters that read them."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Literal

from ..domain.food import Food

Diet = Literal["any", "vegetarian", "vegan"]
DIET_TAGS = ("vegan", "vegetarian", "meat or fish")
_PHRASE_SIZES = (1, 2, 3)  # words
_FROM_AGE = re.compile(r"from age (\d{1,3})")


def diet_tags(strictest: str) -> tuple[str, ...]:
    """The tags of a food, from the strictest diet that it suits."""
    return {"": (), "vegan": ("vegan", "vegetarian")}.get(strictest, (strictest,))


def tags_of(food: Food) -> set[str]:
    return {tag.strip().casefold() for tag in food.tags}


def suits(food: Food, diet: Diet) -> bool:
    """A food with no diet tag suits no filter: nothing is assumed."""
    return diet == "any" or not tags_of(food).isdisjoint((diet, "vegan"))


def stated_age(food: Food) -> int | None:
    """Reads a tag such as "from age 4"."""
    return max((int(match[1]) for tag in tags_of(food) if (match := _FROM_AGE.fullmatch(tag))), default=None)


def suits_age(food: Food, age: float) -> bool:
    return age >= (stated_age(food) or 0)


def mentions(name: str, words: str) -> bool:
    """Whether a name holds one of these words, parted by "|", or its plural. Case and accents aside."""
    return not _phrases(name).isdisjoint(_choices(words))


@cache
def _choices(words: str) -> frozenset[str]:
    return frozenset(words.split("|"))


@lru_cache(maxsize=64)  # a name is asked about many times in a row
def _phrases(name: str) -> frozenset[str]:
    plain = re.findall("[a-z]+", unicodedata.normalize("NFKD", name.casefold()).encode("ascii", "ignore").decode())
    runs = [" ".join(plain[start : start + size]) for size in _PHRASE_SIZES for start in range(len(plain) - size + 1)]
    return frozenset([*runs, *(run[:-1] for run in runs if run.endswith("s"))])


def is_untagged(food: Food) -> bool:
    return tags_of(food).isdisjoint(DIET_TAGS)
