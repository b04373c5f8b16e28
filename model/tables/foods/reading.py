"""A table of foods or recipes, read into `Food`s."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ...domain.errors import InputError
from ...domain.food import DETAILS, Food, is_given
from ...domain.nutrients import ENERGY, NUTRIENTS
from ...domain.words import counted, listing
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts
from ..grids.grid import Grid, Source, read_grid
from ..grids.layout import IGNORE, OTHER, Layout
from ..vocabulary.headings import currency_in
from ..vocabulary.money import cents_factor, one_currency
from .basis import Reading, find_basis
from .columns import FOODS, Field, assign_columns, sample_of, unit_notes
from .details import NUMERIC, read_detail, with_plain_servings
from .rows import distinct_names, only_foods
from .scaling import Scaler, Values


@dataclass(frozen=True)
class FoodTable:
    foods: tuple[Food, ...]
    notes: tuple[str, ...] = ()  # every assumption made in reading
    currency: str = ""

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
        return {"foods": rows, "notes": list(self.notes), "currency": self.currency}


def read_foods(source: Source, *, name: str | None = None, layout: Layout | None = None) -> FoodTable:
    """Read a path, or the bytes of a file called `name`. Raises one InputError with every problem."""
    layout, problems = layout or Layout(), Problems()
    grid = read_grid(source, name, layout, FOODS, problems)
    if not grid.numbers:
        raise InputError("The table has a header but no foods.")
    if {"date", "market", "commodity"} <= {text.casefold() for text in grid.header}:
        raise InputError("This is a survey of prices by market and date, not a food table. Add it as a price file.")
    notes = list(grid.notes)
    fields = assign_columns(grid, layout, notes, problems)
    name_field = next((field for field in fields if field.role == "food"), None)
    if not any(f.role in NUTRIENTS or (f.is_amount and (f.unit or f.chosen or name_field)) for f in fields):
        problems.add(
            f"Row {grid.header_row}: no column of nutrients was found among "
            f"{listing(quoted(text) for text in grid.header if text)}. "
            "Head each with its name and unit, such as “Protein (g)”."
        )
        problems.check()
    if name_field is None:
        raise InputError(*problems.sentences())
    grid = with_plain_servings(only_foods(grid, fields, name_field.index, notes), fields)
    if not grid.numbers:
        raise InputError("The table has no foods: no row has both a name and a value.")
    reading = find_basis(grid, fields, layout)
    fields = _fitted(fields, reading)
    notes = [reading.note, *notes, *unit_notes(fields, grid, problems)]
    names = distinct_names(grid, name_field.index, notes, problems)

    numeric = [f.index for f in fields if f.is_amount or f.role in (*NUMERIC, "price")]
    amounts = Amounts(grid, numeric, layout.decimal, problems)
    details = {
        f.role: read_detail(f, grid, amounts, notes, problems)
        for f in fields
        if not f.is_amount and f.role not in ("food", "price", IGNORE)
    }
    scaler = Scaler(grid, reading, details, notes, problems)
    nutrients = {f.key_and_factor[0]: scaler.per_unit(f, _amounts(f, amounts)) for f in fields if f.is_amount}
    _fill_energy(nutrients, fields, amounts, scaler, notes)
    currencies = set(filter(None, details.pop("currency", [])))
    if reading.basis == "money":
        details["price"] = [1.0] * len(names)
        currencies = {currency_in(reading.weight.heading)} if reading.weight else set()
    elif price := next((field for field in fields if field.role == "price"), None):
        stated = currency_in(price.heading)
        values = amounts.read(price.index, "price", stated, cents_factor(price.heading, notes))
        details["price"] = scaler.per_unit(price, values)
        currencies |= {stated, *amounts.currencies}
    currency = one_currency(currencies, problems)
    scaler.finish_details()
    foods = tuple(_foods(grid, names, nutrients, details, problems))
    problems.check()
    notes += [*amounts.notes(), *_column_notes(grid, fields), *_gap_notes(foods, nutrients, "price" in details)]
    return FoodTable(foods, tuple(notes), currency)


def _fitted(fields: list[Field], reading: Reading) -> list[Field]:
    """Where values are for one unit of money, the price of a pack is not the price of a row."""
    if reading.basis != "money":
        return fields
    weight = reading.weight.index if reading.weight else None
    return [
        replace(f, role="serving_g" if f.index == weight else IGNORE)
        if f.index == weight or f.role in ("price", "serving_g")
        else f
        for f in fields
    ]


def _amounts(field: Field, amounts: Amounts) -> Values:
    scale = field.key_and_factor[1] * field.heading.scale
    return amounts.read(field.index, "nutrient", field.unit, scale, signed=field.role == OTHER)


def _fill_energy(
    nutrients: dict[str, Values], fields: list[Field], amounts: Amounts, scaler: Scaler, notes: list[str]
) -> None:
    """Where kcal is blank, the same energy in kJ is as good."""
    for field in fields:
        if field.spare and None in nutrients.get(ENERGY, []):
            spare = scaler.per_unit(field, _amounts(replace(field, role=ENERGY), amounts.quiet()))
            before = nutrients[ENERGY]
            nutrients[ENERGY] = [a if a is not None else b for a, b in zip(before, spare, strict=True)]
            if filled := before.count(None) - nutrients[ENERGY].count(None):
                notes.append(f"For {counted(filled, 'food')} with no kcal, energy was converted from kJ.")


def _foods(
    grid: Grid, names: list[str], nutrients: dict[str, Values], details: dict[str, list[Any]], problems: Problems
) -> Iterator[Food]:
    keys, columns = list(nutrients), list(details.items())
    rows = zip(grid.numbers, names, zip(*nutrients.values(), strict=True), strict=True)
    for position, (row, name, values) in enumerate(rows):
        known = {key: value for key, value in zip(keys, values, strict=True) if value is not None}
        given = {role: column[position] for role, column in columns if column[position] is not None}
        try:
            yield Food(name=name or "This food", nutrients=known, **given)
        except InputError as error:
            for problem in error.problems:
                problems.add(problem, row)


def _column_notes(grid: Grid, fields: list[Field]) -> Iterator[str]:
    def label(field: Field) -> str:
        return quoted(grid.header[field.index]) if grid.header[field.index] else f"column {field.index + 1}"

    if own := [label(f) for f in fields if f.role == OTHER]:
        yield f"Kept under their own names, and can be limited like nutrients: {listing(own)}."
    unused = [label(f) for f in fields if f.role == IGNORE and not f.spare and sample_of(grid.columns[f.index], 1)]
    if unused:
        yield f"Columns not used: {listing(unused, 12)}."


def _gap_notes(foods: tuple[Food, ...], nutrients: dict[str, Values], priced: bool) -> Iterator[str]:
    if gaps := sum(values.count(None) for values in nutrients.values()):
        yield f"Unknown, which is not zero: {gaps:,} of {len(foods) * len(nutrients):,} nutrient values."
    if not priced:
        yield "The table has no prices."
    elif unpriced := [quoted(food.name) for food in foods if food.price is None]:
        yield f"No price for {counted(len(unpriced), 'food')}, never treated as free: {listing(unpriced, 3)}."
