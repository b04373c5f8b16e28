"""A visitor's what-if on one page. It lives in the session, so it survives a visit to another page."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from model import Food, InputError, Plan, Scenario, Target
from model.planner import default_household, starter_scenario
from model.saved import edits
from model.saved.format import Saved
from model.studies import STUDIES

Change = Callable[[Saved], Saved]
_UNDO_STEPS = 15
_ACTION = "action"


class Refused(NamedTuple):
    """An edit that could not be applied. It stays on screen."""

    typed: Any
    change: Change | None  # tried again after every other edit; None if it would overwrite them
    problems: tuple[str, ...]


@dataclass
class Workspace:
    """`saved` is always valid, and `scenario` is what it asks to be solved."""

    saved: Saved
    scenario: Scenario
    own_foods: tuple[Food, ...] | None = None  # what presets are built on, if not the study's foods
    refused: dict[str, Refused] = field(default_factory=dict)
    history: deque[tuple[Saved, tuple[Food, ...] | None]] = field(default_factory=lambda: deque(maxlen=_UNDO_STEPS))
    memory: dict[str, Any] = field(default_factory=dict)  # what panels keep while they are closed

    def key(self, name: str) -> str:
        return f"{self.saved.kind}.{name}"

    def apply(self, change: Change) -> None:
        """Make a change, or raise InputError and leave all as it was."""
        saved = change(self.saved)
        if saved is not self.saved:
            self.scenario = saved.problem()
            self.history.append((self.saved, self.own_foods))
            self.saved = saved

    def edit(self, control: str, typed: Any, change: Change, *, retry: bool = True) -> None:
        """Make a control's change, or keep what was typed along with the reason."""
        others = {name: edit for name, edit in self.refused.items() if name not in (control, _ACTION)}
        self.refused = {name: edit for name, edit in others.items() if edit.change is None}
        for name, edit in ({control: Refused(typed, change, ())} | others).items():
            try:
                if edit.change:
                    self.apply(edit.change)
            except InputError as error:
                self.refused[name] = Refused(
                    edit.typed, edit.change if retry or name != control else None, error.problems
                )

    def act(self, change: Change) -> None:
        """Make a button's change. If it is refused, the reason is shown until the next edit."""
        self.edit(_ACTION, None, change, retry=False)

    def replace(self, saved: Saved, own_foods: tuple[Food, ...] | None) -> None:
        self.apply(lambda _: saved)
        self.own_foods, self.refused = own_foods, {}

    def start_from(self, preset: str | None) -> None:
        """Another preset, for the same patient and on the same foods."""
        self._start(preset, self.scenario.body_weight_kg)

    def reset(self) -> None:
        self.memory.pop("my_diet", None)
        self._start(self.saved.preset, None)

    def _start(self, preset: str | None, body_weight_kg: float | None) -> None:
        def change(saved: Saved) -> Saved:
            start = fresh(saved.kind, preset, self.own_foods)
            if body_weight_kg and start.scenario.body_weight_kg:
                start = edits.with_scenario(start, start.scenario.with_body_weight(body_weight_kg))
            return edits.with_settings(start, currency=self.scenario.currency) if self.own_foods else start

        self.refused = {}
        self.act(change)

    def undo(self) -> None:
        if self.refused:
            self.refused = {}
        elif self.history:
            self.saved, self.own_foods = self.history.pop()
            self.scenario = self.saved.problem()


class View(NamedTuple):
    """What a panel is given: the workspace, and the plan of its scenario."""

    workspace: Workspace
    scenario: Scenario
    plan: Plan


def fresh(kind: str, preset: str | None = None, foods: tuple[Food, ...] | None = None) -> Saved:
    if kind != "planner":
        study = STUDIES[kind]
        preset = study.known(preset)
        return Saved(kind=kind, preset=preset, scenario=study.scenario(preset, foods))
    scenario = starter_scenario() if foods is None else on_own_foods(starter_scenario(), foods)
    return Saved(scenario=scenario, household=default_household())


def on_own_foods(base: Scenario, foods: tuple[Food, ...]) -> Scenario:
    """The Planner's base on another table, without the rules that were made for the starter list."""
    priced, known = any(food.price is not None for food in foods), {key for food in foods for key in food.nutrients}
    # A base needs one valid target; each person's own take its place.
    targets = [row for row in base.targets if row.nutrient in known] or [Target(nutrient=min(known), min=1)]
    method = base.method if priced or base.uses_goals else "weighted"
    return base.replace(foods=foods, targets=targets, limits=(), min_foods=0, gap_pct=0, method=method, currency="")


def workspace(kind: str) -> Workspace:
    spaces: dict[str, Workspace] = st.session_state.setdefault("workspaces", {})
    if kind not in spaces:
        saved = fresh(kind)
        spaces[kind] = Workspace(saved, saved.problem())
    return spaces[kind]


def open_in_workspace(saved: Saved) -> None:
    shipped = {food.name for food in fresh(saved.kind).scenario.foods}
    own = not shipped.issuperset(food.name for food in saved.scenario.foods)
    workspace(saved.kind).replace(saved, saved.scenario.foods if own else None)
