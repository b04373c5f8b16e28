"""What amount of food a table's values are given for."""

from dataclasses import dataclass

from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts
from ..grids.grid import Grid
from ..grids.layout import IGNORE, OTHER, Basis, Layout
from ..vocabulary.headings import SERVING, parse_heading
from ..vocabulary.units import CURRENCIES
from .columns import WEIGHTS, Field, sample_of


@dataclass(frozen=True)
class Reading:
    basis: Basis
    note: str
    weight: Field | None = None  # the column that gives the weight of one unit


def find_basis(grid: Grid, fields: list[Field], layout: Layout) -> Reading:
    filled = {f.role: f for f in fields if f.role != IGNORE and sample_of(grid.columns[f.index], 1)}
    serving = filled.get("serving_g")
    per_money = next((f for f in fields if _is_grams_per_money(f)), None)
    basis = layout.basis or _guess(grid, fields, filled, per_money)
    if basis == "money":
        why = f", as {quoted(grid.header[per_money.index])} suggests" if per_money else ""
        note = f"Values are for what one unit of money buys{why}. So each food is a serving with a price of 1."
        return Reading(basis, note, per_money or serving)
    if basis == "100g":
        note = "Values are per 100 g."
        weights = [f for f in fields if f.role == OTHER and f.heading.stem in ("weight", "amount", "quantity", "mass")]
        if weights and not layout.basis:
            note += f" If they are per {quoted(grid.header[weights[0].index])}, head that column “serving_g”."
        return Reading(basis, note)
    if serving:
        return Reading(basis, f"Values are per serving, weighed in {quoted(grid.header[serving.index])}.", serving)
    note = (
        "Values were taken to be per serving. The file gives no weights, so amounts are counted in servings. "
        "If they are per 100 g, say so in a heading, such as “Protein (g/100 g)”."
    )
    return Reading(basis, note)


def _is_grams_per_money(field: Field) -> bool:
    words = field.heading.words
    return field.heading.unit == "g" and len(words) > 1 and words[-2] == "per" and words[-1] in CURRENCIES


def _guess(grid: Grid, fields: list[Field], filled: dict[str, Field], per_money: Field | None) -> Basis:
    if per_money and "protein_g" in filled:
        protein = Amounts(grid, [], None, Problems()).read(filled["protein_g"].index, "nutrient")
        if filled["protein_g"].unit == "g" and max(filter(None, protein), default=0) > 100:
            return "money"  # it cannot be per 100 g
    nutrients = [f for f in fields if f.is_amount]
    stated = {f.per for f in nutrients if f.per} or set(filter(None, [parse_heading(grid.title).per]))
    if stated:
        return "serving" if SERVING in stated else "100g"
    if "serving_g" in filled:
        return "serving"
    if any(role in filled for role in (*WEIGHTS, "edible_pct", "weightless")):
        return "100g"
    if "measure" in filled and "measure" not in filled["measure"].heading.words:  # "Serving: 1 cup"
        return "serving"
    price = filled.get("price")
    if price and price.per:
        return "serving" if price.per == SERVING else "100g"
    # With no unit or weight anywhere, grams would be an invention; servings are true whatever a row holds.
    known = [f for f in nutrients if f.heading.nutrient or f.chosen]
    unitless = all(f.guessed_unit or not f.unit for f in known)
    tagged = any(f.heading.stem in ("enerc", "procnt") for f in known)  # INFOODS tables are per 100 g
    return "serving" if known and unitless and not tagged else "100g"
