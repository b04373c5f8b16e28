"""A file of prices: a plain list, or a survey by market and month such as the World Food Programme's."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.words import counted, listing
from ..files.caps import MAX_PRICES
from ..files.cells import code_of, text_of
from ..files.messages import Problems, quoted
from ..foods.columns import numeric_share, price_basis
from ..grids.amounts import Amounts
from ..grids.grid import Expected, Grid, Source, read_grid
from ..grids.layout import Layout
from ..grids.roles import assign_roles
from ..vocabulary.headings import currency_in, index_of, look_up, parse_heading, price_rank
from ..vocabulary.money import cents_factor, one_currency
from ..vocabulary.synonyms import PRICE_ROLES
from ..vocabulary.units import quantity_of

ROLES = ("price", *PRICE_ROLES)
_ROLES = index_of(PRICE_ROLES)


class Price(NamedTuple):
    name: str
    code: str
    amount: float
    per: str  # "KG", "500 g", "serving", "bunch"; empty for whatever the food's own values are given for
    market: str = ""
    month: str = ""  # "2022-07"


@dataclass(frozen=True)
class PriceTable:
    """The prices of one currency and one kind of sale; in a plain list, of one period too."""

    prices: tuple[Price, ...]
    notes: tuple[str, ...] = ()
    currency: str = ""
    period: str = ""
    price_type: str = ""
    # What the file offers, to choose from and read it again.
    periods: tuple[str, ...] = ()
    price_types: tuple[str, ...] = ()
    currencies: tuple[str, ...] = ()

    @property
    def is_survey(self) -> bool:
        return bool(self.markets)

    @cached_property
    def markets(self) -> tuple[str, ...]:
        return tuple(sorted({market for market, _ in self.by_market_and_month if market}))

    @cached_property
    def months(self) -> tuple[str, ...]:
        return tuple(sorted({month for _, month in self.by_market_and_month if month}))

    @cached_property
    def commodities(self) -> tuple[str, ...]:
        return tuple(sorted({price.name for price in self.prices}))

    @cached_property
    def by_market_and_month(self) -> dict[tuple[str, str], list[Price]]:
        """Its keys are the pairs that have any price."""
        index: dict[tuple[str, str], list[Price]] = {}
        for price in self.prices:
            index.setdefault((price.market, price.month), []).append(price)
        return index


def price_role(text: str) -> tuple[str, int] | None:
    heading = parse_heading(text)
    if found := look_up(_ROLES, heading.words):
        return found
    rank = price_rank(heading)
    return None if rank is None else ("price", rank)


def _fits(header: Sequence[str]) -> bool:
    roles = {found[0] for text in header if (found := price_role(text))}
    return "price" in roles and not roles.isdisjoint(("food", "code"))


PRICES = Expected("prices", ("prices",), MAX_PRICES, lambda text: bool(price_role(text)), _fits)


def price_columns(grid: Grid, layout: Layout, problems: Problems) -> dict[str, int]:
    def role_of(text: str) -> tuple[str, int] | None:
        found = price_role(text)
        if found and found[0] == "price" and found[1]:  # "price source" is no price
            return found if numeric_share(grid.columns[grid.header.index(text)]) > 0.5 else None
        return found

    return assign_roles(grid, layout, role_of, ROLES, problems)


def price_unit(grid: Grid, index: int, layout: Layout, problems: Problems) -> str:
    """What the price column says that its prices are for; empty if it does not say."""
    text, choice = grid.header[index], layout.columns.get(index)
    if choice and choice.unit:
        return price_basis(choice.unit, text, problems) or ""
    heading = parse_heading(text)
    return heading.per or (f"1 {heading.unit}" if quantity_of(heading.unit or "") else "")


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
    blank = [""] * len(grid.numbers)
    text = dict.fromkeys(PRICE_ROLES, blank) | {
        role: list(map(code_of if role == "code" else text_of, grid.columns[index]))
        for role, index in places.items()
        if role != "price"
    }
    heading = parse_heading(grid.header[places["price"]])
    amounts = Amounts(grid, [places["price"]], layout.decimal, problems)
    stated = currency_in(heading) or (text["currency"][0] if len(set(text["currency"])) == 1 else "")
    values = amounts.read(places["price"], "price", stated, cents_factor(heading, notes))
    for row, value, food, code in zip(grid.numbers, values, text["food"], text["code"], strict=True):
        if value is not None and not food and not code:
            problems.add("the price has neither a food nor a code.", row)
    survey = "market" in places
    markets = _markets(text) if survey else blank
    months = _months(grid, places, text["period"], problems) if survey else blank
    found_currency = one_currency([stated, *amounts.currencies], problems)
    per = price_unit(grid, places["price"], layout, problems)
    problems.check()

    rows = _usable(values, text, survey, notes)
    types, currencies = _offered(text["price_type"], rows), _offered(text["currency"], rows)
    retail = next((kind for kind in types if kind.lower() == "retail"), None)
    rows, price_type = _narrowed(rows, text["price_type"], price_type, retail, "kind of sale", notes)
    rows, currency = _narrowed(rows, text["currency"], currency, None, "currency", notes)
    periods = () if survey else tuple(sorted(_offered(text["period"], rows), key=_chronological))
    if periods or period:
        column = blank if survey else text["period"]
        rows, period = _narrowed(rows, column, period, periods[-1] if periods else None, "period", notes)
    if price_type.lower() == "wholesale":
        notes.append("These are wholesale prices, which are below what a household pays.")
    prices = tuple(
        Price(text["food"][r], text["code"][r], values[r] or 0.0, text["unit"][r] or per, markets[r], months[r])
        for r in rows
    )
    notes += amounts.notes()
    return PriceTable(
        prices, tuple(notes), currency[:12] or found_currency, period or "", price_type, periods, types, currencies
    )


def _usable(values: list[float | None], text: dict[str, list[str]], survey: bool, notes: list[str]) -> list[int]:
    rows = []
    skipped: Counter[str] = Counter()
    for position, value in enumerate(values):
        if value is None or (survey and value == 0):  # nothing in a market is free
            skipped["with no price"] += 1
        elif text["flag"][position].lower() == "forecast":
            skipped["of forecasts"] += 1
        elif text["category"][position].lower() == "non-food":
            skipped["of goods that are not food"] += 1
        else:
            rows.append(position)
    if not rows:
        raise InputError("The table has no prices.")
    if skipped:
        notes.append(f"Skipped: {listing(counted(n, 'row') + ' ' + why for why, n in skipped.items())}.")
    return rows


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


def _chronological(period: str) -> tuple[str, str]:
    year = re.search(r"\d{4}", period)
    return _month(period) or (year[0] if year else ""), period


def _markets(text: dict[str, list[str]]) -> list[str]:
    """Market names, with the district where two markets share one."""
    places = list(zip(text["market"], text["district"], text["region"], strict=True))
    uses = Counter(market for market, *_ in set(places))
    labels = {}
    for market, *where in set(places):
        area = ", ".join(dict.fromkeys(filter(None, where)))
        label = f"{market} ({area})" if uses[market] > 1 and area else market
        labels[market, *where] = label or "Unnamed market"
    return [labels[place] for place in places]


_MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def _month(date: str) -> str | None:
    """The "2022-07" of a date; None where it is not a date, or day and month cannot be told apart."""
    if found := re.match(r"(\d{4})[-/.](\d\d?)\b", date):
        year, months = found[1], {int(found[2])}
    elif found := re.match(r"(?:(\d\d?)[-/.])?(\d\d?)[-/.](\d{4})\b", date):
        year, months = found[3], {int(part) for part in (found[1], found[2]) if part}
    elif (found := re.search(r"([a-z]{3})[a-z]*\W+(?:\d\d?\W+)?(\d{4})", date.lower())) and found[1] in _MONTH_NAMES:
        year, months = found[2], {_MONTH_NAMES.index(found[1]) + 1}
    else:
        return None
    months &= set(range(1, 13))
    return f"{year}-{months.pop():02}" if len(months) == 1 else None


def _months(grid: Grid, places: dict[str, int], dates: list[str], problems: Problems) -> list[str]:
    months = {date: date if re.fullmatch(r"(\d{4})?", date) else _month(date) for date in set(dates)}
    for row, date in zip(grid.numbers, dates, strict=True):
        if months[date] is None:
            complaint = f"the month of {quoted(date)} is not clear. Write dates as 2024-03-15."
            problems.add(complaint, row, grid.header[places["period"]])
    return [months[date] or "" for date in dates]
