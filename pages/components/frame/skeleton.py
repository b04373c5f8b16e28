"""The one skeleton of all planning pages: controls, the finding, the ratio chart, then tabs."""

from collections.abc import Callable, Mapping

import streamlit as st

from model.saved.results import is_about_household, study_warnings

from ..display.content import md, presenting
from ..display.errors import boundary
from ..panels import data, mathematics, menu, methods, my_diet, people, what_if, why
from ..panels.common import Panel, show_notices
from ..state.workspace import View, Workspace, workspace
from . import household_result, result, sharing, shell

_SHARED: dict[str, Panel] = {
    "Nutrients": menu.nutrients,
    "Methods": methods.side_by_side,
    "Why": why.panel,
    "What if": what_if.panel,
    "My diet": my_diet.panel,
    "Data": data.panel,
}
_PERSONAL = ("Nutrients", "Methods", "Why", "My diet")  # in a household, these are about one person


def planning_page(
    kind: str,
    controls: Callable[[Workspace], None],
    first: Mapping[str, Panel],
    last: Mapping[str, Panel],
    replaced: Mapping[str, Panel | None] | None = None,
    below: Panel | None = None,
) -> None:
    """`first` and `last` are the page's own tabs, around the shared ones; `replaced` swaps or drops shared ones.

    `below` stands under the result.
    """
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
            view = _result(space)
            if below:
                with boundary("remarks"):
                    below(view)
            for warning in study_warnings(space.saved, view.plan):
                st.warning(md(warning))
        with tools:
            sharing.toolbar(view)
        if presenting():
            household_result.show_menu(view)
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
                    if title in _PERSONAL:
                        _whose(space)
                    panel(view)
        with st.expander("The mathematics", key=space.key("mathematics"), on_change="rerun") as fold:
            if fold.open:
                mathematics.panel(view)


def _result(space: Workspace) -> View:
    saved, space.outcome = space.saved, None
    if saved.household and is_about_household(saved) and not saved.menu:
        return household_result.solve_and_show(space, saved.household)
    return result.solve_and_show(space)


def _whose(space: Workspace) -> None:
    if (household := space.saved.household) and len(household.people) > 1:
        people.picker(space, household, "tab_person", "This tab is about the diet of", width=260)
