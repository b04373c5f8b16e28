"""Telling what a visitor entered from what their browser has not yet heard of.

A browser sends every control's value with every click. If it clicks before the last answer arrives, the controls that
the page has just changed come back with their old values, which Streamlit reports as new entries. So a hidden field
counts the page's changes, and the number that comes back says how many of them the browser had seen.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

_KEY = "echo"


@dataclass
class _Changes:
    count: int = 0  # as last sent
    is_due: bool = False
    replaced: dict[str, list[Any]] = field(default_factory=dict)  # by key, since the browser was last up to date

    @property
    def are_seen(self) -> bool:
        return str(self.count) == str(st.session_state.get(_KEY, self.count))


def _changes() -> _Changes:
    own: _Changes = st.session_state.setdefault("changes_sent", _Changes())
    return own


def tied(key: str, value: Any, entered: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments with which a control shows this value, and passes on what the visitor enters instead."""
    changes = _changes()
    if key not in st.session_state:
        st.session_state[key] = value
    elif st.session_state[key] != value:
        changes.replaced.setdefault(key, []).append(st.session_state[key])
        changes.is_due, st.session_state[key] = True, value

    def changed() -> None:
        if changes.are_seen or st.session_state[key] not in changes.replaced.get(key, ()):
            entered(st.session_state[key])

    return {"key": key, "on_change": changed}


def begin_run() -> None:
    if (changes := _changes()).are_seen and not changes.is_due:
        changes.replaced.clear()


def send() -> None:
    """After the controls that it is to cover, and before anything slow."""
    changes = _changes()
    if changes.is_due:
        changes.count, changes.is_due = changes.count + 1, False
    st.session_state[_KEY] = str(changes.count)
    st.text_input("Changes seen", key=_KEY)
