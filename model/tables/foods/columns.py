"""Which column of a food table holds what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from statistics import median

from ...domain.nutrients import COST, ENERGY, NUTRIENTS, describe
from ...domain.words import listing
from ..files.caps import MAX_FOODS
from ..files.cells import Row, text_of, words_of
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts, is_unknown, looks_numeric, split_unit
from ..grids.grid import Expected, Grid
from ..grids.layout import IGNORE, OTHER, Column, Layout
from ..vocabulary.headings import OF_FAT, Heading, index_of, key_for, look_up, parse_heading, price_rank, unit_in
from ..vocabulary.synonyms import FOOD_ROLES, OFTEN_IN_IU
from ..vocabulary.units import factor, quantity_of, shown, unit_of

WEIGHTS = ("serving_g", "min_g", "max_g", "measure_g")
ROLES = (*FOOD_ROLES, "price")
_ROLES = index_of(FOOD_ROLES)
_PACKS = {"unit", "units", "pack", "pack_size", "package", "size"}
_IDENTIFYING = {"id", "code", "codes", "no", "nr", "number", "num", "index", "row", "year", "date", "ref"}
_IDENTIFYING |= {"key", "barcode", "ean", "upc", "gtin", "sku", "unnamed", "previous", "version", "page"}


@dataclass(frozen=True)
class Field:
    """One column and what it was taken for."""

    index: int
    heading: Heading
    role: str  # one of ROLES, a key of NUTRIENTS, OTHER or IGNORE
    unit: str | None = None
    per: str | None = None
    rank: int = 0
    chosen: bool = False  # by the user
    guessed_unit: bool = False
    spare: bool = False  # energy in a second unit, used only where the first is blank

    @property
    def is_amount(self) -> bool:
        return self.role in NUTRIENTS or self.role == OTHER

    @property
    def key_and_factor(self) -> tuple[str, float]:
        if self.role != OTHER:
            return key_for(self.role, self.unit)
        own = self.heading._replace(unit=self.unit, words=self.heading.words or (f"column_{self.index + 1}",))
        taken = own.own_key in (*NUTRIENTS, *ROLES, COST)
        return f"{own.own_key}_other" if taken else own.own_key, 1.0


def _role(heading: Heading) -> tuple[str, int] | None:
    if heading.nutrient:
        return heading.nutrient, heading.rank
    if found := look_up(_ROLES, heading.words):
        return ("measure_g", 0) if found[0] == "measure" and heading.unit else found
    rank = price_rank(heading)
    return None if rank is None else ("price", rank)


def _fits(header: Sequence[str]) -> bool:
    roles = {found[0] for text in header if (found := _role(parse_heading(text)))}
    return "food" in roles and not roles.isdisjoint(NUTRIENTS)


FOODS = Expected("foods", ("foods", "recipes"), MAX_FOODS, lambda t: bool(_role(parse_heading(t))), _fits)


def sample_of(cells: Row, most: int = 300) -> Row:
    return list(islice((cell for cell in cells if cell != "" and not is_unknown(cell)), most))


def numeric_share(cells: Row) -> float:
    sample = sample_of(cells)
    return sum(map(looks_numeric, sample)) / len(sample) if sample else 0.0


def assign_columns(grid: Grid, layout: Layout, notes: list[str], problems: Problems) -> list[Field]:
    fields = []
    for index, text in enumerate(grid.header):
        guess = _guess(index, parse_heading(text), grid.columns[index])
        choice = layout.columns.get(index)
        fields.append(_chosen(guess, choice, text, problems) if choice else guess)
    fields = _settle_rivals(_with_energy_units(fields, grid, layout, notes, problems), grid, notes, problems)
    return _with_name(fields, grid, notes, problems)


def _guess(index: int, heading: Heading, cells: Row) -> Field:
    role, rank = _role(heading) or (OTHER, 0)
    unit = heading.unit
    if not unit and (role in NUTRIENTS or (role == OTHER and heading.stem not in _PACKS)):
        unit = next(filter(None, map(split_unit, sample_of(cells, 20))), None)
    if heading.per == OF_FAT:
        return Field(index, heading, IGNORE)
    if role == "price" and rank and numeric_share(cells) < 0.5:
        role = IGNORE
    elif role == "price" and not heading.per and unit and quantity_of(unit):  # "price_kg"
        return Field(index, heading, role, None, f"1 {unit}", rank)
    elif role == "serving_g" and not unit and not any(map(serving_weight, sample_of(cells))):
        role = "measure"  # "1 cup"
    elif role == "meals" and heading.words == ("meal",) and not any(map(looks_numeric, sample_of(cells))):
        return Field(index, heading, IGNORE)  # "lunch"
    elif role == OTHER and not _is_own_amount(index, heading, unit, cells):
        role = IGNORE
    return Field(index, heading, role, unit, heading.per, rank)


def serving_weight(cell: str | float) -> str | float | None:
    """The weight in a cell such as "140", "140 g" or "1 cup (240 g)"."""
    if looks_numeric(cell):
        return cell
    found = re.search(r"\((\d[\d.,]* ?(?:g|kg|oz))\)", text_of(cell), re.IGNORECASE)
    return found[1] if found else None


def _is_own_amount(index: int, heading: Heading, unit: str | None, cells: Row) -> bool:
    if not heading.words or heading.stem in _PACKS:
        return False
    if unit:
        return numeric_share(cells) >= 0.5
    if _IDENTIFYING.intersection(heading.words) or re.search("((food|fdc|item|group)id|code|cd)$", heading.stem):
        return False
    texts = [text_of(cell) for cell in sample_of(cells)]
    if len(texts) > 3 and all(text.isdecimal() and len(text) < 20 for text in texts):
        counts_rows = index == 0 and [int(text) - int(texts[0]) for text in texts] == list(range(len(texts)))
        padded = any(len(text) > 1 and text[0] == "0" for text in texts)
        serial = len(set(texts)) == len(texts) and len(set(map(len, texts))) == 1 and len(texts[0]) > 5
        if counts_rows or padded or serial:
            return False
    return numeric_share(cells) > 0.8


def _chosen(guess: Field, choice: Column, text: str, problems: Problems) -> Field:
    role, unit, per = choice.role, guess.unit, guess.per
    if role not in (*ROLES, *NUTRIENTS, OTHER, IGNORE):
        problems.add(f"{quoted(role)} is not something that a column of foods can hold.", column=text)
        role = IGNORE
    elif choice.unit and role == "price":
        per = price_basis(choice.unit, text, problems)
    elif choice.unit and role != IGNORE and not (unit := unit_of(choice.unit)):
        problems.add(f"{quoted(choice.unit)} is not a known unit.", column=text)
    return Field(guess.index, guess.heading, role, unit, per, -1, chosen=True)


def price_basis(unit: str, heading: str, problems: Problems) -> str | None:
    per = parse_heading(f"price per {unit.removeprefix('per ')}").per
    if not per:
        problems.add(f"a price cannot be {quoted(unit)}. Choose a weight, a volume or a serving.", column=heading)
    return per


def _with_energy_units(
    fields: list[Field], grid: Grid, layout: Layout, notes: list[str], problems: Problems
) -> list[Field]:
    """Bare "Energy" may be kcal or kJ. The macronutrients tell which."""
    bare = [f for f in fields if f.role == ENERGY and not f.unit]
    if not bare:
        return fields
    weights = {"protein_g": 4, "fat_g": 9, "carbohydrate_g": 4}
    macros = {f.role: f.index for f in fields if f.role in weights and f.unit in (None, "g")}
    amounts = Amounts(grid, [*(f.index for f in bare), *macros.values()], layout.decimal, Problems())
    parts = [[weights[key] * (v or 0) for v in amounts.read(i, "nutrient")] for key, i in macros.items()]
    expected = [sum(row) for row in zip(*parts, strict=True)]
    fields = list(fields)
    for field in bare:
        unit, text = "kcal", grid.header[field.index]
        if not re.search("[ck]al", field.heading.stem):
            values = amounts.read(field.index, "nutrient")
            ratios = [v / e for v, e in zip(values, expected, strict=False) if v and e]
            ratio = median(ratios) if ratios else None
            if ratio and len(macros) == 3 and 3.3 < ratio < 5.2:
                unit = "kj"
                notes.append(f"{quoted(text)} has no unit. Protein, fat and carbohydrate show it to be kJ.")
            elif not (ratio and ratio < 3) and (
                field.heading.stem == "enerc" or max(filter(None, values), default=0) > 950
            ):
                problems.add("it may be in kcal or in kJ. Add the unit to the heading.", column=text)
                continue
        fields[field.index] = replace(field, unit=unit, guessed_unit=unit == "kcal")
    return fields


def _settle_rivals(fields: list[Field], grid: Grid, notes: list[str], problems: Problems) -> list[Field]:
    """One column for each role and nutrient: the user's choice, else the best name in the usual unit."""
    winners: dict[str, Field] = {}
    settled = list(fields)
    preferred: dict[str, list[str]] = {}

    def merit(field: Field) -> tuple[bool, bool, bool, int]:
        empty = not sample_of(grid.columns[field.index], 1)
        return not field.chosen, empty, field.role == ENERGY and field.unit != "kcal", field.rank

    for field in sorted((f for f in fields if f.role != IGNORE), key=merit):
        winner = winners.setdefault(field.key_and_factor[0] if field.is_amount else field.role, field)
        if winner is field:
            continue
        ours, theirs = quoted(grid.header[field.index]), quoted(grid.header[winner.index])
        alike = field.heading[:4] == winner.heading[:4] and not winner.chosen
        differs = grid.columns[field.index] != grid.columns[winner.index]
        twin = field.chosen or field.heading.words == winner.heading.words
        spare = field.role == ENERGY and twin and field.unit != winner.unit
        settled[field.index] = replace(field, role=IGNORE, spare=spare)
        if (field.chosen and not spare) or (alike and differs and sample_of(grid.columns[field.index], 1)):
            problems.add(
                f"Columns {winner.index + 1} ({theirs}) and {field.index + 1} ({ours}) hold the same thing. "
                "Rename or ignore one."
            )
        elif field.role in NUTRIENTS or field.role == "price":
            label = describe(field.role).label
            preferred.setdefault(f"{label} was taken from {theirs}", []).append(ours)
    notes += [f"{choice}, not from {listing(others)}." for choice, others in preferred.items()]
    return settled


def _with_name(fields: list[Field], grid: Grid, notes: list[str], problems: Problems) -> list[Field]:
    if any(field.role == "food" for field in fields):
        return fields
    for field in fields:
        sample = sample_of(grid.columns[field.index])
        varied = len(set(sample)) > 0.7 * len(sample)
        if field.role == IGNORE and not field.chosen and varied and numeric_share(sample) < 0.5:
            notes.append(f"Food names were taken from column {field.index + 1}, {quoted(grid.header[field.index])}.")
            return [replace(f, role="food") if f is field else f for f in fields]
    problems.add(f"Row {grid.header_row}: no column of food names was found. Head one “food”.")
    return fields


def unit_notes(fields: list[Field], grid: Grid, problems: Problems) -> list[str]:
    """What was assumed about units, and what was converted."""
    renamed, assumed, converted, apart, unitless = [], [], [], [], []
    for field in fields:
        text = quoted(grid.header[field.index])
        if field.role in WEIGHTS and field.unit and not quantity_of(field.unit):
            problems.add(f"it must be a weight, not in {shown(field.unit)}.", column=grid.header[field.index])
        if field.role not in NUTRIENTS:
            continue
        _, label, usual = NUTRIENTS[field.role]
        if not field.chosen and not set(words_of(label)) <= set(field.heading.words):
            renamed.append(f"{text} as {label[0].lower()}{label[1:]}")
        if not field.unit and field.role in OFTEN_IN_IU:
            unitless.append(text)
        elif not field.unit or field.guessed_unit:
            assumed.append(f"{text} in {usual}")
        elif not factor(field.unit, unit_in(field.role) or ""):
            apart.append(f"{text} stays in {shown(field.unit)}")
        elif field.key_and_factor[1] * field.heading.scale != 1:
            converted.append(f"{text} to {usual}")
    sentences = (
        ("Recognised: {}.", renamed),
        ("No unit was given, so the usual one was assumed: {}.", assumed),
        ("Converted: {}.", converted),
        ("{}: the conversion depends on the chemical form, and is never guessed.", apart),
        ("No unit was given for {}, which may be in IU or by weight. The numbers were kept, with no unit.", unitless),
    )
    return [sentence.format(listing(items, 20)) for sentence, items in sentences if items]
