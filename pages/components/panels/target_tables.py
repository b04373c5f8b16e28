"""The editable tables of targets, and of limits on groups and shares."""

import streamlit as st
from streamlit import column_config as column

from model import InputError, Limit, Target
from model.domain import words
from model.domain.limits import LISTED_KINDS
from model.domain.nutrients import COST
from model.saved import edits

from ..state.workspace import View
from ..widgets.editor import Row, build_all, editor, menu_column
from . import people
from .common import result_line

_PENALISED = {"both": "Both ways", "shortfall": "Shortfall only", "excess": "Excess only"}


def targets(view: View) -> None:
    space, scenario, _ = view
    _whose(view, "targets")
    current = {row.nutrient: row for row in edits.targets_of(space.saved)}
    keys = dict.fromkeys([*current, *scenario.nutrient_keys(), COST])
    each = {COST: ", each"} if space.saved.household else {}
    columns = {
        "nutrient": menu_column(
            "Nutrient",
            {key: words.heading(key, scenario.currency) + each.get(key, "") for key in keys},
            width="medium",
        ),
        "target": column.NumberColumn("Aim at"),
        "min": column.NumberColumn("At least"),
        "max": column.NumberColumn("At most"),
        "penalise": menu_column("Missing the aim counts", _PENALISED, default="both"),
        "weight": column.NumberColumn("Weight", default=1),
        "priority": column.NumberColumn("Priority", default=1, step=1),
        "hard": column.CheckboxColumn("Always hard", default=False),
    }

    def target_of(row: Row) -> Target:
        return Target(**row | {"per_kg": row["nutrient"] in current and current[row["nutrient"]].per_kg})

    st.caption(
        "Amounts are for a day. Least-cost methods keep “at least” and “at most” as hard limits. Goal methods keep "
        "them hard in a row with an aim or marked “always hard”; elsewhere they become goals."
    )
    rows = [row.model_dump(include=set(columns)) for row in current.values()]
    editor(
        space,
        "targets_table",
        rows,
        columns,
        lambda s, typed: edits.with_targets(s, build_all(target_of, typed, "nutrient", "Targets")),
        growing=True,
    )
    result_line(view)
    _back_to_computed(view, "targets")


def limits(view: View) -> None:
    space, scenario, _ = view
    _whose(view, "limits")
    current = edits.limits_of(space.saved)
    offered = [(key, name) for key, kind in LISTED_KINDS.items() for name in kind.names(scenario)]
    subjects = [*((limit.kind, limit.name) for limit in current), *offered]
    labels = {(kind, name): LISTED_KINDS[kind].heading(name) for kind, name in subjects}
    by_label = {label: subject for subject, label in labels.items()}
    columns = {
        "subject": column.SelectboxColumn("Limit on", options=list(by_label), width="large"),
        "min": column.NumberColumn("At least"),
        "max": column.NumberColumn("At most"),
    }

    def limit_of(row: Row) -> Limit:
        if row["subject"] not in by_label:
            raise InputError(f"“{row['subject']}” is no longer in the food table.")
        kind, name = by_label[row["subject"]]
        return Limit(kind=kind, name=name, min=row["min"], max=row["max"])

    st.caption("These limits are hard in every method. To limit a group, first give its foods that group's name.")
    rows = [{"subject": labels[limit.kind, limit.name], "min": limit.min, "max": limit.max} for limit in current]
    editor(
        space,
        "limits_table",
        rows,
        columns,
        lambda s, typed: edits.with_limits(s, build_all(limit_of, typed, "subject", "Limits")),
        growing=True,
    )
    result_line(view)
    _back_to_computed(view, "limits")


def _whose(view: View, what: str) -> None:
    if (household := view.workspace.saved.household) and len(household.people) > 1:
        people.picker(view.workspace, household, "table_person", f"These are the {what} of", width=260)


def _back_to_computed(view: View, field: str) -> None:
    space = view.workspace
    if space.saved.household and getattr(space.saved.household.people[space.saved.person], field):
        st.button(
            f"Undo all edits to this person's {field}",
            on_click=space.act,
            args=(lambda s: edits.with_person(s, **{field: ()}),),
        )
