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
_COOKED = frozenset({"cooked", "baked", "boiled", "broiled", "grilled", "poached", "roasted", "steamed", "stewed"})
# Words for size and cut, which a composition table does not tell apart.
_INCIDENTAL = frozenset(
    re.findall(
        r"\w+",
        "a and beaten boneless chopped cold crushed cubed diced drained extra fillet finely fresh freshly grated hot "
        "large medium melted of peeled ripe shredded skinless sliced small softened virgin warm",
    )
)
# What the catalogue adds to a plain food's name: "Fish, haddock, raw".
_FILING = re.compile(r"^(Cheese|Fish|Nuts|Seeds|Spices),|\(.*?\)|\b(fluid|raw)\b")
# Model-labelled: what USDA, or the built-in ingredients, call the nearest thing.
_NEAREST = {
    "all purpose flour": "flour",
    "basmati rice": "white rice",
    "bell pepper": "red pepper",
    "bicarbonate soda": "baking soda",
    "caster sugar": "sugar",
    "cornflake": "corn flake",
    "cornflour": "cornstarch",
    "double cream": "heavy whipping cream",
    "garlic clove": "garlic",
    "granulated sugar": "sugar",
    "icing sugar": "powdered sugar",
    "macaroni": "pasta",
    "penne": "pasta",
    "pitta": "pita",
    "plain flour": "flour",
    "porridge oat": "rolled oat",
    "rapeseed": "canola",
    "rocket": "arugula",
    "runner bean": "green bean",
    "scallion": "spring onion",
    "semi skim milk": "reduced fat milk",
    "single cream": "light cream",
    "spaghetti": "pasta",
    "swede": "rutabaga",
    "sweetcorn": "sweet corn",
    "white flour": "flour",
}
# Model-labelled: what a cook means by the one word. Plain peas are not split peas, nor is cream sour.
_USUALLY = {"cream": "heavy whipping cream", "oil": "vegetable oil", "pea": "green pea", "yogurt": "plain yogurt"}


def terms_of(name: str) -> frozenset[str]:
    """The same for “Unsalted butter” and “Butter, unsalted”, and for “Eggs” and “Egg”."""
    return frozenset(_terms(name))


def as_meant(name: str) -> str:
    return _USUALLY.get(" ".join(loosely(name)), name)


def contradicts(written: str, name: str) -> bool:
    """“Fresh” may be left out of a name, but fresh tuna is not canned."""
    return "fresh" in terms_of(written) and not terms_of(name).isdisjoint({"canned", "dry"})


def is_plainly(name: str, listed: str) -> bool:
    """Whether a catalogue food that was found by this name adds nothing to it. Meatless bacon is not plainly bacon."""
    return set(loosely(_FILING.sub("", listed))) <= set(loosely(name))


def loosely(name: str) -> list[str]:
    """The words that matter for a suggestion: “Carrots, diced and boiled” are cooked carrots."""
    terms = [term for term in _terms(name) if not (term in _INCIDENTAL or term.isdigit())]
    text = " ".join("cooked" if term in _COOKED else term for term in terms)
    for written, meant in _NEAREST.items():
        text = re.sub(rf"\b{written}\b", meant, text)
    return text.split()


def _terms(name: str) -> list[str]:
    return [_SAME.get(word, word) for word in map(singular, re.findall(r"\w+", name.casefold()))]


def is_uncooked(name: str) -> bool:
    return not _UNCOOKED.isdisjoint(terms_of(name))
