"""Meals and days, for plans in which each meal is one recipe."""

from typing import Annotated, Literal

from pydantic import Field, PositiveInt

from .errors import InputError
from .food import Food
from .frozen import Amount, Frozen, Name


class Meal(Frozen):
    name: Name
    share_pct: Amount  # of the day's goals


class Pin(Frozen):
    """A recipe that must stand at one meal of one day. Both count from 1."""

    day: PositiveInt
    meal: PositiveInt
    food: Name


class Schedule(Frozen):
    """Each meal is exactly one recipe, between its `min_g` and `max_g`. Limits hold on every day.

    `carry` says where deviation is measured: "static" on the day's total, "running" after every meal with
    the miss carried into the next, "printed" likewise but with the sign of Jridi et al.'s recursion.
    """

    meals: Annotated[tuple[Meal, ...], Field(min_length=1, max_length=12)]
    days: Annotated[int, Field(ge=1, le=366)] = 1
    carry: Literal["static", "running", "printed"] = "running"
    repeats_in_day: bool = True
    max_uses: PositiveInt | None = None  # of any one recipe in the whole plan
    pins: tuple[Pin, ...] = ()

    def _check(self) -> None:
        problems = [
            f"{pin.food} is pinned to day {pin.day}, meal {pin.meal}, which is not in the plan."
            for pin in self.pins
            if pin.day > self.days or pin.meal > len(self.meals)
        ]
        if len({(pin.day, pin.meal) for pin in self.pins}) < len(self.pins):
            problems.append("Two recipes are pinned to the same meal.")
        total = sum(meal.share_pct for meal in self.meals)
        if abs(total - 100) > 1e-6:
            problems.append(f"The meal shares add up to {total:g}%; they must add up to 100%.")
        if problems:
            raise InputError(*problems)

    def uses_allowed(self, food: Food) -> int | None:
        return self.max_uses if food.max_uses is None else food.max_uses

    def allows(self, food: Food, meal: int) -> bool:
        return not food.meals or meal in food.meals
