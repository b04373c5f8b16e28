"""What every kind of limit must know: its linear terms, its measure on a plan, and its words."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple

from .. import words
from ..eaten import Eaten

if TYPE_CHECKING:
    from ..scenario import Scenario

Side = Literal["min", "max"]
TOLERANCE = 1e-6  # relative; a little above GLPK's own


class Bound(NamedTuple):
    """One side of one hard limit. Foods and groups are in grams, shares in percent of energy."""

    kind: str
    name: str
    side: Side
    value: float

    @property
    def key(self) -> tuple[str, str, str]:
        return self.kind, self.name, self.side

    def is_kept_by(self, value: float) -> bool:
        beyond = self.value - value if self.side == "min" else value - self.value
        return beyond <= TOLERANCE * max(1.0, abs(self.value))


@dataclass(frozen=True)
class Terms:
    """A linear function of one day's diet, as coefficients."""

    intakes: Mapping[str, float] = field(default_factory=dict)  # on the day's intake, by nutrient
    units: Mapping[str, float] = field(default_factory=dict)  # on the units eaten, by food
    presence: float = 0.0  # on the number of foods that are present

    def plus(self, other: Terms, times: float) -> Terms:
        def added(own: Mapping[str, float], more: Mapping[str, float]) -> dict[str, float]:
            return {**own, **{key: own.get(key, 0.0) + times * value for key, value in more.items()}}

        presence = self.presence + times * other.presence
        return Terms(added(self.intakes, other.intakes), added(self.units, other.units), presence)


class LimitKind(ABC):
    """A kind of hard limit, as far as scenarios and sentences need it. `name` says what one limit is on."""

    key: ClassVar[str]
    is_count: ClassVar[bool] = False  # its values are whole numbers
    is_on_nutrients: ClassVar[bool] = False  # otherwise on amounts of food

    @abstractmethod
    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        """The fields of the scenario that give this bound its value."""

    @abstractmethod
    def subject(self, name: str) -> str:
        """What is limited, at the start of a sentence."""

    @abstractmethod
    def amount(self, scenario: Scenario, name: str, value: float, digits: int = 3) -> str:
        """A value with its unit."""

    def inline(self, name: str) -> str:
        """The subject inside a sentence."""
        return words.lowered(self.subject(name))

    def topic(self, name: str) -> str:
        """What follows "the limits on"."""
        return self.inline(name)

    def step(self, scenario: Scenario, name: str) -> str:
        """The unit that a shadow price is for."""
        return self.amount(scenario, name, 1)

    def easing(self, scenario: Scenario, old: Bound, new: Bound) -> str:
        """A change of the limit, as an instruction."""
        verb = "lower the minimum for" if old.side == "min" else "raise the maximum for"
        before, after = (self.amount(scenario, old.name, bound.value, 4) for bound in (old, new))
        return f"{verb} {self.inline(old.name)} from {before} to {after}"

    def sides(self, name: str, low: float | None, high: float | None) -> Iterator[Bound]:
        if low is not None:
            yield Bound(self.key, name, "min", low)
        if high is not None:
            yield Bound(self.key, name, "max", high)


class DailyKind(LimitKind):
    """A limit on something that can be measured on one day's foods."""

    @abstractmethod
    def measure(self, scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
        """What the foods come to. It checks the solver, so it must not be worked out from `terms`."""


class RowKind(DailyKind):
    """A limit that is one row of the model for each day: on `terms`, or on their quotient by `per`."""

    scale: ClassVar[float] = 1.0  # a quotient is multiplied by this: 100 for a percent

    @abstractmethod
    def terms(self, scenario: Scenario, name: str) -> Terms: ...

    def per(self, scenario: Scenario, name: str) -> Terms | None:
        return None

    def usual_per(self, scenario: Scenario, name: str) -> float:
        """Roughly what `per` comes to in a day, so that a miss of this limit can be weighed against others."""
        return 1.0

    def row(self, scenario: Scenario, bound: Bound) -> tuple[Terms, float]:
        """The two sides of the bound's row. A quotient is multiplied out, which keeps it linear."""
        terms, per = self.terms(scenario, bound.name), self.per(scenario, bound.name)
        return (terms, bound.value) if per is None else (terms.plus(per, -bound.value / self.scale), 0.0)


class ListedKind(RowKind):
    """A kind that users list in `Scenario.limits`, a targets file or the page's table of limits."""

    formula: ClassVar[tuple[str, str] | None] = None  # a sentence and its LaTeX, for the page's mathematics

    @abstractmethod
    def heading(self, name: str) -> str:
        """The subject with its unit, for a table."""

    @abstractmethod
    def names(self, scenario: Scenario) -> Iterable[str]:
        """What the page offers to limit."""

    def nutrients(self, name: str) -> tuple[str, ...]:
        """The nutrients that the foods must have values for."""
        return ()

    def value_problems(self, name: str, highest: float) -> Iterable[str]:
        """What is wrong with a limit by itself."""
        return ()

    def problems(self, scenario: Scenario, name: str) -> Iterable[str]:
        """What is wrong with a limit in this scenario."""
        return ()

    def title(self, name: str) -> str:
        """What a message about the limit starts with."""
        return self.subject(name)

    def changes(self, scenario: Scenario, bound: Bound) -> dict[str, Any]:
        own = [row for row in scenario.limits if row.kind == self.key and row.name.casefold() == bound.name.casefold()]
        # A person's range for "Fruit" also holds for a table that spells it "fruit".
        named = [row for row in own if row.name == bound.name] or own
        return {
            "limits": [row.replace(**{bound.side: bound.value}) if row in named else row for row in scenario.limits]
        }
