"""A table of foods or recipes, read into `Food`s."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...domain.errors import InputError, how
from ...domain.food import DETAILS, Food, is_given
from ...domain.limits import Limit
from ...domain.nutrients import ENERGY, NUTRIENTS
from ...domain.targets import Target
from ...domain.words import counted, listing
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts, are_few, looks_numeric
from ..grids.grid import Grid, Source, without_rows
from ..grids.layout import IGNORE, OTHER, Layout
from ..vocabulary.headings import currency_in
from ..vocabulary.money import cents_factor, one_currency
from ..vocabulary.units import quantity_of, shown
from .deriving import derive, in_first_forms, preferred_forms
from .details import NUMERIC, read_detail
from .fields import WEIGHTS, Field, Values, with_role
from .interpreting import Interpreted, interpret
from .limits import read_targets_in, serving_limits
from .notes import column_notes, gap_notes, missing_notes, unit_notes
from .rows import distinct_names
from .scaling import Scaler
from .servings import weighed
from .shapes import turned_words

_NOT_DETAILS = ("food", "price", "basis", "date", "forecast", IGNORE)


@dataclass(frozen=True)
class FoodTable:
    """The foods that were read from a file, with every assumption made."""

    foods: tuple[Food, ...]
    notes: tuple[str, ...] = ()  # every assumption made in reading
    currency: str = ""
    targets: tuple[Target, ...] = ()  # that stand beside the foods
    limits: tuple[Limit, ...] = ()  # on the servings of foods that have no weight

    def limits_with(self, others: Sequence[Limit]) -> tuple[Limit, ...]:
        """The table's limits on servings, and `others`, which win where both limit one food."""
        return tuple({(limit.kind, limit.name): limit for limit in (*self.limits, *others)}.values())

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `foods --json`. A detail that no food has is left out; an unknown value is None."""
        keys = list(dict.fromkeys(key for food in self.foods for key in food.nutrients))
        details = [name for name in (*DETAILS, "forms", "below") if name != "price" and is_given(self.foods, name)]
        rows = [
            {"food": food.name, "price": food.price}
            | {name: list(v) if isinstance(v := getattr(food, name), tuple) else v for name in details}
            | {key: food.nutrients.get(key) for key in keys}
            for food in self.foods
        ]
        asked = {
            name: [row.model_dump(exclude_defaults=True) for row in given]
            for name, given in (("targets", self.targets), ("limits", self.limits))
            if given
        }
        return {"foods": rows, "notes": list(self.notes), "currency": self.currency} | asked


def read_foods(source: Source, *, name: str | None = None, layout: Layout | None = None) -> FoodTable:
    """Read a path, or the bytes of a file called `name`. Raises one InputError with every problem."""
    layout, problems = layout or Layout(), Problems()
    notes: list[str] = []
    found = interpret(source, name, layout, notes, problems)
    try:
        table = _read_sound_rows(found, layout, notes, problems)
    except InputError as error:
        raise InputError(*map(turned_words, error.problems)) if found.turned else error from None
    if not found.turned:
        return table
    own = found.grid.notes  # those are about the file as it stands
    return replace(table, notes=tuple(note if note in own else turned_words(note) for note in table.notes))


def _read_sound_rows(found: Interpreted, layout: Layout, notes: list[str], problems: Problems) -> FoodTable:
    """In a long table, a few faulty rows cost only themselves."""
    try:
        return _read(found, layout, notes, problems)
    except InputError:
        rows = problems.only_rows()
        faulty = {position for position, number in enumerate(found.grid.numbers) if number in rows}
        if len(faulty) < len(rows) or not are_few(len(faulty), len(found.grid.numbers)):
            raise
    note = f"{counted(len(faulty), 'food')} left out, until corrected. {problems.as_note()}"
    return _read(found._replace(grid=without_rows(found.grid, faulty)), layout, [note, *notes], Problems())


def _read(found: Interpreted, layout: Layout, notes: list[str], problems: Problems) -> FoodTable:
    grid, fields, reading, limit_rows, _ = found
    name_column = _name_column(grid, fields, problems)
    notes = [*missing_notes(fields, grid), reading.note, *notes, *unit_notes(fields, grid)]
    names = distinct_names(grid, name_column, notes, problems)
    grid, in_words = weighed(grid, fields, notes, problems)
    numeric = [f.index for f in fields if f.is_amount or f.role in (*NUMERIC, "price")]
    amounts = Amounts(grid, numeric, layout.decimal, problems)
    details = in_words | _details(grid, fields, amounts, notes, problems)
    scaler = Scaler(grid, fields, reading, details, notes, problems)
    nutrients, below = _nutrients(fields, amounts, scaler, notes)
    currencies = set(filter(None, details.pop("currency", [])))
    if reading.basis == "money":
        details["price"] = [1.0] * len(names)
        currencies = {currency_in(reading.weight.heading)} if reading.weight else set()
    elif price := with_role(fields, "price"):
        stated = currency_in(price.heading)
        values = amounts.read(price.index, "price", stated, cents_factor(price.heading, notes))
        details["price"] = scaler.per_unit(price, values)
        currencies |= {stated, *amounts.currencies}
    currency = one_currency(currencies, problems)
    counts = scaler.finish_details()
    order = preferred_forms(fields, nutrients, notes)
    foods = tuple(_foods(grid, names, nutrients, below, order, details, problems))
    targets = read_targets_in(limit_rows, fields, name_column, amounts.of(limit_rows), problems)
    problems.check()
    limits = serving_limits(foods, counts, problems)
    problems.check()
    if limits:
        notes.append(f"The fewest and most servings were read as limits on {counted(len(limits), 'food')}.")
    notes += [*amounts.notes(), *column_notes(grid, fields), *gap_notes(foods, nutrients, "price" in details)]
    return FoodTable(foods, tuple(notes), currency, targets, limits)


def _name_column(grid: Grid, fields: list[Field], problems: Problems) -> int:
    """Raises unless the table has names, nutrients and rows."""
    names = with_role(fields, "food")
    if {"date", "market", "commodity"} <= {text.casefold() for text in grid.header}:
        raise InputError("This is a survey of prices by market and date, not a food table. Add it as a price file.")
    headless = 2 * sum(bool(text) and looks_numeric(text) for text in grid.header) > len(grid.header)
    named = names and not headless
    if not any(f.role in NUTRIENTS or (f.is_amount and (f.unit or f.chosen or named)) for f in fields):
        problems.add(
            f"Row {grid.header_row}: no column of nutrients was found among "
            f"{listing(quoted(text) for text in grid.header if text)}. "
            "Head each with its name and unit, such as “Protein (g)”. "
            f"Or say what each holds {how('columns')}, or where the headings are {how('header_row')}."
        )
        problems.check()
    if names is None:
        raise InputError(*problems.sentences())
    if not grid.numbers:
        raise InputError("The table has a header but no foods: no row has both a name and a value.")
    return names.index


def _details(
    grid: Grid, fields: list[Field], amounts: Amounts, notes: list[str], problems: Problems
) -> dict[str, list[Any]]:
    details = {}
    for field in (f for f in fields if not f.is_amount and f.role not in _NOT_DETAILS):
        if field.role in WEIGHTS and field.unit and not quantity_of(field.unit):
            problems.add(f"it must be a weight, not in {shown(field.unit)}.", column=grid.header[field.index])
        details[field.role] = read_detail(field, grid, amounts, notes, problems)
    if edible := details.pop("refuse_pct", None):
        details.setdefault("edible_pct", edible)
    return details


def _nutrients(
    fields: list[Field], amounts: Amounts, scaler: Scaler, notes: list[str]
) -> tuple[dict[str, Values], dict[str, Values]]:
    """Each column's values, and the detection limits of the columns that have some."""
    nutrients, below = {}, {}
    for field in (f for f in fields if f.is_amount):
        key = field.key_and_factor[0]
        nutrients[key] = scaler.per_unit(field, _amounts(field, amounts))
        if limits := amounts.detection_limits(field.index):
            below[key] = scaler.per_unit(field, limits)
    for field in fields:
        if field.spare and None in nutrients.get(ENERGY, []):  # where kcal is blank, kJ is as good
            spare = scaler.per_unit(field, _amounts(replace(field, role=ENERGY), amounts.quiet()))
            before = nutrients[ENERGY]
            nutrients[ENERGY] = [a if a is not None else b for a, b in zip(before, spare, strict=True)]
            if filled := before.count(None) - nutrients[ENERGY].count(None):
                notes.append(f"For {counted(filled, 'food')} with no kcal, energy was converted from kJ.")
    derive(nutrients, fields, notes)
    return nutrients, below


def _amounts(field: Field, amounts: Amounts) -> Values:
    scale = field.key_and_factor[1] * field.heading.scale
    return amounts.read(field.index, "nutrient", field.unit, scale, signed=field.role == OTHER)


def _foods(
    grid: Grid,
    names: list[str],
    nutrients: dict[str, Values],
    below: dict[str, Values],
    order: dict[str, list[str]],
    details: dict[str, list[Any]],
    problems: Problems,
) -> Iterator[Food]:
    # A vitamin's first form is planned in, so it takes that column's place under the vitamin's own key.
    first = {keys[0]: vitamin for vitamin, keys in order.items()}
    keys, columns = [first.get(key, key) for key in nutrients], list(details.items())
    limits = [(first.get(key, key), column) for key, column in below.items()]
    rows = zip(grid.numbers, names, zip(*nutrients.values(), strict=True), strict=True)
    for position, (row, name, values) in enumerate(rows):
        known = {key: value for key, value in zip(keys, values, strict=True) if value is not None}
        given = {role: column[position] for role, column in columns if column[position] is not None}
        hidden = {key: limit for key, column in limits if (limit := column[position])}
        forms = in_first_forms(known, hidden, order)
        try:
            yield Food(name=name or "This food", nutrients=known, forms=forms, below=hidden, **given)
        except InputError as error:
            for problem in error.problems:
                problems.add(problem, row)
