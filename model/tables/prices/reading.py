"""A file of prices: a plain list, or a survey by market and month such as the World Food Programme's."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from ...domain.errors import InputError
from ...domain.words import counted, listing
from ..files.cells import Cell, code_of, flag_of, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import Amounts
from ..grids.grid import Grid, Source, read_grid
from ..grids.layout import Layout
from ..vocabulary.headings import currency_in, parse_heading
from ..vocabulary.money import cents_factor, one_currency
from .columns import PRICES, ROLES, SALES, price_columns, price_unit, unused
from .dates import iso_dates, month_number
from .sizes import sold_by
from .table import Price, PriceTable
from .terms import means, mentions

__all__ = ["PRICES", "ROLES", "Price", "PriceTable", "price_columns", "price_unit", "read_prices"]

C = TypeVar("C", bound=Cell)
T = TypeVar("T")
Texts = dict[str, list[str]]  # by role, with blanks for a column that the file lacks
_AREAS = ("district", "region", "country")
_DAY = len("2024-03-15")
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

    usable = _usable(values, text, survey, notes)
    types, currencies = _offered(text["price_type"], usable), _offered(text["currency"], usable)
    retail = next((kind for kind in types if mentions(kind, "retail")), None)
    rows, price_type = _narrowed(usable, text["price_type"], price_type, retail, "kind of sale", notes)
    rows, currency = _narrowed(rows, text["currency"], currency, None, "currency", notes)
    set_aside = sorted(set(usable).difference(rows))
    rows, period, periods = _in_period(rows, text, dates, period, survey, notes)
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
    """A survey needs every month. A list needs dates only to tell which of a food's prices is the latest."""
    unclear = {date for date, iso in dates.items() if iso is None and (survey or _is_day(date))}
    if not unclear or (not survey and len(set(zip(text["food"], text["code"], strict=True))) == len(grid.numbers)):
        return
    for row, date in zip(grid.numbers, text["period"], strict=True):
        if date in unclear:
            problems.add(f"the month of {quoted(date)} is not clear. Write dates as 2024-03-15.", row)


def _is_day(text: str) -> bool:
    return bool(re.match(r"\d\d?[-/.]\d\d?[-/.]\d\d", text))


def _edible(grid: Grid, places: dict[str, int], bases: list[str], problems: Problems) -> list[bool | None]:
    default = True if mentions(grid.header[places["price"]], "edible") else None
    known = {"": default} | {text: means(text, "edible") for text in set(bases) if text}
    for row, text in zip(grid.numbers, bases, strict=True):
        if text and not known[text] and not means(text, "bought"):
            complaint = f"{quoted(text)} is neither “as purchased” nor “edible”. Correct it, or remove the column."
            problems.add(complaint, row, grid.header[places["sold_as"]])
    return [known[text] for text in bases]


def _usable(values: list[float | None], text: Texts, survey: bool, notes: list[str]) -> list[int]:
    rows = []
    skipped: Counter[str] = Counter()
    for position, value in enumerate(values):
        if value is None or (survey and value == 0):  # nothing in a market is free
            skipped["with no price"] += 1
        elif mentions(text["flag"][position], "forecast") or mentions(text["price_type"][position], "forecast"):
            skipped["of forecasts"] += 1
        elif means(text["category"][position], "non-food"):
            skipped["of goods that are not food"] += 1
        else:
            rows.append(position)
    said = [f"Skipped: {listing(counted(n, 'row') + ' ' + why for why, n in skipped.items())}."] if skipped else []
    if not rows:
        raise InputError(" ".join(["The table has no prices.", *said]))
    notes += said
    return rows


def _in_period(
    rows: list[int], text: Texts, dates: dict[str, str | None], asked: str | None, survey: bool, notes: list[str]
) -> tuple[list[int], str, tuple[str, ...]]:
    """The rows to use, their period, and the periods on offer."""
    column = [""] * len(text["period"]) if survey else text["period"]

    def when(period: str) -> tuple[str, int, str]:
        year = re.search(r"\d{4}", period)
        return dates.get(period) or (year[0] if year else ""), month_number(period) or 0, period

    periods = tuple(sorted(_offered(column, rows), key=when))
    by_day = any(len(dates[period] or "") == _DAY or _is_day(period) for period in periods)
    if by_day and len(periods) > 1 and not asked:  # a log of purchases, each on its own day
        order = {period: place for place, period in enumerate(("", *periods))}
        foods = list(zip(text["food"], text["code"], strict=True))
        latest = {foods[r]: column[r] for r in sorted(rows, key=lambda r: order[column[r]])}
        used = sorted({*latest.values()} - {""}, key=when)
        first, last = used[0], used[-1]
        when_from = (
            f"all are of {quoted(last)}" if first == last else f"they run from {quoted(first)} to {quoted(last)}"
        )
        notes.append(f"Each food's latest price was used: {when_from}.")
        return [r for r in rows if column[r] == latest[foods[r]]], "", ()
    rows, period = _narrowed(rows, column, asked, periods[-1] if periods else None, "period", notes)
    return rows, period, periods


def _offered(column: list[str], rows: list[int]) -> tuple[str, ...]:
    """The values in a column, commonest first."""
    return tuple(value for value, _ in Counter(column[row] for row in rows).most_common() if value)


def _narrowed(
    rows: list[int], column: list[str], asked: str | None, usual: str | None, noun: str, notes: list[str]
) -> tuple[list[int], str]:
    offered = _offered(column, rows)
    if asked:
        chosen = next((value for value in offered if value.lower() == asked.lower()), None)
        if chosen is None:
            others = f" The file has {listing(map(quoted, sorted(offered)), 12)}." if offered else ""
            raise InputError(f"No price has the {noun} {quoted(asked)}.{others}")
    else:
        chosen = usual or next(iter(offered), "")
    if len(offered) < 2:
        return rows, chosen
    rest = listing(quoted(value) for value in sorted(offered) if value != chosen)
    notes.append(f"The {noun} {quoted(chosen)} was used; the file also has {rest}.")
    return [row for row in rows if column[row] == chosen], chosen
