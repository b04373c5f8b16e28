"""A file of prices: a plain list, or a survey by market and month such as the World Food Programme's."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from ...domain.words import listing
from ..files.cells import Cell, code_of, flag_of, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts
from ..grids.grid import Grid, Source, read_grid
from ..grids.layout import Layout
from ..vocabulary.headings import currency_in, parse_heading
from ..vocabulary.money import cents_factor, one_currency
from .columns import PRICES, SALES, price_columns, unused
from .dates import is_day, iso_dates, month_number
from .narrowing import Texts, in_period, narrowed, offered_in, usable_rows
from .sizes import sold_by
from .table import Price, PriceTable
from .terms import means, mentions

C = TypeVar("C", bound=Cell)
T = TypeVar("T")
_AREAS = ("district", "region", "country")
_MONTH = len("2024-03")


def read_prices(
    source: Source,
    *,
    name: str | None = None,
    layout: Layout | None = None,
    period: str | None = None,
    price_type: str | None = None,
    currency: str | None = None,
) -> PriceTable:
    """Read a price file. Unless told otherwise: the latest period, retail, and the commonest currency."""
    layout, problems = layout or Layout(), Problems()
    grid = read_grid(source, name, layout, PRICES, problems)
    places = price_columns(grid, layout, problems)
    if "price" not in places or places.keys().isdisjoint(("food", "code")):
        headings = listing(quoted(text) for text in grid.header if text)
        problems.add(f"prices need a “price” column, and “food” or “code”. Found {headings}.", grid.header_row)
        problems.check()
    notes = list(grid.notes)
    text = _texts(grid, places)
    heading = parse_heading(grid.header[places["price"]])
    amounts = Amounts(grid, [places["price"]], layout.decimal, problems)
    stated = currency_in(heading) or (text["currency"][0] if len(set(text["currency"])) == 1 else "")
    values = amounts.read(places["price"], "price", stated, cents_factor(heading, notes))
    for row, value, food, code in zip(grid.numbers, values, text["food"], text["code"], strict=True):
        if value is not None and not food and not code:
            problems.add("the price has neither a food nor a code.", row)
    text["unit"] = sold_by(grid, places, layout, values, notes, problems)
    survey = "market" in places or _is_by_area(text)
    if survey and any(text["unit"]):  # a gap among kilograms is not a price per 100 g
        text["unit"] = [unit or "unstated unit" for unit in text["unit"]]
    text["market"] = _markets(text) if survey else text["market"]
    text["period"] = _periods(text)
    dates = iso_dates(text["period"])
    _check_dates(grid, text, dates, survey, problems)
    edible = _edible(grid, places, text["sold_as"], problems)
    found_currency = one_currency([stated, *amounts.currencies], problems)
    problems.check()

    usable = usable_rows(values, text, survey, notes)
    types, currencies = offered_in(text["price_type"], usable), offered_in(text["currency"], usable)
    retail = next((kind for kind in types if mentions(kind, "retail")), None)
    rows, price_type = narrowed(usable, text["price_type"], price_type, retail, "kind of sale", notes)
    rows, currency = narrowed(rows, text["currency"], currency, None, "currency", notes)
    set_aside = sorted(set(usable).difference(rows))
    rows, period, periods = in_period(rows, text, dates, period, survey, notes)
    sale = price_type or grid.header[places["price"]]
    for kind in SALES:
        if kind != "retail" and (means(sale, kind) or mentions(sale, kind)):
            notes.append(f"These are {kind} prices, which are below what a household pays.")
    if spare := [quoted(grid.header[index]) for index in unused(grid, layout, places) if grid.header[index]]:
        notes.append(f"Columns not used: {listing(spare, 12)}.")
    currency = currency[:12] or found_currency
    latitudes, longitudes = (_each(text[role], _degrees) for role in ("latitude", "longitude"))

    def quote(r: int) -> Price:
        return Price(
            text["food"][r],
            text["code"][r],
            values[r] or 0.0,
            text["unit"][r],
            text["market"][r],
            (dates[text["period"][r]] or "")[:_MONTH] if survey else "",
            text["region"][r],
            text["district"][r],
            latitudes[r],
            longitudes[r],
            text["category"][r],
            text["currency"][r] or found_currency,
            text["price_type"][r],
            edible[r],
        )

    return PriceTable(
        tuple(map(quote, rows)),
        (*notes, *amounts.notes()),
        currency,
        period,
        price_type,
        periods,
        types,
        currencies,
        tuple(map(quote, set_aside)),
    )


def _each(cells: Sequence[C], read: Callable[[C], T]) -> list[T]:
    """A survey repeats a few values many times, so each is read once."""
    known = {cell: read(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]


def _texts(grid: Grid, places: dict[str, int]) -> Texts:
    text: Texts = defaultdict(lambda: [""] * len(grid.numbers))
    for role, index in places.items():
        if role not in ("price", "unit", "quantity", "pack"):
            text[role] = _each(grid.columns[index], code_of if role == "code" else text_of)
    if "price_type" in places:  # WFP's older files have "Bread - Retail"
        text["food"] = _each(text["food"], lambda food: re.sub(" - (Retail|Wholesale|Producer|Farm Gate)$", "", food))
    if "flag" in places and mentions(grid.header[places["flag"]], "forecast"):
        text["flag"] = _each(text["flag"], _forecast_flag)
    return text


def _forecast_flag(text: str) -> str:
    with suppress(ValueError):
        return "forecast" if flag_of(text) else ""
    return text


def _degrees(text: str) -> float | None:
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d{1,3}(?:[.,]\d+)?", text) else None


def _is_by_area(text: Texts) -> bool:
    """Whether, with no column of markets, some food has prices in several places."""
    foods = list(zip(text["food"], text["code"], strict=True))
    return any(len(set(zip(foods, text[area], strict=True))) > len(set(foods)) for area in _AREAS if any(text[area]))


def _markets(text: Texts) -> list[str]:
    """Market names, with the district where two markets share one. Without a name, the area is the market."""
    places = list(zip(text["market"], *(text[area] for area in _AREAS), strict=True))
    named = {place: next(filter(None, place), "Unnamed market") for place in set(places)}
    uses, one_country = Counter(named.values()), len(set(text["country"])) == 1
    labels = {}
    for place, market in named.items():
        area = ", ".join(dict.fromkeys(filter(None, place[1:-1] if one_country else place[1:])))
        labels[place] = f"{market} ({area})" if uses[market] > 1 and area else market
    return [labels[place] for place in places]


def _periods(text: Texts) -> list[str]:
    """One text a row, from a date, or from a year and a month."""
    parts = list(zip(text["period"], text["year"], text["month"], strict=True))
    joined = {}
    for date, year, month in set(parts):
        number = month_number(month or date)
        if year and number and not (date and month):
            joined[date, year, month] = f"{year}-{number:02}"
        elif re.search(r"\d{4}", date) or not (year or month):
            joined[date, year, month] = date
        else:
            joined[date, year, month] = f"{year}-{number:02}" if year and number else f"{month or date} {year}".strip()
    return [joined[part] for part in parts]


def _check_dates(grid: Grid, text: Texts, dates: dict[str, str | None], survey: bool, problems: Problems) -> None:
    """Unclear dates matter only where a food has several prices. Otherwise all the dates are forgotten."""
    unclear = {date for date, iso in dates.items() if iso is None and (survey or is_day(date))}
    if not unclear:
        return
    if len(set(zip(text["food"], text["code"], strict=True))) == len(grid.numbers):
        dates.update(dict.fromkeys(dates))
        return
    for row, date in zip(grid.numbers, text["period"], strict=True):
        if date in unclear:
            problems.add(f"the month of {quoted(date)} is not clear. Write dates as 2024-03-15.", row)


def _edible(grid: Grid, places: dict[str, int], bases: list[str], problems: Problems) -> list[bool | None]:
    default = True if mentions(grid.header[places["price"]], "edible") else None
    known = {"": default} | {text: means(text, "edible") for text in set(bases) if text}
    for row, text in zip(grid.numbers, bases, strict=True):
        if text and not known[text] and not means(text, "bought"):
            complaint = f"{quoted(text)} is neither “as purchased” nor “edible”. Correct it, or remove the column."
            problems.add(complaint, row, grid.header[places["sold_as"]])
    return [known[text] for text in bases]
