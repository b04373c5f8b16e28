"""How far a table can be trusted: implausible values, and how much of a diet rests on unknown ones."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from . import words
from .doubts import doubts
from .eaten import Item
from .food import Food
from .nutrients import COST, ENERGY, NUTRIENTS
from .plan import Plan
from .scenario import Scenario

_MOST_GRAMS = 1200  # of one food in a day, drinks included
_FEWEST_ALIKE = 3  # prices, before their being equal is odd
_NAMED = 5  # foods in one warning; the rest are counted
_GRAMS = {"g": 1.0, "mg": 1e-3, "µg": 1e-6}
_WEIGHED = {key: _GRAMS[n.unit] for key, n in NUTRIENTS.items() if n.unit in _GRAMS}
_PARTS = ("protein_g", "fat_g", "carbohydrate_g", "alcohol_g", "water_g")  # none is part of another
_NUMBERED = re.compile(r" \(\d+\)$")  # what the reader adds to a repeated name


def food_warnings(foods: Sequence[Food]) -> list[str]:
    """One sentence for each kind of implausible value, naming the first few foods."""
    weighed = [food for food in foods if not food.weightless]
    findings = (
        ("Over 900 kcal in 100 g, which is more than pure fat", _too_rich(weighed)),
        ("Over 100 g of nutrients in 100 g", _too_heavy(weighed)),
        ("Energy is at odds with protein, fat and carbohydrate", _at_odds(foods)),
        ("Far above the rest of its column, perhaps in the wrong unit", _outliers(foods)),
        ("A price of zero, so a plan takes it as free", (food.name for food in foods if food.price == 0)),
        ("The same name more than once", _repeated(foods)),
    )
    found = [f"{finding}: {words.listing(names, _NAMED)}." for finding, items in findings if (names := list(items))]
    return found + _one_price(foods)


def _one_price(foods: Sequence[Food]) -> list[str]:
    priced = [food for food in foods if food.price is not None]
    prices = {food.price for food in priced}
    per_money = prices == {1} and len({food.unit_g for food in priced}) > 1  # each row is what one dollar buys
    if len(priced) < _FEWEST_ALIKE or len(prices) > 1 or prices == {0} or per_money:
        return []
    return [f"Every food has the same price, {priced[0].price:g}, so the cheapest diet is merely the smallest."]


def _too_rich(foods: Sequence[Food]) -> Iterator[str]:
    for food in foods:
        scale = 100 / food.unit_g
        energy = food.nutrients.get(ENERGY, 0.0) * scale
        pure_fat = food.nutrients.get("fat_g", 0.0) * scale >= 99  # USDA gives lard 902 kcal
        if energy > (905 if pure_fat else 900.001):
            yield f"{food.name} ({energy:,.0f} kcal)"


def _too_heavy(foods: Sequence[Food]) -> Iterator[str]:
    for food in foods:
        values, scale = food.nutrients, 100 / food.unit_g
        least = food.unit_g  # no smaller number is too heavy, in any unit
        large = [(v * _WEIGHED[k], k) for k, v in values.items() if v > least and k in _WEIGHED]
        grams, key = max(large, default=(0, ""))
        together = sum(values.get(part, 0.0) for part in _PARTS) * scale
        # British tables count carbohydrate as monosaccharides, so that sugar holds 105 g.
        if grams * scale > (105.5 if key in ("carbohydrate_g", "sugars_g") else 100.5):
            yield f"{food.name} ({grams * scale:,.0f} g of {words.inline(key)})"
        elif together > 106:
            yield f"{food.name} ({together:,.0f} g in all)"


def _at_odds(foods: Sequence[Food]) -> Iterator[str]:
    for food in foods:
        values = food.nutrients
        if (energy := values.get(ENERGY)) is None:
            continue
        protein, fat, carbohydrate, alcohol, fibre = (values.get(key, 0.0) for key in (*_PARTS[:4], "fibre_g"))
        implied = 4 * protein + 9 * fat + 4 * carbohydrate + 7 * alcohol
        slack = 0.25 * max(implied, energy) + 0.15 * (100 if food.weightless else food.unit_g)
        # Tables differ on whether carbohydrate includes fibre, and a missing macronutrient explains a surplus.
        complete = all(key in values for key in _PARTS[:3])
        if energy < implied - 4 * fibre - slack or (complete and energy > implied + 2 * fibre + slack):
            yield f"{food.name} ({energy:,.0f} kcal stated, {implied:,.0f} kcal from those)"


def _outliers(foods: Sequence[Food]) -> Iterator[str]:
    scales = [1.0 if food.weightless else 100 / food.unit_g for food in foods]
    rows = [{**food.nutrients, COST: food.price or 0.0} for food in foods]
    for key in dict.fromkeys(chain.from_iterable(rows)):
        column = [row.get(key, 0.0) * scale for row, scale in zip(rows, scales, strict=True)]
        values = sorted([value for value in column if value > 0])
        if len(values) < 3:
            continue
        typical = values[(len(values) - 1) // 2]
        high = values[min(len(values) - 3, int(0.98 * len(values)))] if len(values) > 9 else values[-2]
        # Real columns have long tails (liver, spices), so a value must also stand clear of the high ones.
        # A slip of 1,000 in a food that is poor in the nutrient lands nearer the median, but further from them.
        limit = min(max(1000 * typical, 10 * high), max(100 * typical, 50 * high))
        if values[-1] >= limit:
            for value, name in zip(column, (food.name for food in foods), strict=True):
                if value >= limit and not (key == "sodium_mg" and value < 40_000 and "salt" in name.lower()):
                    what = "price" if key == COST else words.inline(key)
                    yield f"{name} ({what} {value / typical:,.0f} times the median)"


def _repeated(foods: Sequence[Food]) -> Iterator[str]:
    first: dict[str, str] = {}
    repeated: dict[str, None] = {}
    for food in foods:
        key = " ".join(_NUMBERED.sub("", food.name).casefold().split())
        if key not in first:
            first[key] = food.name
        elif not (_NUMBERED.search(first[key]) and _NUMBERED.search(food.name)):
            repeated[first[key]] = None
    yield from repeated


def _eaten(scenario: Scenario, plan: Plan) -> list[tuple[Food, float]]:
    """Each food of the plan and its weight, heaviest first. A serving of unknown weight counts as 100 g."""
    weights: dict[str, float] = {}
    for item in plan.items:
        weights[item.food] = weights.get(item.food, 0.0) + (100 * item.units if item.grams is None else item.grams)
    eaten = [(food, weights[food.name]) for food in scenario.foods if weights.get(food.name, 0.0) > 0]
    return sorted(eaten, key=lambda pair: -pair[1])


def coverage(scenario: Scenario, plan: Plan) -> dict[str, float]:
    """For each nutrient, the fraction of the diet's weight that has a known value. Empty with no diet."""
    eaten = _eaten(scenario, plan)
    whole = sum(grams for _, grams in eaten)
    keys = scenario.nutrient_keys() if eaten else []
    return {key: sum(grams for food, grams in eaten if key in food.nutrients) / whole for key in keys}


def unknown_warnings(scenario: Scenario, plan: Plan) -> list[str]:
    """A sentence for each limit that the plan may break unseen."""
    return [doubt.text for doubt in doubts(scenario, plan) if doubt.matters]


def plan_remarks(scenario: Scenario, plan: Plan) -> list[str]:
    """Gaps in the data that could not change a decision about this plan."""
    return [doubt.text for doubt in doubts(scenario, plan) if not doubt.matters]


def oversized(plan: Plan) -> list[Item]:
    """Amounts that nobody would eat in a day, largest first."""
    return sorted((item for item in plan.items if (item.grams or 0) > _MOST_GRAMS), key=lambda item: -(item.grams or 0))


def plan_warnings(scenario: Scenario, plan: Plan) -> list[str]:
    """What makes a plan less trustworthy than it looks."""
    amounts = [f"{words.grams(item.grams or 0)} of {item.food}" for item in oversized(plan)]
    too_much = f"Hardly anyone eats {words.listing(amounts, most=3)} in a day. Give the foods a maximum amount."
    prices = _one_price(scenario.foods) if scenario.minimised == COST else []
    return ([too_much] if amounts else []) + prices + unknown_warnings(scenario, plan)
