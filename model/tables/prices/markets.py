"""Foods priced from a market survey, for chosen markets and months."""

from collections.abc import Collection, Iterable, Sequence
from statistics import fmean

from ...domain.errors import InputError
from ...domain.food import Food
from ...domain.words import counted, listing
from ..files.messages import quoted
from ..vocabulary.units import tidy
from .dates import last_year_of
from .joining import Converter, Priced, with_price
from .matching import Match
from .packs import MILLILITRES, pack_of
from .table import Price, PriceTable

_LITRE_G = (600, 1500)  # what a litre of any food may weigh


def market_prices(
    foods: Sequence[Food],
    prices: PriceTable,
    matches: Iterable[Match],
    *,
    markets: Collection[str] | None = None,
    months: Collection[str] | None = None,
) -> Priced:
    """Each food at the mean of its commodities' prices in these markets and months.

    None is all markets, and the last twelve months that those have prices for. A food with no price
    there has the price None.
    """
    by_food: dict[str, dict[str, list[Match]]] = {}
    for match in matches:
        by_food.setdefault(match.food, {}).setdefault(match.commodity, []).append(match)
    _check(prices, markets, months)
    quotes: dict[str, list[Price]] = {}
    markets = dict.fromkeys(prices.markets if markets is None else markets)
    if months is None:
        months = ["", *last_year_of({month for market, month in prices.by_market_and_month if market in markets})]
    for market in markets:
        for month in dict.fromkeys(months):
            for price in prices.by_market_and_month.get((market, month), ()):
                quotes.setdefault(price.name, []).append(price)
    converter = Converter()
    priced, used = [], set()
    for food in foods:
        values = []
        for commodity, rows in by_food.get(food.name, {}).items():
            match, weights = rows[0], _weights(rows, prices, converter)
            found = [converter.per_unit(quote, food, weights) for quote in quotes.get(commodity, ())]
            if known := [value / match.cooked_yield for value in found if value is not None]:
                values += known
                used.add(match.commodity)
                if match.cooked_yield != 1:
                    sentence = "Cooking was taken to multiply the weight bought: {}."
                    converter.say(sentence, f"{quoted(food.name)} by {match.cooked_yield:g}")
        priced.append(with_price(food, tidy(fmean(values)) if values else None))
    unpriced = tuple(food.name for food in priced if food.price is None)
    note = (
        f"Priced {len(foods) - len(unpriced):,} of {counted(len(foods), 'food')}, each at its mean "
        f"{f'{prices.price_type.lower()} ' if prices.price_type else ''}price in the chosen markets and months."
    )
    if unpriced:
        note += " The others have no price, and are never treated as free."
    if len(unpriced) == len(foods):
        note = "No matched commodity has a price in the chosen markets and months."
    return Priced(tuple(priced), unpriced, tuple(sorted(quotes.keys() - used)), (note, *converter.notes()))


def _weights(matches: list[Match], prices: PriceTable, converter: Converter) -> dict[str, float]:
    """The weight of each unit of one commodity. A weight that names no unit serves one unit only."""
    weights = {}
    for match in matches:
        if not match.unit_g:
            continue
        units = set(prices.unweighed_units.get(match.commodity, ()))
        if match.unit:
            pack = pack_of(match.unit)
            weights[pack.unit] = match.unit_g / pack.amount * (1000 if pack.unit == MILLILITRES else 1)
            continue
        if len(units) > 1 and not _LITRE_G[0] <= match.unit_g <= _LITRE_G[1]:
            units.discard(MILLILITRES)
        if len(units) == 1:
            weights.setdefault(units.pop(), match.unit_g)
        elif units:
            sentence = "A weight was not used, as it does not say which of several units it is for: {}."
            converter.say(sentence, quoted(match.commodity))
    return weights


def _check(
    prices: PriceTable,
    markets: Collection[str] | None,
    months: Collection[str] | None,
) -> None:
    if not prices.is_survey:
        raise InputError("These prices name no markets. Join them to the foods by code or name.")
    asked = (("market", markets, prices.markets), ("month", months, prices.months))
    problems = [
        f"The prices have no {noun} {listing(map(quoted, sorted(unknown)))}."
        for noun, chosen, known in asked
        if (unknown := set(chosen or ()).difference(known))
    ]
    if problems:
        raise InputError(*problems)
