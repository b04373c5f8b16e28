"""Prices as they were read: one record for each quote."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .packs import GRAMS, SERVING, pack_of


class Price(NamedTuple):
    name: str
    code: str
    amount: float
    per: str  # "KG", "500 g", "serving", "bunch"; empty for whatever the food's own values are given for
    market: str = ""
    month: str = ""  # "2022-07"
    region: str = ""
    district: str = ""
    latitude: float | None = None
    longitude: float | None = None
    category: str = ""
    currency: str = ""
    price_type: str = ""
    edible: bool | None = None  # whether `per` is of the edible part; None where the file does not say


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
    set_aside: tuple[Price, ...] = ()  # the quotes of other kinds of sale and other currencies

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

    @cached_property
    def unweighed_units(self) -> dict[str, set[str]]:
        """For each commodity, the units that it is sold by and that are no weight: "ml", "piece", "bunch"."""
        units: dict[str, set[str]] = {}
        for name, per in {(price.name, price.per) for price in self.prices if price.per}:
            if (unit := pack_of(per).unit) not in (GRAMS, SERVING):
                units.setdefault(name, set()).add(unit)
        return units
