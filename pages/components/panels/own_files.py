"""The user's own foods and targets, in place of the page's."""

import streamlit as st

from model.domain import words
from model.domain.quality import food_warnings
from model.saved.starts import with_target_table
from model.tables import TargetTable, read_foods, read_targets

from ..display.content import heading, points
from ..state.workspace import View, Workspace
from ..widgets.uploads import read_upload
from .common import show_notices


def panel(view: View) -> None:
    space = view.workspace
    st.caption("CSV, TSV, Excel or OpenDocument. Files stay on this server for your visit only.")
    show_notices(space)  # the top of the page is off screen here
    heading("Foods")
    if foods := read_upload(space, "foods", read_foods):
        _notes([*foods.notes, *food_warnings(foods.foods)])
        if all(food.price is None for food in foods.foods) and not space.scenario.uses_goals:
            st.caption("The table has no prices. The Planner then turns to weighted goals; a study keeps its method.")
        if space.own_foods == foods.foods:
            st.success(f"These {len(foods.foods):,} foods are in use.")
        elif st.button(f"Use these {words.counted(len(foods.foods), 'food')}", type="primary"):
            space.use_foods(foods.foods, foods.currency)
            st.rerun()
    if space.own_foods and st.button("Go back to the built-in foods"):
        space.use_foods(None)
        st.rerun()
    heading("Targets")
    if targets := read_upload(space, "targets", read_targets, space.saved.scenario.foods):
        _notes(list(targets.notes))
        if st.button(
            f"Use these {words.counted(len(targets.targets) + len(targets.limits), 'target')}", type="primary"
        ):
            _use_targets(space, targets)
            st.rerun()


def _notes(notes: list[str]) -> None:
    if notes:
        st.info(points(notes), title="How it was read")


def _use_targets(space: Workspace, table: TargetTable) -> None:
    """With own foods too and nobody else's needs, the table stands alone."""
    household = space.saved.household
    plain = household and len(household.people) == 1 and household.diet == "any" and not household.excluded_groups
    alone = bool(space.own_foods and plain)
    space.apply(lambda saved: with_target_table(saved, table.targets, table.limits, alone=alone))
    if alone:
        space.memory["household"] = household
