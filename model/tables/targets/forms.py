"""The form of a vitamin that a target names: "Vitamin A (µg RAE)", "niacin_mg_ne"."""

import re
from functools import lru_cache

from ...domain.nutrients import FORMS
from ..vocabulary.headings import parse_heading

_ALPHA = "(?:alpha|alfa|a|\N{GREEK SMALL LETTER ALPHA})"
_SPELLINGS = {  # in the order in which they are tried
    "RAE": "rae|ear|retinol activity equivalents?",
    "RE": "re|er|retinol equivalents?",
    "TE": f"(?:{_ALPHA}[- ]?)?(?:te|et|tocopherol equivalents?)",
    "alpha": f"{_ALPHA}[- ]?tocopherol|alpha|at",
    "DFE": "dfe|efa|dietary folate equivalents?",
    "total": "total",
    "NE": "ne|en|niacin equivalents?|equivalents?",
    "preformed": "preformed",
}
_PATTERNS = {
    form: re.compile(rf"(?<![^\W_])(?:as )?(?:{words})(?![^\W_])", re.IGNORECASE) for form, words in _SPELLINGS.items()
}
_VITAMINS = {form: key for key, forms in FORMS.items() for form in forms}


@lru_cache(maxsize=4096)
def without_form(text: str) -> tuple[str, str | None]:
    """The name less its form, and the form's key in FORMS."""
    spaced = text[:300].replace("_", " ")
    for form, pattern in _PATTERNS.items():
        if form not in _VITAMINS or not pattern.search(spaced):
            continue
        rest = " ".join(re.sub(r"\(\s*\)", " ", pattern.sub(" ", spaced)).split())
        rest = re.sub(r" (?=[/)])", "", rest).strip(" ,")
        if not set(parse_heading(rest).words) - {"mg"}:  # "alpha-tocopherol (mg)" names the vitamin too
            if len(pattern.findall(spaced)[0]) <= len("alpha"):
                continue
            rest = f"{_VITAMINS[form].rpartition('_')[0].replace('_', ' ')} {rest}".strip()
        if parse_heading(rest.replace("/MJ", "")).nutrient == _VITAMINS[form]:
            return rest, form
    return text, None


def form_called(text: str, nutrient: str) -> str | None:
    """The form that a cell of a `form` column names."""
    return next((form for form in FORMS.get(nutrient, ()) if _PATTERNS[form].fullmatch(text)), None)
