"""What a diet is asked to do: a target for each nutrient, and for the cost."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, Self

from pydantic import PositiveInt

from .errors import InputError
from .frozen import Amount, Frozen, Name, check_order
from .nutrients import FORMS, describe

Penalised = Literal["both", "shortfall", "excess"]
Per = Literal["day", "week"]


class Goal(NamedTuple):
    """An amount to aim at, derived from a `Target` by the goal methods."""

    nutrient: str
    target: float
    penalise: Penalised
    weight: float
    priority: int


class Target(Frozen):
    """A day's requirement for one nutrient, or for "cost" (a budget).

    Least-cost and least-nutrient plans keep `min` and `max` as hard limits. Goal methods aim at `target`
    and keep `min` and `max` hard; with no `target` those become one-sided goals, unless `hard` is set.
    """

    nutrient: Name
    min: Amount | None = None
    max: Amount | None = None
    target: Amount | None = None
    penalise: Penalised = "both"  # which misses of `target` count
    weight: Amount = 1.0
    priority: PositiveInt = 1
    hard: bool = False
    per_kg: bool = False  # follows the body weight; see Scenario.with_body_weight
    form: str | None = None  # the form of a vitamin that the amounts are stated in; a key of FORMS
    may_yield: bool = False  # `solve` may lower `min` where no diet meets it
    per: Per = "day"  # with "week", menus of courses hold it on the mean of their days
    max_daily: bool = False  # `max` holds on every day, whatever `per` says

    @classmethod
    def _subject(cls, fields: Mapping[str, Any]) -> str:
        return describe(str(fields.get("nutrient") or "A target")).label

    def _check(self) -> None:
        check_order(describe(self.nutrient).label, self.min, self.max)
        if self.form is not None and self.form not in FORMS.get(self.nutrient, ()):
            raise InputError(f"{describe(self.nutrient).label} has no form called “{self.form:.40}”.")

    @property
    def reference(self) -> float | None:
        """The amount that charts call 100%: the target, else the floor, else the ceiling."""
        return self.target if self.target is not None else self.min or self.max

    @property
    def is_blank(self) -> bool:
        return self.min is None and self.max is None and self.target is None

    def interval(self, band_pct: float | None) -> tuple[float | None, float | None]:
        """`min` and `max`; a missing one is filled from a band around `target`, if that side is penalised."""
        low, high = self.min, self.max
        if self.target is not None and band_pct is not None:
            if low is None and self.penalise != "excess":
                low = self.target * (100 - band_pct) / 100
            if high is None and self.penalise != "shortfall":
                high = self.target * (100 + band_pct) / 100
        return low, high

    def goals(self) -> list[Goal]:
        """What a goal method aims at in this row."""
        aims: list[tuple[float | None, Penalised]] = []
        if self.target is not None:
            aims = [(self.target, self.penalise)]
        elif not self.hard:
            aims = [(self.min or None, "shortfall"), (self.max, "excess")]  # a floor of 0 cannot be missed
        return [Goal(self.nutrient, at, side, self.weight, self.priority) for at, side in aims if at is not None]

    def scaled(self, factor: float) -> Self:
        """The same row with all its amounts multiplied, less the noise of binary arithmetic."""
        amounts = {"min": self.min, "max": self.max, "target": self.target}
        return self.replace(
            **{name: float(f"{value * factor:.12g}") for name, value in amounts.items() if value is not None}
        )


def changed_rows(targets: Iterable[Target], nutrient: str, /, **changes: Any) -> list[Target]:
    """The rows with one changed, or added."""
    rows = {target.nutrient: target for target in targets}
    rows[nutrient] = rows.get(nutrient, Target(nutrient=nutrient)).replace(**changes)
    return list(rows.values())
