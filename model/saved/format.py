"""Scenario files: everything needed to show a result again, standing alone. See docs/sharing.md."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field

from ..domain.eaten import Item
from ..domain.errors import InputError
from ..domain.frozen import Amount, Frozen, Name, Number
from ..domain.plan import OnProgress, Plan
from ..domain.quality import plan_warnings
from ..domain.scenario import Scenario
from ..domain.scoring import evaluate, violations
from ..planner import Household, person_notes, person_scenario
from ..solving import solve
from ..studies import dialysis
from ..studies.toddler import MEALS

FORMAT_VERSION = 1
LARGEST_FILE = 200 * 2**20  # room for the largest food table that can be read
Kind = Literal["toddler", "india", "dialysis", "student", "planner"]


class Served(NamedTuple):
    day: int
    meal: int
    food: str
    units: Amount


class Saved(Frozen):
    """A scenario with what its page adds to it. `kind` names that page."""

    kind: Kind = "planner"
    preset: Name | None = None  # where it started from
    scenario: Scenario
    household: Household | None = None  # if set, each person's targets and amounts apply to `scenario`
    person: int = Field(default=0, ge=0)  # whose diet is shown
    meal_shares: Mapping[str, tuple[Number, ...]] = {}  # percent of a food at each meal, where edited
    menu: tuple[Served, ...] = ()  # a week as the user left it after swaps or rounding

    @classmethod
    def _subject(cls, fields: Mapping[str, Any]) -> str:
        return "Scenario file"

    def _check(self) -> None:
        if self.person >= (len(self.household.people) if self.household else 1):
            raise InputError("The person to show is not in the household.")
        if self.kind == "dialysis" and self.scenario.schedule is None:
            raise InputError("A hemodialysis scenario needs meals.")
        if self.household and (self.kind != "planner" or self.scenario.schedule):
            raise InputError("Only a Planner scenario without meals can have a household.")
        for food, shares in self.meal_shares.items():
            if any(share < 0 for share in shares):
                raise InputError(f"{food}: its share of a meal cannot be negative.")
            if len(shares) != len(MEALS) or not any(shares):
                raise InputError(f"{food}: give it a share above zero at one of the {len(MEALS)} meals.")
        if self.menu:
            names, days = {food.name for food in self.scenario.foods}, self.scenario.day_numbers
            if not self.scenario.schedule or any(s.food not in names or s.day not in days for s in self.menu):
                raise InputError("The saved menu does not belong to this scenario.")
            if broken := violations(self.scenario, self.menu_items()):
                raise InputError("The saved menu breaks its own limits.", *broken)

    def problem(self) -> Scenario:
        """The scenario that is solved."""
        return person_scenario(self.scenario, self.household, self.person) if self.household else self.scenario

    def problems(self) -> list[Scenario]:
        """The scenario of each person in the household."""
        people = range(len(self.household.people) if self.household else 1)
        return [self.model_copy(update={"person": person}).problem() for person in people]

    def notes(self, plan: Plan) -> list[str]:
        """What a reader of this result must be told."""
        warnings = plan_warnings(self.problem(), plan) if plan.found else []
        renal = dialysis.warning(self.scenario) if self.kind == "dialysis" and plan.found else ""
        return [*plan.notes, *warnings, *[renal] * bool(renal), *self.assumptions()]

    def assumptions(self) -> list[str]:
        """What was lowered, dropped or assumed for the person shown."""
        return person_notes(self.scenario, self.household, self.person) if self.household else []

    def menu_items(self) -> list[Item]:
        foods = {food.name: food for food in self.scenario.foods}
        return [Item.of(foods[food], units, day, meal) for day, meal, food, units in self.menu]

    def with_menu(self, plan: Plan) -> Self:
        return self.replace(menu=[Served(i.day or 1, i.meal or 1, i.food, i.units) for i in plan.items])

    def shown(self, best: Plan) -> Plan:
        """The plan to show, given the solver's: the user's own menu if there is one, under the solver's bound."""
        if not self.menu:
            return best
        plan = evaluate(self.scenario, self.menu_items())
        proven = best.status == "optimal" and (plan.objective or 0.0) <= (best.objective or 0.0) + 1e-7
        return replace(plan, status="optimal" if proven else "feasible", bound=best.bound)

    def to_dict(self) -> dict[str, Any]:
        return {"format_version": FORMAT_VERSION, "kind": self.kind} | self.model_dump(
            mode="json", exclude_defaults=True
        )

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), ensure_ascii=False, indent=1 if len(self.scenario.foods) <= 500 else None)


def run(saved: Saved, on_progress: OnProgress | None = None) -> Plan:
    """The result of a saved scenario."""
    return saved.shown(solve(saved.problem(), on_progress))


def load(content: bytes | str) -> Saved:
    """Read the content of a scenario file."""
    if len(content) > LARGEST_FILE:
        raise InputError(f"This file is too large: a scenario file has at most {LARGEST_FILE >> 20} MB.")
    try:
        fields = json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(
            f"This is not a scenario file, or it is damaged at line {error.lineno}, column {error.colno}."
        ) from None
    except (ValueError, RecursionError):
        raise InputError("This is not a scenario file, or it is damaged: it is not JSON text.") from None
    return Saved(**current_fields(fields))


def current_fields(fields: object) -> dict[str, Any]:
    """A file's or link's fields in today's format. A migration from an older version belongs here."""
    version = fields.get("format_version") if isinstance(fields, dict) else None
    if not isinstance(fields, dict) or type(version) is not int or version < 1:
        raise InputError("This is not a Platewise scenario: it has no valid format_version.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"This scenario was saved by a newer Platewise (format {version}); this one reads format "
            f"{FORMAT_VERSION}. Update Platewise to open it."
        )
    return {name: value for name, value in fields.items() if name != "format_version"}
