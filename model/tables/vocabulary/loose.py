"""Headings that name a nutrient less than exactly: under a prefix, glued to a unit, or misspelt."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .headings import SERVING, Heading, parse_heading
from .synonyms import NUTRIENT_NAMES, WORDS

_GLUED_UNITS = ("kcal", "kj", "mcg", "mg", "ug", "g")
_SHORTEST_STEM = 3
_LONGEST_AFFIX = 3  # words
_SHARED_BY = 3  # nutrients: words that stand beside so many are not part of any one's name
_SHORTEST_MISSPELT = 6  # letters. Shorter words, and the names of fatty acids, are too near to other words
_SPELLINGS = {
    word
    for key, names in NUTRIENT_NAMES.items()
    for word in names.replace("|", " ").split()
    if len(word) >= _SHORTEST_MISSPELT and "linole" not in key and not word.startswith("retinol")
}
_MEANINGFUL = WORDS["another quantity"] | {"pct"}
Affix = tuple[tuple[str, ...], bool]  # its words, and whether it leads


def loosely(headings: Sequence[Heading]) -> list[Heading | None]:
    """What each unknown heading says once it is put right; None where it names no nutrient even then."""
    trimmed = [{} if heading.nutrient else dict(_trimmed(heading)) for heading in headings]
    nutrients: dict[Affix, set[str | None]] = defaultdict(set)
    for options in trimmed:
        for affix, found in options.items():
            nutrients[affix].add(found.nutrient)
    idle = {
        affix
        for affix, keys in nutrients.items()
        if WORDS["section"].issuperset(affix[0])
        or " ".join(affix[0]) in WORDS["section"]
        or (len(keys) >= _SHARED_BY and _MEANINGFUL.isdisjoint(affix[0]))
    }
    return [
        None if heading.nutrient else next((options[affix] for affix in options if affix in idle), None)
        for heading, options in zip(headings, trimmed, strict=True)
    ]


def _trimmed(heading: Heading) -> Iterator[tuple[Affix, Heading]]:
    """The nutrient that is left without each few words at either end, fewest first."""
    words = heading.words
    cuts = [(words[:0], True, words)] if words else []
    for size in range(1, min(_LONGEST_AFFIX + 1, len(words))):
        cuts += [(words[:size], True, words[size:]), (words[-size:], False, words[:-size])]
    for affix, leads, rest in cuts:
        if found := _mended(rest, heading.unit):
            per = heading.per or found.per or (SERVING if SERVING in affix else None)
            yield (affix, leads), found._replace(words=words, per=per, scale=heading.scale)


def _mended(words: tuple[str, ...], unit: str | None) -> Heading | None:
    wordings = [words]
    for glued in () if unit else _GLUED_UNITS:
        if words[-1].endswith(glued) and len(stem := words[-1].removesuffix(glued)) >= _SHORTEST_STEM:
            wordings.append((*words[:-1], stem, glued))
    for wording in wordings:
        if (found := parse_heading(" ".join([*wording, unit or ""]))).nutrient:
            return found
    respelt = [
        parse_heading(" ".join([*words[:place], spelling, *words[place + 1 :], unit or ""]))
        for place, word in enumerate(words)
        if len(word) >= _SHORTEST_MISSPELT and word not in _SPELLINGS
        for spelling in sorted(_SPELLINGS)
        if _one_slip_apart(word, spelling)
    ]
    named = [heading for heading in respelt if heading.nutrient]
    return named[0] if len({heading.nutrient for heading in named}) == 1 else None


def _one_slip_apart(typed: str, word: str) -> bool:
    """A letter changed, added or left out, or two swapped; but not the first."""
    if typed[0] != word[0] or abs(len(typed) - len(word)) > 1:
        return False
    at = next((i for i, (a, b) in enumerate(zip(typed, word, strict=False)) if a != b), min(len(typed), len(word)))
    a, b = typed[at:], word[at:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or (a[:2] == b[:2][::-1] and a[2:] == b[2:])
