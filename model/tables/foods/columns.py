"""What each column of a food table holds, by its heading and its cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...domain.errors import how
from ...domain.nutrients import FORM_KEYS, NUTRIENTS
from ..files.caps import MAX_FOODS
from ..files.cells import Row, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import split_unit
from ..grids.grid import Expected, Grid
from ..grids.layout import IGNORE, OTHER, Column, Layout
from ..vocabulary.headings import OF_FAT, Heading, component_of, index_of, look_up, parse_heading, price_rank, unit_in
from ..vocabulary.loose import loosely
from ..vocabulary.synonyms import FOOD_ROLES, INFOODS_TAGS, WORDS
from ..vocabulary.units import quantity_of, unit_of
from .details import meals_in
from .fields import AMOUNT, FOOD_CHOICES, Field, numeric_share, sample_of, with_role
from .servings import stated_basis

_ROLES = index_of(FOOD_ROLES)
_LOOSE = 90  # the rank of a heading that only has a telling word in it
_IDENTIFYING = {
    "id",
    "code",
    "codes",
    "no",
    "nr",
    "number",
    "num",
    "index",
    "row",
    "year",
    "date",
    "day",
    "ref",
    "numero",
}
_IDENTIFYING |= {"key", "barcode", "ean", "upc", "gtin", "gln", "sku", "unnamed", "previous", "version", "page"}
_PROXIMATES = ("water_g", "protein_g", "fat_g", "carbohydrate_g", "fibre_g")


def role_of(heading: Heading) -> tuple[str, int] | None:
    if heading.nutrient:
        return heading.nutrient, heading.rank
    if (found := look_up(_ROLES, heading.words)) and not (found[0] == "date" and heading.unit):
        return ("measure_g", 0) if found[0] == "measure" and heading.unit else found
    if (rank := price_rank(heading)) is not None:
        return "price", rank
    if not heading.words and heading.unit == "g" and not heading.per:  # "Grams"
        return AMOUNT, _LOOSE
    if WORDS["name"].intersection(heading.words) and WORDS["not a food's name"].isdisjoint(heading.words):
        return "food", _LOOSE
    return None


def _fits(header: Sequence[str]) -> bool:
    roles = {found[0] for text in header if (found := role_of(parse_heading(text)))}
    return "food" in roles and not roles.isdisjoint(NUTRIENTS)


FOODS = Expected("foods", ("foods", "recipes"), MAX_FOODS, lambda t: bool(role_of(parse_heading(t))), _fits)


def assign_columns(grid: Grid, layout: Layout, problems: Problems) -> list[Field]:
    fields = [_guess(index, parse_heading(text), grid.columns[index]) for index, text in enumerate(grid.header)]
    fields = _in_context(_with_loose_names(fields, grid))
    for index, choice in layout.columns.items():
        if index < len(fields):
            fields[index] = _chosen(fields[index], choice, grid.header[index], problems)
    return fields


def _with_loose_names(fields: list[Field], grid: Grid) -> list[Field]:
    """A heading that must be put right first can only name a nutrient that no exact one does."""
    if with_role(fields, "weightless"):  # an export, whose headings mean what they say
        return fields
    exact = {field.role for field in fields if sample_of(grid.columns[field.index], 1)}
    return [
        _guess(field.index, heading, grid.columns[field.index])
        if heading and field.role == OTHER and heading.nutrient not in exact and not component_of(field.heading)
        else field
        for field, heading in zip(fields, loosely([field.heading for field in fields]), strict=True)
    ]


def _guess(index: int, heading: Heading, cells: Row) -> Field:
    role, rank = role_of(heading) or (OTHER, 0)
    unit = heading.unit
    if not unit and (role in NUTRIENTS or role == OTHER):
        unit = next(filter(None, map(split_unit, sample_of(cells, 20))), None)
    if not unit and heading.form in ("RAE", "RE", "DFE", "NE", "TE"):  # each is a weight by definition
        unit = unit_in(role)
    if not unit and role == "retinol_ug" and "re" in heading.words:
        unit = "ug"
    if heading.per == OF_FAT:
        return Field(index, heading, IGNORE)
    if role == "price" and heading.words[-1:] == ("unit",) and any(quantity_of(text_of(c)) for c in sample_of(cells)):
        return Field(index, heading, "pack_g")  # "Price unit: kg"
    if role == "price" and not heading.per and unit and quantity_of(unit):  # "price_kg"
        return Field(index, heading, role, None, f"1 {unit}", rank)
    if not _cells_fit(role, rank, heading, cells) or (
        role == OTHER and not _is_own_amount(index, heading, unit, cells)
    ):
        role = IGNORE
    return Field(index, heading, role, unit, heading.per, rank, heading.form)


def _cells_fit(role: str, rank: int, heading: Heading, cells: Row) -> bool:
    """Whether a heading that could mean something else is borne out by its cells."""
    if (role == "price" and rank) or role == "density":
        return numeric_share(cells) >= 0.5
    if role == "food" and rank == _LOOSE:
        return numeric_share(cells) < 0.5
    if role == "basis":
        return any(stated_basis(cell) or "dry" in text_of(cell).lower() for cell in sample_of(cells))
    if role == "meals" and heading.stem != "meals":
        try:
            return bool(set(map(meals_in, sample_of(cells))) - {None})
        except ValueError:
            return numeric_share(cells) > 0
    return True


def _is_own_amount(index: int, heading: Heading, unit: str | None, cells: Row) -> bool:
    if not heading.words:
        return False
    if unit or component_of(heading):
        return numeric_share(cells) >= 0.5
    if not (_IDENTIFYING | WORDS["source"]).isdisjoint(heading.words):
        return False
    if re.search("((food|fdc|item|group)id|code|cd|nummer)$", heading.stem):
        return False
    texts = [text_of(cell) for cell in sample_of(cells)]
    if len(texts) > 3 and all(text.isdecimal() and len(text) < 20 for text in texts):
        counts_rows = index == 0 and [int(text) - int(texts[0]) for text in texts] == list(range(len(texts)))
        padded = any(len(text) > 1 and text[0] == "0" for text in texts)
        serial = len(set(texts)) > 0.9 * len(texts) and len(set(map(len, texts))) == 1 and len(texts[0]) > 5
        if counts_rows or padded or serial:
            return False
    return numeric_share(cells) > 0.8


def _in_context(fields: list[Field]) -> list[Field]:
    """What only the other columns can tell."""
    uses = Counter(field.heading for field in fields)
    tagged = sum(field.heading.stem in INFOODS_TAGS and len(field.heading.stem) > 4 for field in fields) > 1
    amino_acids = tagged or any(component_of(field.heading) == "amino_acid_mg" for field in fields)
    percents = {field.index: _percent_of(field) for field in fields}
    by_weight = "water_g" in percents.values()  # else a percent may be of the energy, or of a daily value

    def placed(field: Field) -> Field:
        heading = field.heading
        if not heading.unit and uses[heading] > (1 if field.role == OTHER else 2):  # "SD" or "min" after each value
            return replace(field, role=IGNORE)
        if heading.words == ("ala",) and amino_acids:
            return replace(field, role=OTHER)
        if by_weight and (nutrient := percents[field.index]):
            return replace(field, role=nutrient, unit="g", per="100 g", rank=_LOOSE)
        return field

    return list(map(placed, fields))


def _percent_of(field: Field) -> str | None:
    words = field.heading.words
    nutrient = parse_heading(" ".join(words[:-1])).nutrient if words[-1:] == ("pct",) else None
    return nutrient if nutrient in _PROXIMATES else None


def _chosen(guess: Field, choice: Column, text: str, problems: Problems) -> Field:
    role, unit, per = choice.role, guess.unit, guess.per
    form = guess.form if role == guess.heading.nutrient else None
    if role not in FOOD_CHOICES:
        problems.add(f"{quoted(role)} is not something that a column of foods can hold.", column=text)
        role = IGNORE
    elif choice.unit and role == "price":
        per = price_basis(choice.unit, text, problems)
    elif choice.unit and role != IGNORE and not (unit := unit_of(choice.unit)):
        problems.add(f"{quoted(choice.unit)} is not a known unit. Choose another {how('columns')}.", column=text)
    if role in FORM_KEYS:
        role, form = FORM_KEYS[role]
        unit = unit or unit_in(role)
    return Field(guess.index, guess.heading, role, unit, per, -1, form, chosen=True, confirmed=bool(choice.unit))


def price_basis(unit: str, heading: str, problems: Problems) -> str | None:
    per = parse_heading(f"price per {unit.removeprefix('per ')}").per
    if not per:
        problems.add(f"a price cannot be {quoted(unit)}. Choose a weight, a volume or a serving.", column=heading)
    return per
