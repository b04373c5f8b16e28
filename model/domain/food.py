"""One food: what it holds, what it costs, and how much of it may be eaten."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated, Any

from pydantic import Field, PositiveInt

from .errors import InputError
from .frozen import Amount, Frozen, Name, Number, Positive
from .nutrients import COST, FORMS, NUTRIENTS, USUAL_FORMS

_SMALLEST_PORTION_G = 1.0


class Food(Frozen):
    """Nutrients and price are per *unit*: 100 g, or one serving where `serving_g` or `weightless` is set.

    A nutrient that is absent from `nutrients` is unknown, which is not the same as zero.
    """

    name: Name
    nutrients: Mapping[str, Number]
    price: Amount | None = None
    serving_g: Positive | None = None
    weightless: bool = False  # values are per serving, and the serving's weight is not known
    group: str | None = None
    min_g: Amount | None = None
    max_g: Amount | None = None
    optional: bool = False  # either absent or between min_g and max_g
    included: bool = True
    edible_pct: Annotated[float, Field(gt=0, le=100)] | None = None
    measure: str | None = None  # a household measure, such as "cup"
    measure_g: Positive | None = None
    meals: tuple[PositiveInt, ...] = ()  # where a recipe may stand; empty means anywhere
    max_uses: Annotated[int, Field(ge=0)] | None = None  # overrides Schedule.max_uses
    code: str | None = None
    tags: tuple[str, ...] = ()
    forms: Mapping[str, str] = Field(default_factory=dict)  # of the vitamins that are not in their USUAL_FORMS
    below: Mapping[str, Amount] = Field(default_factory=dict)  # the detection limit of each "<0.5" that counts as 0
    courses: tuple[Name, ...] = ()  # what it may be served as, where meals have courses
    step_g: Positive | None = None  # as a course, its portion is a whole number of these

    def _check(self) -> None:
        problems = [
            f"{NUTRIENTS[key].label.lower()} cannot be negative, but is {value:g}"
            for key, value in self.nutrients.items()
            if value < 0 and key in NUTRIENTS
        ]
        for key, form in self.forms.items():
            if form not in FORMS.get(key, ()):
                problems.append(f"“{key:.40}” has no form called “{form:.40}”")
        if self.min_g is not None and self.max_g is not None and self.min_g > self.max_g:
            problems.append(f"the minimum, {self.min_g:g} g, is above the maximum, {self.max_g:g} g")
        if self.optional and self.min_g and self.max_g is None:
            problems.append("a food that is either absent or above a minimum needs a maximum too")
        if self.weightless and (self.serving_g or self.min_g or self.max_g is not None):
            problems.append("amounts in grams need the weight of a serving")
        if problems:
            raise InputError(*(f"{self.name}: {problem}." for problem in problems))

    @property
    def unit_g(self) -> float:
        """Grams in one unit. Amounts of a weightless food count servings instead, so it is 1."""
        return 1.0 if self.weightless else self.serving_g or 100.0

    @property
    def portion_g(self) -> float | None:
        """What one serving weighs, on the scale of `unit_g`; None where the food has no serving."""
        return 1.0 if self.weightless else self.serving_g or self.measure_g

    @property
    def portion_range_g(self) -> tuple[float, float]:
        """The least and the largest portion that can be served as a course. None can if the least is the larger."""
        largest = self.max_g or 0.0
        least = self.min_g or min(_SMALLEST_PORTION_G, largest)
        if step := self.step_g:
            return math.ceil(least / step - 1e-9) * step, math.floor(largest / step + 1e-9) * step
        return least, largest

    def belongs_to(self, group: str) -> bool:
        """Whether a limit on this group (or single food) covers the food."""
        return group in (self.group, self.name)

    def form_of(self, vitamin: str) -> str:
        return self.forms.get(vitamin) or USUAL_FORMS[vitamin]

    def contents(self, nutrients: Iterable[str]) -> list[float]:
        """The amounts of these nutrients (or the cost) in one unit. What is unknown adds nothing."""
        known = self.nutrients
        return [(self.price or 0.0) if key == COST else known.get(key, 0.0) for key in nutrients]

    def per_unit(self, nutrient: str) -> float | None:
        """The amount of a nutrient (or the cost) in one unit; None if unknown."""
        return self.price if nutrient == COST else self.nutrients.get(nutrient)


DETAILS = tuple(name for name in Food.model_fields if name not in ("name", "nutrients", "forms", "below"))


def is_given(foods: Iterable[Food], field: str) -> bool:
    """Whether any food has something other than the default in this field."""
    default = Food.model_fields[field].get_default(call_default_factory=True)
    return any(getattr(food, field) != default for food in foods)


def changed_foods(foods: Sequence[Food], name: str, /, **changes: Any) -> list[Food]:
    """The foods with one changed."""
    if all(food.name != name for food in foods):
        raise InputError(f"There is no food called “{name}”.")
    return [food.replace(**changes) if food.name == name else food for food in foods]
