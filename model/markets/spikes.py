"""Prices so far from their neighbours that the unit is probably wrong."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median
from typing import NamedTuple

from .survey import month_index

FACTOR = 5.0
_NEAR_MONTHS = 6
_FEWEST = 3  # prices that make a median worth trusting


class Quote(NamedTuple):
    market: str
    month: str
    currency: str
    commodity: str
    per_100_g: float  # edible


@dataclass(frozen=True)
class Spike:
    market: str
    month: str
    commodity: str
    times_usual: float


def find_spikes(quotes: Sequence[Quote]) -> dict[Quote, Spike]:
    """Against the median of all markets in that month, and of the same market within half a year."""
    in_month: dict[tuple[str, str, str], list[float]] = defaultdict(list)
    in_market: dict[tuple[str, str, str], dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    index = {month: month_index(month) for month in {quote.month for quote in quotes}}
    for market, month, currency, commodity, price in quotes:
        in_month[commodity, currency, month].append(price)
        if (at := index[month]) is not None:
            in_market[commodity, currency, market][at].append(price)
    across = {key: median(prices) for key, prices in in_month.items() if len(prices) >= _FEWEST}

    def usual(quote: Quote) -> Iterator[float]:
        if typical := across.get((quote.commodity, quote.currency, quote.month)):
            yield typical
        if (at := index[quote.month]) is not None:
            own = in_market[quote.commodity, quote.currency, quote.market]
            near = [x for month in range(at - _NEAR_MONTHS, at + _NEAR_MONTHS + 1) if month in own for x in own[month]]
            if len(near) >= _FEWEST:
                yield median(near)

    spikes = {}
    for quote in quotes:
        for typical in usual(quote):
            if not 1 / FACTOR < (ratio := quote.per_100_g / typical) < FACTOR:
                spikes[quote] = Spike(quote.market, quote.month, quote.commodity, ratio)
    return spikes
