"""Controls that show a value of the workspace and change it. The workspace is the only truth."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from model.saved import Saved
from model.saved.edits import Edited

from ..state.echo import tied
from ..state.workspace import Workspace

T = TypeVar("T")
Apply = Callable[[Saved, Any], Saved | Edited]


def linked(space: Workspace, name: str, value: Any, apply: Apply) -> dict[str, Any]:
    """The arguments that tie any Streamlit widget to the workspace."""
    shown = space.refused[name].typed if name in space.refused else value
    return tied(space.key(name), shown, partial(_edit, space, name, apply))


def _edit(space: Workspace, name: str, apply: Apply, typed: Any) -> None:
    space.edit(name, typed, lambda saved: apply(saved, typed))


def number(space: Workspace, name: str, label: str, value: float | None, apply: Apply, **options: Any) -> None:
    """No bounds are set on the field: the model refuses a bad value in words."""
    for option, usual in {"step": _step(value), "format": "%g", "placeholder": "None"}.items():
        options.setdefault(option, usual)
    st.number_input(label, value=None, **options, **linked(space, name, None if value is None else float(value), apply))


def slider(
    space: Workspace, name: str, label: str, value: float | None, apply: Apply, span: tuple[float, float], step: float
) -> None:
    """A `number` with a slider under it. What is typed stays exact, and may lie outside the slider's span."""
    number(space, name, label, value, apply, step=step)
    if value is None:
        return
    low, high = map(float, span)
    link = tied(space.key(f"{name}.slider"), float(min(max(value, low), high)), partial(_edit, space, name, apply))
    st.slider(f"{label}, slider", low, high, step=step, format="%g", label_visibility="collapsed", **link)


def count(space: Workspace, name: str, label: str, value: int | None, apply: Apply, **options: Any) -> None:
    options.setdefault("placeholder", "None")
    st.number_input(label, value=None, step=1, **options, **linked(space, name, value, apply))


def choice(
    space: Workspace, name: str, label: str, value: T, options: Mapping[T, str], apply: Apply, **more: Any
) -> None:
    st.selectbox(label, list(options), format_func=options.__getitem__, **more, **linked(space, name, value, apply))


def switch(space: Workspace, name: str, label: str, value: bool, apply: Apply, help: str | None = None) -> None:
    st.toggle(label, help=help, **linked(space, name, value, apply))


def several(
    space: Workspace, name: str, label: str, chosen: Sequence[str], options: Sequence[str], apply: Apply, **more: Any
) -> None:
    # In the order of picking, so that the chips do not jump about.
    before = [option for option in st.session_state.get(space.key(name), ()) if option in chosen]
    value = before + [option for option in chosen if option not in before]
    more.setdefault("placeholder", "None")
    st.multiselect(label, options, select_all=False, **more, **linked(space, name, value, apply))


def pick(space: Workspace, name: str, label: str, options: Mapping[T, str], **more: Any) -> T:
    """A choice of what to look at. It changes no scenario, and is remembered while its panel is closed."""
    key = space.key(name)
    if key in st.session_state and st.session_state[key] not in options:
        del st.session_state[key]
    chosen: T = st.selectbox(
        label, list(options), format_func=options.__getitem__, key=key, persist_state="session", **more
    )
    return chosen


def _step(value: float | None) -> float:
    return next(
        (step for above, step in ((2000, 100.0), (500, 50.0), (100, 10.0), (5, 1.0)) if (value or 10) >= above), 0.1
    )
