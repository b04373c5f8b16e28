"""The Data tab: notes, the matches of commodities to foods, a composition table, and the people."""

from functools import partial

import streamlit as st
from streamlit import column_config as column

from model.markets.commodities import BASKET, NO_GROUP, SHIPPED
from model.markets.matching import matches_in_use
from model.saved import Saved, surveys
from model.tables import FoodTable, read_foods
from model.tables.matches import CommodityMatch, matches_csv, read_matches

from ...display.content import bullets, md
from ...state.computing import compute
from ...widgets.editor import Row, editor, menu_column
from ...widgets.uploads import TYPES, use_upload
from .. import people
from ..common import sections
from .view import MarketView

_CLOSENESS = {"same": "The same food", "proxy": "A similar food", "none": "Left out"}


def panel(view: MarketView) -> None:
    parts = {"Notes": _notes, "Matches": _matches, "Composition table": _composition, "People": _people}
    sections(view, "data", parts)


def _notes(view: MarketView) -> None:
    st.markdown(bullets(view.result.notes if view.result else view.asked.survey.notes))


def _matches(view: MarketView) -> None:
    space, asked, _ = view
    in_use = matches_in_use(asked)
    shown = [row.model_dump() for row in in_use]

    def apply(saved: Saved, rows: list[Row]) -> Saved:
        corrections = []
        for old, new in zip(shown, rows, strict=True):
            if old != new:
                corrections += _corrected([row for row in shown if row["commodity"] == old["commodity"]], old, new)
        return surveys.with_corrections(saved, corrections)

    st.caption(
        "Which food each commodity is. The shipped matches are model-labelled: double-click a cell to correct one."
    )
    names = {*SHIPPED, *(food.name for food in asked.foods), *(row.food for row in in_use if row.food)}
    columns = {
        "commodity": column.TextColumn("Commodity", disabled=True),
        "food": column.SelectboxColumn("Food", options=sorted(names)),
        "match": menu_column("Match", _CLOSENESS, required=True),
        "group": column.SelectboxColumn("Group in the basket", options=[*BASKET, NO_GROUP]),
        "edible_pct": column.NumberColumn("Edible (%)"),
        "unit": column.TextColumn("Sold by", disabled=True),
        "unit_g": column.NumberColumn("Which weighs (g)"),
    }
    # A correction changes other cells of its row, so the table starts again from what is in use.
    editor(space, "matches", shown, columns, apply, subject=shown)
    st.download_button(
        "Keep these matches", partial(matches_csv, in_use), "matches.csv", icon=":material/download:", on_click="ignore"
    )
    file = st.file_uploader("Use matches that you kept", TYPES, key=space.key("upload.matches"))
    if file and space.memory.get("matches_read") != file.file_id:
        kept = compute("matches", read_matches, file.getvalue(), name=file.name)
        space.apply(lambda saved: surveys.with_corrections(saved, kept))
        space.memory["matches_read"] = file.file_id
        st.rerun()


def _corrected(rows: list[Row], old: Row, new: Row) -> list[CommodityMatch]:
    """A weight is for its own unit, and all else for all of a commodity's `rows`."""
    changes = {name: value for name, value in new.items() if value != old[name] and name != "unit_g"}
    if "food" in changes:  # another food brings its own group and edible share
        changes = dict.fromkeys(("code", "group", "generic", "edible_pct")) | changes
        changes["match"] = "same" if new["food"] else "none"
    edited = [(new if row is old else row) | changes for row in rows]
    return [CommodityMatch(**{name: value for name, value in row.items() if value is not None}) for row in edited]


def _composition(view: MarketView) -> None:
    space, asked, _ = view

    def apply(saved: Saved, table: FoodTable) -> Saved:
        return surveys.with_choices(saved, foods=table.foods)

    st.caption("A commodity takes the food of your table that has its name. The others keep USDA's composition.")
    table = use_upload(space, "foods", "Your own composition table", read_foods, apply)
    if table and table.notes:
        st.info(bullets(table.notes), title="How it was read")
    if asked.foods:
        used = {row.food for row in matches_in_use(asked)} & {food.name for food in asked.foods}
        st.success(md(f"{len(used):,} of your {len(asked.foods):,} foods are in use. Choose others under Matches."))
        st.button("Go back to USDA's composition", on_click=space.act, args=(partial(surveys.with_choices, foods=()),))


def _people(view: MarketView) -> None:
    people.table_editor(view.workspace, view.asked.household)
    people.upload(view.workspace, view.asked.household)
