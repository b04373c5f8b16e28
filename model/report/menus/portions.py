"""A portion in words that one can serve by."""

from math import isclose

from ...domain import words
from ...domain.eaten import Item
from ...domain.food import Food

UNWEIGHED = "portion"  # the measure of a dish whose table gives no weight, so that none is ever shown
_QUARTERS = ("", "¼", "½", "¾")
_PLURALS = {"potato": "potatoes", "patty": "patties"}


def portion_text(food: Food, item: Item, *, weighed: bool = False) -> str:
    """Such as "1½ bowls", with the weight if asked. What is no whole number of quarters is given by weight."""
    grams, count = f"{item.grams or 0:,.0f} g", item.servings
    if food.measure == UNWEIGHED:
        return counted(count or 0.0, UNWEIGHED)
    if not count or not isclose(4 * count, round(4 * count), abs_tol=1e-3):
        return grams
    text = counted(count, food.measure or "serving")
    return f"{text} ({grams})" if weighed else text


def counted(count: float, measure: str) -> str:
    whole, quarters = divmod(round(4 * count), 4)
    is_exact = isclose(count, whole + quarters / 4, abs_tol=1e-3)
    figure = f"{whole or ''}{_QUARTERS[quarters]}" if is_exact else words.number(count, 2)
    plural = _PLURALS.get(measure) or measure + ("es" if measure.endswith(("s", "ch", "sh")) else "s")
    return f"{figure} {plural if count > 1.001 else measure}"
