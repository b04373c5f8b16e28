"""What amount of food a table's values are given for, by its headings and by what that much food can hold."""

from dataclasses import dataclass, replace
from statistics import median

from ...domain.errors import how
from ..files.cells import text_of
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..grids.layout import IGNORE, Basis, Layout
from ..vocabulary.headings import SERVING, parse_heading
from ..vocabulary.units import CURRENCIES, unit_of
from .fields import AMOUNT, Field, Values, sample_of, with_role
from .sample import Bulk, Sample
from .servings import grams_of, is_bare, stated_basis

_SLACK = 1.1  # rounding, and carbohydrate counted as monosaccharides
_SOME = 0.25  # of the rows: more than slips explain
_SMALL_G = 50  # values per 100 g would seldom fit into less than this by chance
_TINY_G = 5  # a column of bare numbers, mostly below this, counts servings rather than grams
_FEWEST_ROWS = 3
_ONLY_PER_100G = ("min_g", "max_g", "measure_g", "pack_g", "edible_pct", "refuse_pct", "density", "weightless")


@dataclass(frozen=True)
class Reading:
    basis: Basis
    note: str
    weight: Field | None = None  # the column that gives the weight of one unit
    guessed: bool = False  # neither the file nor the user says so


def find_basis(
    grid: Grid, fields: list[Field], layout: Layout, sample: Sample, problems: Problems
) -> tuple[Reading, list[Field]]:
    """The basis, and the fields with each column of amounts put to its use."""
    per_money = next((f for f in fields if _is_grams_per_money(f)), None)
    stated = layout.basis or _stated(grid, fields, sample, per_money)
    fields = [_counting(f, sample) if f.role == "serving_g" else f for f in fields]
    for field in sorted((f for f in fields if f.role == AMOUNT), key=lambda f: not f.unit):
        fields[field.index] = replace(field, role=_use_of(field, grid, fields, stated, sample, problems))
    filled = {f.role: f for f in fields if f.role != IGNORE and sample_of(grid.columns[f.index], 1)}
    serving, basis = filled.get("serving_g"), stated or _guess(fields, filled, sample)
    if basis == "money":
        why = f", as {quoted(grid.header[per_money.index])} suggests" if per_money else ""
        note = f"Values are for what one unit of money buys{why}. So each food is a serving with a price of 1."
        return Reading(basis, note, per_money or serving), _per_money(fields, per_money or serving)
    if basis == "100g":
        return Reading(basis, "Values are per 100 g.", guessed=not stated), fields
    if serving and any(grams_of(cell, serving.unit) for cell in sample_of(grid.columns[serving.index])):
        note = f"Values are per serving, weighed in {quoted(grid.header[serving.index])}."
        return Reading(basis, note, serving, guessed=not stated), fields
    note = (
        "Values were taken to be per serving. The file gives no weights, so amounts are counted in servings. "
        "If they are per 100 g, say so in a heading, such as “Protein (g/100 g)”."
    )
    return Reading(basis, note), fields


def sample_weights(reading: Reading, sample: Sample) -> Values:
    """The grams that each sampled row's values are for."""
    if reading.weight:
        return [grams_of(cell, reading.weight.unit) for cell in sample.cells(reading.weight)]
    return [100.0 if reading.basis == "100g" else None] * sample.count


def _is_grams_per_money(field: Field) -> bool:
    words = field.heading.words
    return field.heading.unit == "g" and len(words) > 1 and words[-2] == "per" and words[-1] in CURRENCIES


def _per_money(fields: list[Field], weight: Field | None) -> list[Field]:
    """Where values are for one unit of money, the price of a pack is not the price of a row."""
    unused = [replace(f, role=IGNORE) if f.role in ("price", "serving_g", "pack_g") else f for f in fields]
    return [replace(f, role="serving_g") if weight and f.index == weight.index else f for f in unused]


def _stated(grid: Grid, fields: list[Field], sample: Sample, per_money: Field | None) -> Basis | None:
    if per_money and max(filter(None, sample.nutrient(fields, "protein_g")), default=0) > 100:
        return "money"  # it cannot be per 100 g
    stated = {f.per for f in fields if f.is_amount and f.per}
    if not stated and (column := with_role(fields, "basis")):
        return "serving" if set(map(stated_basis, set(grid.columns[column.index]))) <= {SERVING, None} else "100g"
    if stated := stated or set(filter(None, [parse_heading(grid.title).per])):
        return "serving" if SERVING in stated else "100g"
    return None


def _counts(field: Field, sample: Sample) -> bool:
    cells = sample_of(sample.cells(field))
    bare = bool(cells) and not field.unit and all(map(is_bare, cells))
    return bare and median(grams_of(cell, None) or 0 for cell in cells) < _TINY_G


def _counting(field: Field, sample: Sample) -> Field:
    """A serving of "1" is one of something, not a gram."""
    return replace(field, role="measure") if _counts(field, sample) and not field.chosen else field


def _overfull(bulks: list[Bulk], weights: Values) -> float:
    """The share of the weighed rows that hold more than their weight can."""
    pairs = [(bulk.least_g, weight) for bulk, weight in zip(bulks, weights, strict=True) if weight]
    return sum(least > _SLACK * weight + 1 for least, weight in pairs) / len(pairs) if pairs else 0.0


def _use_of(
    field: Field, grid: Grid, fields: list[Field], stated: Basis | None, sample: Sample, problems: Problems
) -> str:
    """Whether a column such as "Amount" is the serving that the values are for, the pack that is priced, or neither."""
    cells, heading = sample_of(sample.cells(field)), grid.header[field.index]
    weights = [grams_of(cell, field.unit) for cell in sample.cells(field)]
    known, counts = [weight for weight in weights if weight], _counts(field, sample)
    serving, price = with_role(fields, "serving_g"), with_role(fields, "price")
    if not cells or stated == "money" or (counts and set(known) == {1}):
        return IGNORE
    if set(known) == {100} and len(known) == len(cells) and not (serving or stated or with_role(fields, "basis")):
        return "basis"
    if serving and not known:
        return IGNORE if with_role(fields, "measure") else "measure"
    sold_by = any(unit_of(text_of(cell)) in ("kg", "l", "lb") for cell in cells)
    if not (serving or counts or sold_by) and stated != "100g":
        bulks = sample.bulks(fields)
        if stated == "serving" or len(known) < (len(cells) / 2 if price else len(cells)):
            return "serving_g"
        if _overfull(bulks, weights) < _SOME:
            small = min(known) < _SMALL_G and any(bulk.least_g for bulk in bulks)
            diary = not price and any(f.role in ("date", "meals") or f.heading.stem == "day" for f in fields)
            if not (small or diary or _overfull(bulks, [100.0] * sample.count)):
                problems.add(
                    f"the values may be for this amount, or per 100 g. Say which {how('basis')}.", column=heading
                )
            return "serving_g"
    priced = price is not None and not price.per and not with_role(fields, "pack_g")
    weighed_pack = field.heading.stem not in ("amount", "weight") and len(known) == len(cells) and not counts
    weighed_pack &= not (price and "unit" in price.heading.words)  # "Unit price" is not for the whole quantity
    if priced and (sold_by or set(known) == {100} or (weighed_pack and stated == "100g")):
        return "pack_g"
    if priced or (counts and not stated):
        problems.add(
            f"it may be the amount that the {'price buys' if priced else 'values are for'}. "
            f"Say what it holds, or ignore it, {how('columns')}.",
            column=heading,
        )
    return IGNORE


def _guess(fields: list[Field], filled: dict[str, Field], sample: Sample) -> Basis:
    if "serving_g" in filled:
        return "serving"
    if any(role in filled for role in (*_ONLY_PER_100G, "basis")):
        return "100g"
    if "measure" in filled and "measure" not in filled["measure"].heading.words:  # "Serving: 1"
        return "serving"
    wholes = [bulk.whole_g for bulk in sample.bulks(fields) if bulk.whole_g]
    if len(wholes) > 1 and sum(80 < whole < 100 * _SLACK for whole in wholes) > (1 - _SOME) * len(wholes):
        return "100g"  # water and the rest add up to it
    price = filled.get("price")
    if price and price.per:
        return "serving" if price.per == SERVING else "100g"
    # With no unit or weight anywhere, grams would be an invention; servings are true whatever a row holds.
    known = [f for f in fields if f.is_amount and (f.heading.nutrient or f.chosen)]
    unitless = all(f.guessed_unit or not f.unit for f in known)
    tagged = any(word in ("enerc", "procnt") for f in known for word in f.heading.words)  # INFOODS is per 100 g
    counted = "min_servings" in filled or "max_servings" in filled
    return "serving" if counted or (known and unitless and not tagged) else "100g"


def check_basis(grid: Grid, fields: list[Field], reading: Reading, sample: Sample, problems: Problems) -> None:
    """A basis that was only guessed must be one that the values fit."""
    if not reading.guessed or sample.count < _FEWEST_ROWS:
        return
    basis, serving, bulks = reading.basis, reading.weight, sample.bulks([f for f in fields if not f.doubted])
    over_100g = _overfull(bulks, [100.0] * sample.count)
    if basis == "100g" and over_100g > 2 * _SOME:
        problems.add(f"Most rows hold more than 100 g of food can. Say what the values are for {how('basis')}.")
    elif basis == "serving" and serving:
        over = _overfull(bulks, [grams_of(cell, serving.unit) for cell in sample.cells(serving)])
        if over >= _SOME and over * sample.count > 1 and not over_100g:
            problems.add(
                f"many foods hold more than this weight can, so the values may be per 100 g. Say which {how('basis')}.",
                column=grid.header[serving.index],
            )
