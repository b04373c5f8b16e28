"""An editable table tied to the workspace.

Streamlit's editor loses edits if its output is fed back as its input. So it keeps the rows it started from, and
starts again only when something else has changed them.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from model import InputError
from model.saved import Saved

from ..display.content import table_height
from ..display.errors import show_problems
from ..state.workspace import Workspace

T = TypeVar("T")
Row = dict[str, Any]
_DTYPES = {"number": "float64", "checkbox": "boolean"}


@dataclass
class _State:
    revision: int
    columns: Mapping[str, Any]  # as at the start: any change to them would wipe the edits
    start: list[Row]
    typed: list[Row]
    stands_for: list[Row] | None  # the workspace's rows behind what is shown; None just after an accepted edit
    refused: bool
    subject: object


def editor(
    space: Workspace,
    name: str,
    rows: list[Row],
    columns: Mapping[str, Any],
    apply: Callable[[Saved, list[Row]], Saved],
    *,
    growing: bool = False,
    subject: object = None,
) -> None:
    """`columns` gives each shown field its st.column_config; the first names the row. `apply` gets all rows.

    The editor starts again when its `subject` changes, which lets its columns follow.
    """
    state = _current(space, name, rows, columns, subject)
    key = space.key(f"{name}.{state.revision}")

    def changed() -> None:
        typed = state.typed = _edited(state.start, st.session_state[key], state.columns)
        space.edit(name, typed, lambda saved: apply(saved, typed), retry=False)
        state.refused = name in space.refused
        state.stands_for = rows if state.refused else None

    st.data_editor(
        _frame(state.start, state.columns),
        key=key,
        on_change=changed,
        column_config=dict(state.columns),
        num_rows="dynamic" if growing else "fixed",
        hide_index=True,
        height=table_height(len(state.start), 16),
        placeholder="",
    )
    if refused := space.refused.get(name):
        show_problems(refused.problems)


def _current(space: Workspace, name: str, rows: list[Row], columns: Mapping[str, Any], subject: object) -> _State:
    """The editor's state, started afresh if the workspace has moved on or the editor was off screen."""
    state: _State | None = space.memory.get(name)
    first, refused = next(iter(columns)), name in space.refused
    if state and state.stands_for is None and [row[first] for row in state.typed] == [row[first] for row in rows]:
        state.stands_for = rows
    in_step = state and state.stands_for == rows and state.refused == refused and state.subject == subject
    if state and in_step and space.key(f"{name}.{state.revision}") in st.session_state:
        return state
    start = _carried_over(state.typed, state.stands_for or [], rows, first) if state and refused else rows
    state = space.memory[name] = _State(
        state.revision + 1 if state else 0, columns, start, start, rows, refused, subject
    )
    return state


def _carried_over(typed: list[Row], before: list[Row], now: list[Row], naming: str) -> list[Row]:
    """Refused rows, brought up to date in the cells that something else has changed since."""
    old, new = ({row[naming]: row for row in rows} for rows in (before, now))
    changes = {name: {k: v for k, v in new[name].items() if v != old[name].get(k)} for name in old.keys() & new.keys()}
    return [row | changes.get(row[naming], {}) for row in typed] + [new[name] for name in new if name not in old]


def menu_column(title: str, labels: Mapping[str, str], **options: Any) -> Any:
    """A column that offers keys under their labels."""
    return st.column_config.SelectboxColumn(
        title, options=list(labels), format_func=lambda key: labels[str(key)], **options
    )


def _frame(rows: list[Row], columns: Mapping[str, Any]) -> pd.DataFrame:
    """Typed by column, so that an empty one is still editable."""
    return pd.DataFrame(
        {
            field: pd.Series(
                [row.get(field) for row in rows], dtype=_DTYPES.get(config["type_config"]["type"], "string")
            )
            for field, config in columns.items()
        }
    )


def _edited(start: list[Row], edits: Mapping[str, Any], columns: Mapping[str, Any]) -> list[Row]:
    changed = {int(index): cells for index, cells in edits["edited_rows"].items()}
    rows = [row | changed.get(i, {}) for i, row in enumerate(start) if i not in edits["deleted_rows"]]
    defaults = {field: config.get("default") for field, config in columns.items()}
    added = [defaults | {k: v for k, v in row.items() if k in columns} for row in edits["added_rows"]]
    return rows + [row for row in added if row != defaults]


def build_all(build: Callable[[Row], T], rows: list[Row], naming: str, table: str) -> list[T]:
    """An object a row, or one error with the problems of all rows."""
    built: list[T] = []
    problems: list[str] = []
    for number, row in enumerate(rows, 1):
        try:
            if not row.get(naming):
                raise InputError(f"{table}, row {number}: fill in the first column.")
            built.append(build(row))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return built
