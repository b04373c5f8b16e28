"""Food-group ranges and portions, scaled to a person's energy need."""

from collections.abc import Container
from functools import cache

from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.shipped import number, rows

REFERENCE_KCAL = 2200  # the need for which portions and group ranges are stated


def appetite(kcal: float) -> float:
    """Energy need over the reference, in steps of 0.05 so that near it the stated portions hold exactly."""
    return max(0.05, round(20 * kcal / REFERENCE_KCAL) / 20)


def group_ranges(kcal: float, mapped_to: Container[str] = ()) -> list[Limit]:
    """A broad group, which no starter food is in, has a range only if the user has mapped a group to it."""
    limits = []
    for row in rows("planner", "groups"):
        if row["broad"] and row["group"] not in mapped_to:
            continue
        factor = _factor(row["group"], kcal)
        low, high = (_scaled(number(row[side]), factor) for side in ("min_g", "max_g"))
        limits.append(Limit(kind="group", name=row["group"], min=low, max=high))
    return limits


def with_portions(food: Food, kcal: float) -> Food:
    """A least portion only shrinks. A minimum that is not optional is the user's demand, and stays."""
    factor = _factor(food.group, kcal)
    if factor == 1 or not food.max_g:
        return food
    low = _scaled(food.min_g, min(1, factor)) if food.optional else food.min_g
    # Copied without validation, for speed: the order of the two is kept here.
    return food.model_copy(update={"min_g": low, "max_g": max(low or 0, _scaled(food.max_g, factor) or 0)})


def scaled_for(grams: float, group: str | None, kcal: float) -> float:
    """An amount of a group's food at the reference energy, for another need."""
    return _scaled(grams, _factor(group, kcal)) or 0.0


@cache
def _growth() -> dict[str, float]:
    return {row["group"].casefold(): float(row["growth"]) for row in rows("planner", "groups")}


def _factor(group: str | None, kcal: float) -> float:
    """Not all groups follow energy alike: a toddler eats half the grains, but nearly as much dairy."""
    return float(appetite(kcal) ** _growth().get((group or "").casefold(), 1.0))


def _scaled(grams: float | None, factor: float) -> float | None:
    if grams is None or factor == 1:
        return grams
    grams *= factor
    return float(5 * round(grams / 5) if grams >= 50 else round(grams) if grams >= 1 else grams)
