"""One person: what their requirements depend on, and the user's edits to them."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from ..domain.errors import InputError
from ..domain.frozen import Amount, Frozen, Name, Positive
from ..domain.limits import Limit
from ..domain.targets import Target

Sex = Literal["female", "male"]
Activity = Literal["inactive", "low active", "active", "very active"]


class Person(Frozen):
    """Each row of `targets` and `limits` replaces the computed one of its name; one with no amounts removes it."""

    name: Name
    age: Amount  # years
    sex: Sex
    weight_kg: Positive
    height_cm: Positive
    activity: Activity = "low active"
    pregnancy_week: Annotated[int, Field(ge=1, le=42)] | None = None
    lactation_month: Annotated[int, Field(ge=1, le=48)] | None = None  # 1 in the month after the birth
    weight_before_pregnancy_kg: Positive | None = None
    targets: tuple[Target, ...] = ()
    limits: tuple[Limit, ...] = ()

    def _check(self) -> None:
        if problems := [*self._body_problems(), *self._maternity_problems()]:
            raise InputError(*(f"{self.name}: {problem}" for problem in problems))

    def _body_problems(self) -> Iterator[str]:
        if self.age < 1:
            yield "the planner starts at the age of 1. Infants need breast milk or formula."
        elif self.age > 110:
            yield f"the age must be at most 110 years, but is {self.age:g}."
        elif not min(120, 55 + 4 * self.age) <= self.height_cm <= min(250, 100 + 10 * self.age):
            yield f"a height of {self.height_cm:g} cm is outside the planner's range for age {self.age:g}."
        else:
            for kg in (self.weight_kg, self.weight_before_pregnancy_kg):
                if kg is not None and not 10 <= self.bmi(kg) <= 80:
                    yield f"a weight of {kg:g} kg does not fit a height of {self.height_cm:g} cm. Check both."

    def _maternity_problems(self) -> Iterator[str]:
        if not (self.pregnancy_week or self.lactation_month):
            return
        if self.sex == "male":
            yield "requirements for pregnancy and breastfeeding need the sex to be female."
        if not 14 <= self.age < 51:
            yield "requirements for pregnancy and breastfeeding are published for ages 14 to 50 only."
        if self.pregnancy_week and self.lactation_month:
            yield "no standard covers pregnancy and breastfeeding at once. Choose one, then edit the targets."

    def bmi(self, kg: float) -> float:
        return kg / (self.height_cm / 100) ** 2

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
        """In pregnancy, the weight before it: as given, or less 1 kg and 0.4 kg a week after week 13."""
        if self.pregnancy_week is None:
            return self.weight_kg
        gained = 1 + 0.4 * (self.pregnancy_week - 13) if self.pregnancy_week > 13 else 0
        return self.weight_before_pregnancy_kg or self.weight_kg - gained
