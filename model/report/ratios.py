"""Each nutrient's intake against its target."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..analysis.variants import DEFAULT_BAND_PCT
from ..domain import words
from ..domain.limits import TOLERANCE
from ..domain.nutrients import COST, ENERGY
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.targets import Target

Verdict = Literal["under", "met", "over"]
MARKS = {"under": "▼ under", "met": "✓ met", "within": "✓ within", "over": "▲ over"}  # by `Ratio.word`
_BINDS_WITHIN = 0.005
_FEWEST_SHOWN = 8


@dataclass(frozen=True)
class Ratio:
    nutrient: str
    total: float
    reference: float  # what counts as 100%
    low: float | None  # the accepted band
    high: float | None
    asked: str  # "≥ 62 g"

    @property
    def label(self) -> str:
        return "Budget" if self.nutrient == COST else words.label(self.nutrient)

    @property
    def fraction(self) -> float | None:
        """None against a limit of zero."""
        return self.total / self.reference if self.reference else None

    @property
    def percent(self) -> str:
        return words.amount(self.total, self.nutrient) if self.fraction is None else words.percent(self.fraction)

    @property
    def verdict(self) -> Verdict:
        return self.verdict_of(self.total)

    @property
    def word(self) -> str:
        """The verdict as it is said. A ceiling is not met but kept "within", however far below it the intake lies."""
        return "within" if self.verdict == "met" and self.low is None else self.verdict

    @property
    def caption(self) -> str:
        """What stands beside the bar, on pages and slides alike: "47% ✓ within"."""
        return f"{self.percent} {MARKS[self.word]}"

    @property
    def miss(self) -> float:
        """How far a missed target is from 100%, as a fraction; 0 if it is met."""
        if self.verdict == "met":
            return 0.0
        return 1.0 if self.fraction is None else abs(self.fraction - 1)

    @property
    def binds(self) -> bool:
        """Whether the intake sits on its floor or its ceiling."""
        return any(abs(self.total - end) <= _BINDS_WITHIN * end for end in (self.low, self.high) if end is not None)

    def verdict_of(self, total: float) -> Verdict:
        slack = 10 * TOLERANCE * max(1.0, self.reference)
        if self.low is not None and total < self.low - slack:
            return "under"
        return "over" if self.high is not None and total > self.high + slack else "met"


def ratios(scenario: Scenario, plan: Plan, day: int | None = None) -> list[Ratio]:
    """One row a target, for one day or for the daily mean. One that holds on the mean has no row for a day."""
    has_courses = bool(scenario.schedule and scenario.schedule.has_courses)
    rows = [row for row in scenario.targets if not (day and has_courses and row.per == "week")]
    return [ratio(scenario, row, plan.total(row.nutrient, day)) for row in rows if row.reference is not None]


def ratio(scenario: Scenario, row: Target, total: float) -> Ratio:
    low, high = _accepted(row, scenario.band_pct)
    return Ratio(row.nutrient, total, row.reference or 0.0, low or None, high, _asked(scenario, row, low or None, high))


def _accepted(row: Target, band_pct: float | None) -> tuple[float | None, float | None]:
    if row.target is None:
        return row.min, row.max
    # Limits count only where they stand in for a band. Moved away from the aim, they must not make a miss look met.
    if row.penalise == "excess":
        return row.min, row.target if row.max is not None or not band_pct else row.target * (1 + band_pct / 100)
    if band_pct is None and row.penalise == "shortfall":
        return row.target, row.max
    if band_pct is None and row.min is not None and row.max is not None and row.min <= row.target <= row.max:
        return row.min, row.max
    band = (DEFAULT_BAND_PCT if band_pct is None else band_pct) / 100
    return row.target * (1 - band), row.target * (1 + band)


def _asked(scenario: Scenario, row: Target, low: float | None, high: float | None) -> str:
    def amount(value: float) -> str:
        return words.amount(value, row.nutrient, scenario.currency)

    if low is None:
        return f"≤ {amount(high or 0.0)}"
    if high is None:
        return f"≥ {amount(low)}"
    return (
        f"≈ {amount(row.target)}"
        if row.target is not None and row.target != low
        else f"{words.number(low)}–{amount(high)}"
    )


def telling(rows: Sequence[Ratio], most: int) -> tuple[list[Ratio], list[Ratio]]:
    """The rows to show and those to fold away, each in the order given. If all fit, all are shown.

    Otherwise misses come first, then energy and what binds. Where those are few, the nearest to 100% join them.
    """
    if len(rows) <= most:
        return list(rows), []

    def is_telling(row: Ratio) -> bool:
        return row.verdict != "met" or row.binds or row.nutrient in (ENERGY, COST)

    ranked = sorted(rows, key=lambda row: (-row.miss, not is_telling(row), abs((row.fraction or 0) - 1)))
    shown = ranked[: min(most, max(_FEWEST_SHOWN, sum(map(is_telling, rows))))]
    return [row for row in rows if row in shown], [row for row in rows if row not in shown]
