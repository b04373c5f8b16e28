"""The one skeleton of all planning pages: controls, the finding, the ratio chart, then tabs."""

from collections.abc import Callable, Mapping

import streamlit as st

from model.saved.results import study_warnings

from ..display.content import md, presenting
from ..display.errors import boundary
from ..panels import data, mathematics, menu, methods, my_diet, what_if, why
from ..panels.common import Panel, show_notices
from ..state.workspace import Workspace, workspace
from . import result, sharing, shell

_SHARED: dict[str, Panel] = {
    "Nutrients": menu.nutrients,
    "Methods": methods.side_by_side,
    "Why": why.panel,
    "What if": what_if.panel,
    "My diet": my_diet.panel,
    "Data": data.panel,
}


def planning_page(
    kind: str,
    controls: Callable[[Workspace], None],
    first: Mapping[str, Panel],
    last: Mapping[str, Panel],
    replaced: Mapping[str, Panel | None] | None = None,
) -> None:
    """`first` and `last` are the page's own tabs, around the shared ones; `replaced` swaps or drops shared ones."""
    with shell.page():
        messages = st.container()
        with messages:
            sharing.follow_link(kind)
        space = workspace(kind)
        sharing.mirror_in_address(space)
        with st.sidebar, boundary("controls"):
            controls(space)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(shell.TITLES[kind], anchor=False)
            tools = st.container(horizontal=True, width="content", key="tools")
        with st.container(key="result"):
            show_notices(space)
            view = result.solve_and_show(space)
            for warning in study_warnings(space.saved, view.plan):
                st.warning(md(warning))
        with tools:
            sharing.toolbar(view)
        if presenting():
            result.show_menu(view)
            return
        panels = {
            title: panel
            for title, panel in (dict(first) | _SHARED | dict(replaced or {}) | dict(last)).items()
            if panel
        }
        for (title, panel), tab in zip(
            panels.items(), st.tabs(list(panels), key=space.key("tab"), on_change="rerun"), strict=True
        ):
            if tab.open:
                with tab, boundary(title):
                    panel(view)
        with st.expander("The mathematics", key=space.key("mathematics"), on_change="rerun") as fold:
            if fold.open:
                mathematics.panel(view)
