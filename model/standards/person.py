"""One person: what their requirements depend on, and the user's edits to them."""

from collections.abc import Collection, Iterator
from itertools import count
from typing import Annotated, Literal

from pydantic import Field

from ..domain.errors import InputError
from ..domain.frozen import Amount, Frozen, Name, Positive
from ..domain.limits import Limit
from ..domain.targets import Target
from .growth import fitting_height, fitting_weight

Sex = Literal["female", "male"]
Activity = Literal["inactive", "low active", "active", "very active"]
Condition = Literal["hemodialysis"]

YOUNGEST = 0.5  # years
MOST_PEOPLE = 30  # in a household; each is a solve
_BREASTFED_UNDER = 2
_ADULT = 18
_LEAST_KCAL, _MOST_KCAL = 300, 8000


class Person(Frozen):
    """Each row of `targets` and `limits` replaces the computed one of its name; one with no amounts removes it.

    Fields hold what was typed. `body_weight_kg`, `body_height_cm` and `is_breastfed` are what is planned with.
    """

    name: Name
    age: Amount  # years
    sex: Sex
    weight_kg: Positive | None = None
    height_cm: Positive | None = None
    activity: Activity = "low active"
    pregnancy_week: Annotated[int, Field(ge=1, le=42)] | None = None
    lactation_month: Annotated[int, Field(ge=1, le=48)] | None = None  # 1 in the month after the birth
    weight_before_pregnancy_kg: Positive | None = None
    targets: tuple[Target, ...] = ()
    limits: tuple[Limit, ...] = ()
    breastfed: bool | None = None
    condition: Condition | None = None
    energy_kcal: Positive | None = None  # a day's need, in place of the standard's figure

    def _check(self) -> None:
        if problems := [*self._body_problems(), *self._maternity_problems(), *self._feeding_problems()]:
            raise InputError(*(f"{self.name}: {problem}" for problem in problems))

    def _body_problems(self) -> Iterator[str]:
        height = self.body_height_cm
        if self.age < YOUNGEST:
            yield "the planner starts at 6 months (age 0.5). Younger infants need only breast milk or formula."
        elif self.age > 110:
            yield f"the age must be at most 110 years, but is {self.age:g}."
        elif not min(120, 55 + 4 * self.age) <= height <= min(250, 100 + 10 * self.age):
            yield f"a height of {height:g} cm is outside the planner's range for age {self.age:g}."
        else:
            against = f"a height of {height:g} cm" if self.height_cm else f"the age of {self.age:g}"
            for kg in (self.weight_kg, self.weight_before_pregnancy_kg):
                if kg is not None and not 10 <= self.bmi(kg) <= (30 if self.age < 1 else 80):
                    yield f"a weight of {kg:g} kg does not fit {against}. Check both."

    def _maternity_problems(self) -> Iterator[str]:
        if not (self.pregnancy_week or self.lactation_month):
            return
        if self.sex == "male":
            yield "requirements for pregnancy and breastfeeding need the sex to be female."
        if not 14 <= self.age < 51:
            yield "requirements for pregnancy and breastfeeding are published for ages 14 to 50 only."
        if self.pregnancy_week and self.lactation_month:
            yield "no standard covers pregnancy and breastfeeding at once. Choose one, then edit the targets."

    def _feeding_problems(self) -> Iterator[str]:
        if self.breastfed and self.age >= _BREASTFED_UNDER:
            yield (
                f"breast milk is counted up to 23 months, but the age is {self.age:g}. "
                "For a mother, give the month of breastfeeding instead."
            )
        if self.energy_kcal and not _LEAST_KCAL <= self.energy_kcal <= _MOST_KCAL:
            yield f"the energy need must be {_LEAST_KCAL} to {_MOST_KCAL:,} kcal a day, but is {self.energy_kcal:g}."
        if self.condition and self.age < _ADULT:
            yield f"the limits for {self.condition} are for adults, from {_ADULT}. A child needs the care team's own."
        if self.condition and (self.pregnancy_week or self.lactation_month):
            yield f"the limits for {self.condition} do not cover pregnancy or breastfeeding. Use the care team's own."

    def bmi(self, kg: float) -> float:
        return kg / (self.body_height_cm / 100) ** 2

    @property
    def months(self) -> int:
        """Completed months. The margin makes an age typed to two decimals, such as 0.58, the month it stands for."""
        return int(12 * self.age + 0.05)

    @property
    def is_breastfed(self) -> bool:
        """As typed; otherwise a child is breastfed until the first birthday."""
        return self.age < 1 if self.breastfed is None else self.breastfed

    @property
    def body_weight_kg(self) -> float:
        """As typed, or the weight that fits the age, sex, height and week of pregnancy."""
        return self.weight_kg or round(self.usual_weight_kg + self._gained_kg, 1)

    @property
    def body_height_cm(self) -> float:
        """As typed, or the height that fits the age, sex and weight."""
        return self.height_cm or fitting_height(self.age, self.sex, self._typed_usual_kg)

    @property
    def trimester(self) -> int | None:
        week = self.pregnancy_week
        return None if week is None else 1 + (week > 13) + (week > 27)

    @property
    def lactation_stage(self) -> int | None:
        """1 for the first six months, then 2."""
        return None if self.lactation_month is None else 1 + (self.lactation_month > 6)

    @property
    def usual_weight_kg(self) -> float:
        """In pregnancy, the weight before it."""
        typed = self._typed_usual_kg
        return fitting_weight(self.age, self.sex, self.height_cm) if typed is None else typed

    @property
    def _typed_usual_kg(self) -> float | None:
        if self.pregnancy_week and self.weight_before_pregnancy_kg:
            return self.weight_before_pregnancy_kg
        return None if self.weight_kg is None else self.weight_kg - self._gained_kg

    @property
    def _gained_kg(self) -> float:
        """In pregnancy: 1 kg, and 0.4 kg a week, after week 13."""
        week = self.pregnancy_week or 0
        return 1 + 0.4 * (week - 13) if week > 13 else 0


def unused_name(taken: Collection[str]) -> str:
    """A name for someone who was added without one."""
    return next(name for number in count(len(taken) + 1) if (name := f"Person {number}") not in taken)
