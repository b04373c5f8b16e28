"""Tables of the user's own recipes or dishes, and whether the built-in ones stand beside them."""

from functools import partial

import streamlit as st

from model.planner.menus.request import DOLLARS
from model.planner.recipes import recipes_from
from model.saved import Saved, cookbook
from model.saved.edits import Edited
from model.tables import FoodTable, read_foods
from model.tables.recipes.reading import RecipeTable, read_recipes

from ...display.content import md
from ...state.workspace import Workspace
from ...widgets import fields
from ...widgets.uploads import templates, use_upload
from . import ingredients


def uploads(space: Workspace) -> None:
    _built_in(space)
    use_upload(space, "foods", "Dishes with their nutrients", read_foods, _with_dishes)
    templates("dishes")
    label, is_ready = "Recipes, a row an ingredient", partial(ingredients.are_settled, space)
    use_upload(space, "ingredients", label, read_recipes, partial(_with_recipes, space), is_ready)
    templates("ingredients")


def _with_dishes(saved: Saved, table: FoodTable) -> Edited:
    after, notes = cookbook.with_dishes(saved, table.foods, table.currency)
    return Edited(after, (" ".join(notes), *table.notes))


def _with_recipes(space: Workspace, saved: Saved, table: RecipeTable) -> Edited:
    after, notes = cookbook.with_recipes(saved, recipes_from(table), ingredients.matches(space))
    return Edited(after, (" ".join(notes), *table.notes))


def _built_in(space: Workspace) -> None:
    request = space.saved.request()
    own = [one.name for kind in (request.recipes, request.dishes) for one in kind]
    if not own:
        return
    if request.currency == DOLLARS:
        fields.switch(space, "built_in", "Use the built-in recipes too", request.built_in, cookbook.with_built_in)
    else:
        label = md(f"To use the built-in recipes too: dollars for one {request.currency}")
        fields.number(space, "rate", label, None, lambda saved, rate: cookbook.with_built_in(saved, True, rate))
    remove = (lambda saved: cookbook.without_own(saved, own),)
    st.button("Remove your own", type="tertiary", icon=":material/delete:", on_click=space.act, args=remove)
