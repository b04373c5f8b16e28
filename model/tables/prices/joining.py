"""Prices onto foods: from what is sold (a kilogram, a litre, a pack) to the food's own unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ...domain.errors import InputError
from ...domain.food import Food
from ...domain.frozen import LARGEST
from ...domain.words import counted, listing
from ..files.cells import words_of
from ..files.messages import quoted
from ..vocabulary.headings import SERVING
from ..vocabulary.units import quantity_of, tidy
from .reading import Price, PriceTable

_GRAMS_PER_ML = {"oil": 0.92, "milk": 1.03}
_PIECES = r"(\d+) ?(?:pcs?|pieces?|units?)\.?"


@dataclass(frozen=True)
class Priced:
    foods: tuple[Food, ...]
    unmatched_foods: tuple[str, ...]  # that got no price from the file
    unmatched_prices: tuple[str, ...]  # that priced no food
    notes: tuple[str, ...]


class Converter:
    """Converts prices one at a time, and remembers what must be said about it."""

    def __init__(self) -> None:
        self._said: dict[str, dict[str, None]] = {}

    def say(self, sentence: str, item: str) -> None:
        self._said.setdefault(sentence, {})[item] = None

    def notes(self) -> list[str]:
        return [sentence.format(listing(items, 5)) for sentence, items in self._said.items()]

    def per_unit(self, price: Price, food: Food, unit_g: float | None = None) -> float | None:
        """The price of one of the food's units. `unit_g` weighs one litre, piece or bunch."""
        per = price.per.lower().removeprefix("per ")
        if not per:
            self.say("With no unit given, prices were taken to be for {}.", _unit_words(food))
            return price.amount
        if per in (SERVING, "portion"):
            grams = food.portion_g
        elif food.weightless:
            self.say("Not priced, as the weight of a serving is not known: {}.", quoted(food.name))
            return None
        else:
            grams = self._grams(price, per, unit_g)
        if not grams:
            self.say("Not used, for want of a weight: {}.", f"{quoted(price.name or price.code)} per {per}")
            return None
        as_eaten = per in (SERVING, "portion") or (not price.market and grams == 100)
        if not as_eaten and food.edible_pct and food.edible_pct < 100:
            self.say(
                "Prices are for food as bought, so they were divided by the edible share: {}.",
                f"{quoted(food.name)} {food.edible_pct:g}%",
            )
            grams *= food.edible_pct / 100
        return tidy(price.amount * food.unit_g / grams)

    def _grams(self, price: Price, per: str, unit_g: float | None) -> float | None:
        quantity = quantity_of(per)
        if quantity is None:
            pieces = re.fullmatch(_PIECES, per)
            return unit_g and unit_g * (int(pieces[1]) if pieces else 12 if per == "dozen" else 1)
        amount, unit = quantity
        if unit == "g":
            return amount
        words = words_of(price.name)
        usual = next((density for word, density in _GRAMS_PER_ML.items() if word in words), 1.0)
        density = unit_g / 1000 if unit_g else usual
        self.say("A litre was taken to weigh {}.", f"{density * 1000:,.0f} g for {quoted(price.name or price.code)}")
        return amount * density


def _unit_words(food: Food) -> str:
    return "one serving" if food.weightless or food.serving_g else "100 g"


def with_price(food: Food, price: float | None) -> Food:
    if price is not None and not 0 <= price <= LARGEST:
        raise InputError(f"{food.name}: its price comes to {price:g}, which is too large.")
    # Not `replace`: validating every nutrient again would dominate a loop over markets and months.
    return food if price == food.price else food.model_copy(update={"price": price})


def join_prices(
    foods: Sequence[Food],
    prices: PriceTable,
    *,
    by: Literal["code or name", "code", "name"] = "code or name",
    keep_old: bool = False,
) -> Priced:
    """The foods with the file's prices. An unmatched food loses its own, which may be in another currency,
    unless `keep_old` is set."""
    if prices.is_survey and len(prices.by_market_and_month) > 1:
        raise InputError("These prices are by market and month. Choose markets and months, and match the foods.")
    index: dict[tuple[str, str], list[Price]] = {}
    for price in prices.prices:
        for key in _keys(price.code, price.name, by):
            index.setdefault(key, []).append(price)
    converter = Converter()
    priced, unmatched, used = [], [], set()
    matched_by = {"code": 0, "name": 0}
    for food in foods:
        found = next((key for key in _keys(food.code or "", food.name, by) if key in index), None)
        value = None
        if found:
            first, *others = index[found]
            if any((other.amount, other.per) != (first.amount, first.per) for other in others):
                converter.say("The file has several prices, and the first was used, for {}.", quoted(food.name))
            value = converter.per_unit(first, food)
        if found and value is not None:
            used.update(index[found])
            matched_by[found[0].removeprefix("exact ")] += 1
        else:
            unmatched.append(food.name)
        priced.append(food if value is None and keep_old else with_price(food, value))
    spare = tuple(dict.fromkeys(price.name or price.code for price in prices.prices if price not in used))
    ways = listing(f"{count:,} by {way}" for way, count in matched_by.items() if count)
    notes = [f"Priced {len(foods) - len(unmatched):,} of {counted(len(foods), 'food')}{f': {ways}' if ways else ''}."]
    if unmatched:
        fate = "keep the price they had" if keep_old else "have no price, and are never treated as free"
        notes.append(f"The others {fate}: {listing(map(quoted, unmatched), 5)}.")
    return Priced(tuple(priced), tuple(unmatched), spare, (*notes, *converter.notes()))


def _keys(code: str, name: str, by: str) -> Iterator[tuple[str, str]]:
    if code and by != "name":
        yield "code", code.lower().lstrip("0") if code.isdigit() else code.lower()  # spreadsheets drop zeros
    if name and by != "code":
        yield "exact name", name
        if words := words_of(name):
            yield "name", " ".join(words)
