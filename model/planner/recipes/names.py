"""Comparing the names of ingredients as cooks write them."""

import re

from ...domain.words import singular

_SAME = {
    "aubergine": "eggplant",
    "chilli": "chili",
    "courgette": "zucchini",
    "dried": "dry",
    "mince": "ground",
    "minced": "ground",
    "prawn": "shrimp",
    "roast": "roasted",
    "skimmed": "skim",
    "tinned": "canned",
    "wholemeal": "wholewheat",
    "yoghurt": "yogurt",
}
_UNCOOKED = frozenset({"raw", "dry"})


def terms_of(name: str) -> frozenset[str]:
    """The same for “Unsalted butter” and “Butter, unsalted”, and for “Eggs” and “Egg”."""
    singulars = map(singular, re.findall(r"\w+", name.casefold()))
    return frozenset(_SAME.get(word, word) for word in singulars)


def is_uncooked(name: str) -> bool:
    return not _UNCOOKED.isdisjoint(terms_of(name))
