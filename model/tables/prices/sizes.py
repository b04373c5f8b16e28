"""What each row's price is for, from the price's heading and the columns of unit, quantity and pack size."""

import re
from math import isclose

from ...domain.words import listing
from ..files.cells import text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts, is_unknown
from ..grids.grid import Grid
from ..grids.layout import Layout
from ..vocabulary.headings import parse_heading
from .columns import price_unit, unused
from .packs import GRAMS, MILLILITRES, pack_of
from .terms import mentions

_NUMBER = re.compile(r"[-+]?[\d.,' ]+")
_ROLES = ("quantity", "pack", "unit")


class _UnclearError(Exception):
    """A row's columns do not settle what its price is for."""


def sold_by(
    grid: Grid, places: dict[str, int], layout: Layout, prices: list[float | None], notes: list[str], problems: Problems
) -> list[str]:
    """For each row, a text that `pack_of` reads; empty where the file does not say."""
    stated = price_unit(grid, places["price"], layout, problems)
    heading = grid.header[places["price"]]
    columns = {role: _texts(grid, places, role, layout, problems) for role in _ROLES}
    sizes = [quoted(grid.header[places[role]]) for role in ("quantity", "pack") if role in places]
    is_total = mentions(heading, "total price")
    for_one = not is_total and (mentions(heading, "unit price") or _has_total(grid, places, layout, prices))
    if sizes and stated and pack_of(stated).is_measured:
        notes.append(f"Prices are per {stated}, as their heading says, whatever is under {listing(sizes)}.")
    elif "quantity" in places and for_one:
        notes.append(f"{quoted(heading)} is the price of one unit, so it was not divided by {sizes[0]}.")
    elif sizes:
        notes.append(f"Each price was taken to be for the whole amount under {listing(sizes)}.")
    known: dict[tuple[str, ...], str] = {}
    units = []
    for row, price, cells in zip(grid.numbers, prices, zip(*columns.values(), strict=True), strict=True):
        if price is not None and cells not in known:
            quantity, pack, unit = cells
            try:
                known[cells] = _for(stated, _without_number(quantity) if for_one else quantity, pack, unit, is_total)
            except _UnclearError as error:
                problems.add(str(error), row)
        units.append(known.get(cells, ""))
    return units


def _texts(grid: Grid, places: dict[str, int], role: str, layout: Layout, problems: Problems) -> list[str]:
    """A column as text, with its numbers in one notation and the heading's unit after them."""
    if role not in places:
        return [""] * len(grid.numbers)
    index = places[role]
    choice = layout.columns.get(index)
    unit = (choice and choice.unit) or parse_heading(grid.header[index]).unit or ""
    amounts = Amounts(grid, [index, places["price"]], layout.decimal, problems)
    known: dict[object, str] = {}
    for position, cell in enumerate(grid.columns[index]):
        if cell in known:
            continue
        text = "" if is_unknown(cell) else text_of(cell)
        if _NUMBER.fullmatch(text):
            number = amounts.read_one(index, position, "plain", None)
            # A fourth decimal, so that "1.250" is never taken for thousands later on.
            text = "" if number is None else f"{number:.15g}"
            text = f"{text}0" if re.fullmatch(r"\d+\.\d{3}", text) else text
            text = f"{text} {unit}".strip() if text else ""
        elif re.fullmatch(r"[\d.,/x× ]+", text):
            text = f"{text} {unit}".strip()
        known[cell] = text
    return [known[cell] for cell in grid.columns[index]]


def _has_total(grid: Grid, places: dict[str, int], layout: Layout, prices: list[float | None]) -> bool:
    """Whether another column is the price times the quantity, as on an invoice."""
    if "quantity" not in places:
        return False
    others = unused(grid, layout, places)
    amounts = Amounts(grid, [places["quantity"], *others], layout.decimal, Problems())
    counts = amounts.read(places["quantity"], "plain")
    for index in others:
        agree = [
            isclose(price * count, total, rel_tol=0.01)
            for price, count, total in zip(prices, counts, amounts.read(index, "price"), strict=True)
            if price and count and total and count != 1
        ]
        if 2 * sum(agree) > len(agree):
            return True
    return False


def _without_number(quantity: str) -> str:
    return re.sub(r"^[\d.,/ ]+", "", quantity)


def _for(stated: str, quantity: str, pack: str, unit: str, is_total: bool) -> str:
    if stated and pack_of(stated).is_measured:
        return _as_headed(stated, "" if quantity or pack else unit)
    if stated:  # "per pack", "per dozen", "per serving"
        sized = pack or (quantity if not _NUMBER.fullmatch(quantity) else "")
        return _with_unit(sized, unit) if sized and mentions(stated, "pack") else unit or stated
    if not (quantity and pack):
        return _with_unit(quantity or pack, unit)
    if _NUMBER.fullmatch(pack) and not unit:
        quantity, pack = pack, quantity
    if not _NUMBER.fullmatch(quantity):
        if pack_of(quantity) == pack_of(_with_unit(pack, unit)) or not pack_of(pack).is_measured:
            return quantity
        raise _UnclearError(f"the price may be for {quoted(quantity)} or for {quoted(pack)}. Keep one of the columns.")
    one = _with_unit(pack, unit)
    if float(quantity) == 1:
        return one
    if not is_total and pack_of(one).is_measured:
        raise _UnclearError(
            f"the price may be for one pack of {quoted(one)} or for all {quantity}. "
            "Head its column “unit price” or “total price”."
        )
    return _times(quantity, one)


def _as_headed(stated: str, unit: str) -> str:
    """A column headed "per kg" often holds prices per litre too, and says so beside them."""
    own, headed = pack_of(unit), pack_of(stated)
    if not unit or (own.is_measured and own.amount == 1) or own == headed:
        return stated
    if not re.search(r"\d", unit) and (own.amount == headed.amount or not own.is_measured):
        return unit
    raise _UnclearError(f"the heading says per {stated}, but the unit is {quoted(unit)}. Remove the one that is wrong.")


def _with_unit(amount: str, unit: str) -> str:
    if not amount:
        if _NUMBER.fullmatch(unit):
            return _with_unit(unit, "")
        return unit
    if _NUMBER.fullmatch(amount):
        if not float(amount):
            raise _UnclearError("the quantity is zero, so the price is for nothing.")
        if unit:
            return _times(amount, unit)
        if float(amount) == 1:
            return ""
        raise _UnclearError(f"the price is for {quoted(amount)} of what? Give a unit, such as kg, g or piece.")
    size, other = pack_of(amount), pack_of(unit)
    if unit and other.is_measured and size != other:
        if pack_of(f"{amount} {unit}").is_measured:  # "1/2" or "6 x 330", then the unit
            return f"{amount} {unit}"
        if not size.is_measured and size.amount == 1:
            return unit
        if (size.unit, other.unit) == (GRAMS, MILLILITRES) and unit[0].isdigit():  # what the "3 L" weighs
            return amount
        same_unit = size.is_measured and (other.amount == 1 or _without_number(amount).lower() == unit.lower())
        if not same_unit:
            raise _UnclearError(
                f"the price may be for {quoted(amount)} or per {quoted(unit)}. Keep one of the columns."
            )
    return amount


def _times(number: str, unit: str) -> str:
    if not re.search(r"\d", unit):
        return f"{number} {re.sub('^(per |/)', '', unit.lower())}"
    pack = pack_of(unit)
    return f"{float(number) * pack.amount:.4f}".removesuffix(".0000") + f" {pack.unit}"
