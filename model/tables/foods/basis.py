"""What amount of food a table's values are given for, by its headings and by what that much food can hold."""

from dataclasses import dataclass, replace
from statistics import median

from ...domain.errors import how
from ..files.cells import text_of
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..grids.layout import IGNORE, Basis, Layout
from ..vocabulary.headings import SERVING, parse_heading
from ..vocabulary.synonyms import WORDS
from ..vocabulary.units import CURRENCIES, unit_of
from .bulk import SOME, Bulk, add_up, bulks_of, overfull, pass_100g, stop_at_100g
from .fields import AMOUNT, Field, Values, sample_of, with_role
from .sample import Sample
from .servings import grams_of, is_bare, stated_basis

_SMALL_G = 50  # values per 100 g would seldom fit into less than this by chance
_TINY_G = 5  # a column of bare numbers, mostly below this, counts servings rather than grams
_MOST_OUNCES = 20  # and mostly below this, it may be in ounces
_FEWEST_ROWS = 3
_FEWEST_ON_A_MENU = 10
_UNSETTLED = "though neither the file nor its values say so"
_IF_SERVING = "If they are per serving, say so in a heading, such as “Protein (g per serving)”."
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
    bulks = bulks_of(sample, fields)
    fields = [_counting(f, sample, bulks) if f.role == "serving_g" else f for f in fields]
    for field in sorted((f for f in fields if f.role == AMOUNT), key=lambda f: not f.unit):
        fields[field.index] = replace(field, role=_use_of(field, grid, fields, stated, sample, problems))
    filled = {f.role: f for f in fields if f.role != IGNORE and sample_of(grid.columns[f.index], 1)}
    serving = filled.get("serving_g")
    basis, why = (stated, "") if stated else _guess(fields, filled, sample, bulks)
    if basis == "money":
        why = f", as {quoted(grid.header[per_money.index])} suggests" if per_money else ""
        note = f"Values are for what one unit of money buys{why}. So each food is a serving with a price of 1."
        return Reading(basis, note, per_money or serving), _per_money(fields, per_money or serving)
    if basis == "100g":
        note = f"Values were taken to be per 100 g, {why}. {_IF_SERVING}" if why else "Values are per 100 g."
        return Reading(basis, note, guessed=not stated), fields
    if serving and any(grams_of(cell, serving.unit) for cell in sample_of(grid.columns[serving.index])):
        note = f"Values are per serving, weighed in {quoted(grid.header[serving.index])}."
        return Reading(basis, note, serving, guessed=not stated), fields
    note = (
        f"Values were taken to be per serving{why and f', {why}'}. "
        "The file gives no weights, so amounts are counted in servings. "
        "If they are per 100 g, say so in a heading, such as “Protein (g/100 g)”."
    )
    return Reading(basis, note), fields


def sample_weights(reading: Reading, sample: Sample) -> Values:
    """The grams that each sampled row's values are for."""
    if reading.weight:
        return _weights(reading.weight, sample)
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


def _counts(field: Field, sample: Sample, below: float = _TINY_G) -> bool:
    cells = sample_of(sample.cells(field))
    bare = bool(cells) and not field.unit and all(map(is_bare, cells))
    return bare and median(grams_of(cell, None) or 0 for cell in cells) < below


def _weights(field: Field, sample: Sample) -> Values:
    return [grams_of(cell, field.unit) for cell in sample.cells(field)]


def _counting(field: Field, sample: Sample, bulks: list[Bulk]) -> Field:
    """A serving of "1" is one of something, not a gram. Nor is "7.5" in grams, if it holds 40 g of nutrients."""
    no_grams = _counts(field, sample) or (
        _counts(field, sample, _MOST_OUNCES)
        and overfull(bulks, _weights(field, sample)) > 2 * SOME
        and not stop_at_100g(bulks)
    )
    return replace(field, role="measure") if no_grams and not field.chosen else field


def _use_of(
    field: Field, grid: Grid, fields: list[Field], stated: Basis | None, sample: Sample, problems: Problems
) -> str:
    """Whether a column such as "Amount" is the serving that the values are for, the pack that is priced, or neither."""
    cells, heading = sample_of(sample.cells(field)), grid.header[field.index]
    weights = _weights(field, sample)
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
        bulks = bulks_of(sample, fields)
        if stated == "serving" or len(known) < (len(cells) / 2 if price else len(cells)):
            return "serving_g"
        if overfull(bulks, weights) < SOME:
            small = min(known) < _SMALL_G and any(bulk.least_g for bulk in bulks)
            diary = not price and any(f.role in ("date", "meals") or f.heading.stem == "day" for f in fields)
            if not (small or diary or overfull(bulks)):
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


def _guess(fields: list[Field], filled: dict[str, Field], sample: Sample, bulks: list[Bulk]) -> tuple[Basis, str]:
    """The basis; and why, where the table's other columns do not make it plain."""
    if serving := filled.get("serving_g"):
        weights = _weights(serving, sample)
        watery = add_up(bulks) and any(weights) and not add_up(bulks, weights)
        # A price could still be for the serving, so `check_basis` asks.
        if watery or (stop_at_100g(bulks) and overfull(bulks, weights) >= SOME and "price" not in filled):
            return "100g", "since they fit that weight and not the servings"
        return "serving", ""
    if any(role in filled for role in (*_ONLY_PER_100G, "basis")) or add_up(bulks):
        return "100g", ""
    if "measure" in filled and "measure" not in filled["measure"].heading.words:  # "Serving: 1"
        unclear = _counts(filled["measure"], sample, _MOST_OUNCES) and len(set(sample.cells(filled["measure"]))) > 1
        return "serving", "whose size is a number with no unit, too small to be grams" if unclear else ""
    price = filled.get("price")
    if price and price.per:
        return "serving" if price.per == SERVING else "100g", ""
    known = [f for f in fields if f.is_amount and (f.heading.nutrient or f.chosen or f.by_values)]
    if "min_servings" in filled or "max_servings" in filled:
        return "serving", ""
    if any(word in ("enerc", "procnt") for f in known for word in f.heading.words):  # INFOODS is per 100 g
        return "100g", ""
    if stop_at_100g(bulks):
        return "100g", "since the driest foods come close to that weight"
    if pass_100g(bulks):
        return "serving", "since several rows hold more than 100 g of food can"
    if sample.count >= _FEWEST_ON_A_MENU and any(_of_a_label(field) for field in fields):
        return "serving", "as they are on menus and beside shares of a daily value"
    # With no unit or weight anywhere, grams would be an invention; servings are true whatever a row holds.
    if known and all(f.guessed_unit or not f.unit for f in known):
        return "serving", _UNSETTLED
    return "100g", _UNSETTLED


def _of_a_label(field: Field) -> bool:
    words = field.heading.words
    return not WORDS["menu"].isdisjoint(words) or words[-2:] == ("pct", "value")  # "daily" is not kept


def check_basis(grid: Grid, fields: list[Field], reading: Reading, sample: Sample, problems: Problems) -> None:
    """A basis that was only guessed must be one that the values fit."""
    if not reading.guessed or sample.count < _FEWEST_ROWS:
        return
    basis, serving, bulks = reading.basis, reading.weight, bulks_of(sample, [f for f in fields if not f.doubted])
    over_100g = overfull(bulks)
    if basis == "100g" and over_100g > 2 * SOME:
        problems.add(f"Most rows hold more than 100 g of food can. Say what the values are for {how('basis')}.")
    elif basis == "serving" and serving:
        over = overfull(bulks, _weights(serving, sample))
        if over >= SOME and over * sample.count > 1 and over_100g < SOME * over:
            problems.add(
                f"many foods hold more than this weight can, so the values may be per 100 g. Say which {how('basis')}.",
                column=grid.header[serving.index],
            )
