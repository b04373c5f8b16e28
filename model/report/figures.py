"""A key figure: its text, and the number behind it, so that two results can be set against each other."""

from collections.abc import Mapping
from typing import NamedTuple, Self

from ..domain import words
from ..domain.nutrients import COST


class Figure(NamedTuple):
    text: str
    value: float | None = None
    nutrient: str = ""  # or the cost; a count has none
    currency: str = ""

    @classmethod
    def amount(cls, value: float, nutrient: str, currency: str = "") -> Self:
        return cls(words.amount(value, nutrient, currency), value, nutrient, currency)

    @classmethod
    def money(cls, value: float, currency: str) -> Self:
        return cls.amount(value, COST, currency)

    @classmethod
    def counted(cls, value: int, out_of: int | None = None) -> Self:
        # Counts out of different wholes cannot be subtracted, so they carry no number.
        return cls(str(value), value) if out_of is None else cls(f"{value} of {out_of}")

    def against(self, before: "Figure") -> str:
        """Such as "+RM 1.03", or the old text where no difference can be taken. Nothing where both read the same."""
        if self.text == before.text:
            return ""
        if self.value is None or before.value is None or self[2:] != before[2:]:
            return f"was {before.text}"
        step = self._step(self.value, before.value)
        size = words.amount(step, self.nutrient, self.currency) if self.nutrient else words.number(step)
        return f"{'+' if self.value > before.value else '−'}{size}"

    def _step(self, one: float, other: float) -> float:
        """The difference between the amounts as they are written, so that a reader's subtraction comes out."""
        least = min(abs(one), abs(other))
        if least >= (1000 if self.nutrient == COST else 100):
            return abs(round(one) - round(other))
        if self.nutrient == COST and least >= 0.1:
            return abs(round(one, 2) - round(other, 2))
        return abs(one - other)


def texts(figures: Mapping[str, Figure]) -> dict[str, str]:
    return {label: figure.text for label, figure in figures.items()}
