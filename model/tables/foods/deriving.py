"""Values that follow from others by definition, and which form of each vitamin a food is planned in.

The definitions are those of FAO/INFOODS and the National Academies: RE = retinol + carotene equivalents / 6,
RAE = retinol + carotene equivalents / 12, DFE = food folate + 1.7 folic acid, NE = niacin + tryptophan / 60.
"""

from collections.abc import Callable
from typing import NamedTuple

from ...domain.nutrients import FORM_KEYS, FORMS, USUAL_FORMS, form_key
from ...domain.words import counted, inline, listing
from ..grids.layout import OTHER
from ..vocabulary.headings import component_of, unit_in
from ..vocabulary.units import factor, tidy
from .fields import Field, Values

_SODIUM_MG_PER_G_OF_SALT = 400  # salt is sodium times 2.5, as labels define it


class _Rule(NamedTuple):
    gives: str
    needs: tuple[str, ...]
    formula: Callable[..., float]
    source: str


_RAE, _RE, _RETINOL = "vitamin_a_rae_ug", "vitamin_a_re_ug", "retinol_ug"
_DFE, _TOTAL, _FOLIC = "folate_dfe_ug", "folate_total_ug", "folic_acid_ug"
_CAROTENES = ("beta_carotene_ug", "alpha_carotene_ug", "cryptoxanthin_ug")
_RULES = (
    _Rule("sodium_mg", ("salt_g",), lambda salt: _SODIUM_MG_PER_G_OF_SALT * salt, "salt ÷ 2.5"),
    _Rule(_RAE, (_RETINOL, _RE), lambda retinol, re: (retinol + re) / 2 if re >= retinol else -1, "RE and retinol"),
    _Rule(_RAE, (_RETINOL, "carotene_equivalents_ug"), lambda r, c: r + c / 12, "retinol and carotene equivalents"),
    _Rule(_RAE, (_RETINOL, *_CAROTENES), lambda r, b, a, c: r + b / 12 + (a + c) / 24, "retinol and carotenoids"),
    _Rule(
        _RAE, (_RETINOL, _CAROTENES[0]), lambda r, b: r + b / 12, "retinol and beta-carotene, with no other carotenoid"
    ),
    _Rule(_RE, (_RETINOL, _RAE), lambda retinol, rae: 2 * rae - retinol if rae >= retinol else -1, "RAE and retinol"),
    _Rule(_DFE, ("food_folate_ug", _FOLIC), lambda food, folic: food + 1.7 * folic, "food folate and folic acid"),
    _Rule(_DFE, (_TOTAL, _FOLIC), lambda total, folic: total + 0.7 * folic, "total folate and folic acid"),
    _Rule(_TOTAL, (_DFE, _FOLIC), lambda dfe, folic: dfe - 0.7 * folic, "DFE and folic acid"),
    _Rule("niacin_ne_mg", ("niacin_preformed_mg", "tryptophan_mg"), lambda n, t: n + t / 60, "niacin and tryptophan"),
)


def derive(columns: dict[str, Values], fields: list[Field], notes: list[str]) -> None:
    """Fill gaps in `columns` by each definition whose parts the table has."""
    parts = dict(columns)
    for field in fields:
        if field.role == OTHER and (key := component_of(field.heading)):
            usual = unit_in(key) or ""
            if ratio := factor(field.unit or ("g" if key == "salt_g" else ""), usual):
                parts[key] = [value and value * ratio for value in columns[field.key_and_factor[0]]]
    # Nothing is worked out from a form that was only assumed. Plain niacin, though, is preformed.
    assumed = {f.role for f in fields if f.role in FORMS and f.key_and_factor[0] in FORM_KEYS and not f.form} - {
        "niacin_mg"
    }
    done = []
    for gives, needs, formula, source in _RULES:
        if FORM_KEYS.get(gives, ("",))[0] in assumed or not all(key in parts for key in needs):
            continue
        values, count = list(parts.get(gives) or [None] * len(parts[needs[0]])), 0
        for position, row in enumerate(zip(*(parts[key] for key in needs), strict=True)):
            if values[position] is None and None not in row and (value := formula(*row)) >= 0:
                values[position], count = tidy(value), count + 1
        if count:
            columns[gives] = parts[gives] = values
            done.append(f"{inline(gives)} from {source} ({counted(count, 'food')})")
    if done:
        notes.append(f"Worked out where the table has no value: {listing(done, 12)}.")


def preferred_forms(fields: list[Field], columns: dict[str, Values], notes: list[str]) -> dict[str, list[str]]:
    """For each vitamin, the keys of its forms: those that the table gives before those worked out, the DRI's first."""
    given = {field.key_and_factor[0]: field for field in fields if field.role in FORMS}
    order = {}
    for vitamin, forms in FORMS.items():
        if keys := [key for form in forms if (key := form_key(vitamin, form)) in columns]:
            order[vitamin] = sorted(keys, key=lambda key: key not in given)
    held = [
        f"{inline(vitamin)} as {FORMS[vitamin][FORM_KEYS[first][1]]}"
        + (" (assumed)" if first in given and not given[first].form else "")
        for vitamin, (first, *_) in order.items()
    ]
    if held:
        notes.append(f"Forms: {listing(held)}. A target in another form uses that, where the table has it.")
    return order


def in_first_forms(values: dict[str, float], below: dict[str, float], order: dict[str, list[str]]) -> dict[str, str]:
    """One food's `forms`. Where it lacks a vitamin's first form, the next that it has moves under the vitamin's key."""
    forms = {}
    for vitamin, keys in order.items():
        key = keys[0] if vitamin in values else next((key for key in keys if key in values), None)
        if key in values:
            values[vitamin] = values.pop(key)
        if key in below:
            below[vitamin] = below.pop(key)
        if key and FORM_KEYS[key][1] != USUAL_FORMS[vitamin]:
            forms[vitamin] = FORM_KEYS[key][1]
    return forms
