"""The user's own foods and targets, in place of the page's."""

import streamlit as st

from model.domain import words
from model.domain.quality import food_warnings
from model.saved import Saved, edits
from model.standards import OWN
from model.tables import FoodTable, TargetTable, read_foods, read_targets

from ..display.content import heading, points
from ..state.workspace import View, Workspace, fresh, on_own_foods
from ..widgets.uploads import read_upload


def panel(view: View) -> None:
    space = view.workspace
    st.caption("CSV, TSV, Excel or OpenDocument. Files stay on this server for your visit only.")
    heading("Foods")
    if foods := read_upload(space, "foods", read_foods):
        _notes([*foods.notes, *food_warnings(foods.foods)])
        if all(food.price is None for food in foods.foods) and not space.scenario.uses_goals:
            st.caption("The table has no prices. The Planner then turns to weighted goals; a study keeps its method.")
        if space.own_foods == foods.foods:
            st.success(f"These {len(foods.foods):,} foods are in use.")
        elif st.button(f"Use these {words.counted(len(foods.foods), 'food')}", type="primary"):
            space.replace(_with_foods(space.saved, foods), foods.foods)
            st.rerun()
    if space.own_foods:
        st.button("Go back to the built-in foods", on_click=_built_in_foods, args=(space,))
    heading("Targets")
    if targets := read_upload(space, "targets", read_targets, space.saved.scenario.foods):
        _notes(list(targets.notes))
        if st.button(
            f"Use these {words.counted(len(targets.targets) + len(targets.limits), 'target')}", type="primary"
        ):
            space.replace(_with_targets(space, targets), space.own_foods)
            st.rerun()


def _notes(notes: list[str]) -> None:
    if notes:
        st.info(points(notes), title="How it was read")


def _with_foods(saved: Saved, table: FoodTable) -> Saved:
    if saved.kind != "planner":
        saved = fresh(saved.kind, saved.preset, table.foods)
        return edits.with_settings(saved, currency=table.currency or saved.scenario.currency)
    return edits.with_scenario(saved, on_own_foods(saved.scenario, table.foods).replace(currency=table.currency))


def _with_targets(space: Workspace, table: TargetTable) -> Saved:
    """The table becomes the household's standard. With own foods too and no one else's needs, it stands alone."""
    saved, household = space.saved, space.saved.household
    if household and not (
        space.own_foods and len(household.people) == 1 and household.diet == "any" and not household.excluded_groups
    ):
        people = [person.replace(targets=(), limits=table.limits) for person in household.people]
        return edits.with_household(saved, standard=OWN, own_targets=table.targets, people=people)
    if household:
        space.memory["household"] = household
    return edits.with_settings(saved.replace(household=None), targets=table.targets, limits=table.limits)


def _built_in_foods(space: Workspace) -> None:
    saved = fresh(space.saved.kind, space.saved.preset)
    if household := space.saved.household:
        saved = saved.replace(household=household, person=space.saved.person)
    space.replace(saved, None)
