"""Meals and days, for plans in which each meal is one recipe, or one dish for each of its courses."""

from typing import Annotated, Literal

from pydantic import Field, PositiveInt

from .errors import InputError
from .food import Food
from .frozen import Amount, Frozen, Name
from .serving_rules import Pairing, Repeats


class Course(Frozen):
    """A place in a meal, for one dish whose `courses` name it.

    Where people share the dishes, `eaters` says who has a portion: "everyone", so that the dish must suit them all;
    all whom it has "suited"; or the "willing", which lets one of those skip it if another has it.
    """

    name: Name
    optional: bool = False  # the place may stay empty
    eaters: Literal["everyone", "suited", "willing"] = "everyone"


class Meal(Frozen):
    """One meal of the day: a single recipe with a share of the day's goals, or several courses."""

    name: Name
    share_pct: Amount = 0.0  # of the day's goals; meals with courses need none
    courses: tuple[Course, ...] = ()

    def _check(self) -> None:
        if len({course.name for course in self.courses}) < len(self.courses):
            raise InputError(f"{self.name} has the same course twice. Give each a name of its own.")


class Pin(Frozen):
    """A recipe that must stand at one meal of one day. Both count from 1."""

    day: PositiveInt
    meal: PositiveInt
    food: Name
    course: Name | None = None


class Schedule(Frozen):
    """Each meal is exactly one recipe, or one for each of its courses, between its `min_g` and `max_g`.

    `carry` says where deviation is measured: "static" on the day's total, "running" after every meal with
    the miss carried into the next, "printed" likewise but with the sign of Jridi et al.'s recursion.
    """

    meals: Annotated[tuple[Meal, ...], Field(min_length=1, max_length=12)]
    days: Annotated[int, Field(ge=1, le=366)] = 1
    carry: Literal["static", "running", "printed"] = "running"
    repeats_in_day: bool = True
    max_uses: PositiveInt | None = None  # of any one recipe in the whole plan
    pins: tuple[Pin, ...] = ()
    pairings: tuple[Pairing, ...] = ()
    repeats: tuple[Repeats, ...] = ()

    def _check(self) -> None:
        problems = [
            f"{pin.food} is pinned to day {pin.day}, meal {pin.meal}, which is not in the plan."
            for pin in self.pins
            if pin.day > self.days or pin.meal > len(self.meals)
        ]
        if len({(pin.day, pin.meal, pin.course) for pin in self.pins}) < len(self.pins):
            problems.append("Two recipes are pinned to the same meal.")
        total = sum(meal.share_pct for meal in self.meals)
        if self.has_courses:
            problems += [f"{meal.name} has no course. Give it one." for meal in self.meals if not meal.courses]
        elif self.pairings or self.repeats or any(pin.course for pin in self.pins):
            problems.append("Rules on dishes, and pins to a course, need meals with courses.")
        elif abs(total - 100) > 1e-6:
            problems.append(f"The meal shares add up to {total:g}%; they must add up to 100%.")
        if problems:
            raise InputError(*problems)

    @property
    def has_courses(self) -> bool:
        return any(meal.courses for meal in self.meals)

    def places(self) -> list[tuple[int, Course]]:
        """The day's courses in order, each with the number of its meal."""
        return [(number, course) for number, meal in enumerate(self.meals, 1) for course in meal.courses]

    def uses_allowed(self, food: Food) -> int | None:
        return self.max_uses if food.max_uses is None else food.max_uses

    def allows(self, food: Food, meal: int, course: str | None = None) -> bool:
        return (not food.meals or meal in food.meals) and (course is None or course in food.courses)
