"""Asking which ingredient is meant, where an uploaded recipe names one that is not known."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from model.domain import words
from model.planner.menus.request import menu_ingredients
from model.planner.recipes import recipes_from
from model.planner.recipes.matching import Unknown, unknown_ingredients
from model.planner.recipes.names import is_uncooked
from model.tables.recipes.reading import RecipeTable

from ...display.content import md
from ...state.workspace import Workspace
from ...widgets.uploads import upload_id

_ASKING, _MATCHES = "ingredients.asking", "ingredients.matches"
_MOST_ASKED = 80


def matches(space: Workspace) -> dict[str, str | None]:
    """What was chosen for this file."""
    chosen: dict[str, str | None] = space.memory.get(_MATCHES, {}).get(upload_id(space, "ingredients"), {})
    return chosen


def are_settled(space: Workspace, table: RecipeTable) -> bool:
    """If they are not, a dialog asks. A file with very many unknown names is refused with its list instead."""
    pantry = menu_ingredients(space.saved.request())
    asked = (upload_id(space, "ingredients"), table)
    if space.memory.get("ingredients.for") != asked:
        space.memory["ingredients.for"], space.memory[_ASKING] = asked, True
        space.memory["ingredients.unknown"] = unknown_ingredients(recipes_from(table), pantry)
    unknown: list[Unknown] = space.memory["ingredients.unknown"]
    if len(unknown) > _MOST_ASKED or all(one.name in matches(space) for one in unknown):
        return True
    st.info(f"The recipes are not in use yet: {words.counted(len(unknown), 'ingredient')} must be chosen.")
    st.button("Choose the ingredients", on_click=space.memory.update, args=({_ASKING: True},))
    if space.memory[_ASKING]:
        close = partial(space.memory.update, {_ASKING: False})
        st.dialog("Which ingredients are meant?", width="large", on_dismiss=close)(_ask)(
            space, unknown, sorted(one.name for one in pantry)
        )
    return False


def _ask(space: Workspace, unknown: Sequence[Unknown], known: Sequence[str]) -> None:
    def is_doubtful(one: Unknown) -> bool:
        return len({is_uncooked(form) for form in one.likely}) > 1

    groups = {
        "**Were these weighed raw or cooked?** Dry rice has nearly three times the energy of cooked rice.": [
            one for one in unknown if is_doubtful(one)
        ],
        "**Check these.** A blank leaves its recipe out, and an ingredient with no price counts as free.": [
            one for one in unknown if not is_doubtful(one)
        ],
    }
    file, chosen = upload_id(space, "ingredients"), dict[str, str | None]()
    for title, own in groups.items():
        if own:
            st.markdown(title)
            with st.grid(3, min_column_width=260):
                chosen |= {one.name: _choice(file, one, known) for one in own}
    if st.button("Use these ingredients", type="primary"):
        space.memory[_MATCHES] = {file: chosen}
        st.rerun()


def _choice(file: str, one: Unknown, known: Sequence[str]) -> str | None:
    return st.selectbox(
        md(f"{one.name}: {words.grams(one.grams)} in {one.recipe}"),
        list(dict.fromkeys([*one.near, *known])),
        index=0 if one.likely else None,
        format_func=lambda name: name if name in known else f"{name} (no price)",
        placeholder="Choose, or type to search",
        key=f"{file}.ingredient.{one.name}",
        persist_state="session",
    )
