"""The one skeleton of all pages that solve: controls, the toolbar, the finding with its chart, then tabs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Protocol, TypeVar

import streamlit as st

from model.saved.results import Result, is_about_household, study_warnings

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


class Solved(Protocol):
    @property
    def result(self) -> Result | None:
        """What Keep and Export take; None if the solve failed."""


V = TypeVar("V", bound=Solved)


def solving_page(
    kind: str,
    controls: Callable[[Workspace], None],
    first_screen: Callable[[Workspace], V],
    tabs: Mapping[str, Callable[[V], None]],
    presented: Callable[[V], None],
    foot: Callable[[V], None] | None = None,
) -> None:
    """`first_screen` solves, shows the finding, and gives the view that the tabs get.

    In a presentation, `presented` takes the place of the tabs and the `foot`.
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
            view = first_screen(space)
        with tools:
            sharing.toolbar(space, view.result)
        if presenting():
            presented(view)
            return
        for (title, panel), tab in zip(
            tabs.items(), st.tabs(list(tabs), key=space.key("tab"), on_change="rerun"), strict=True
        ):
            if tab.open:
                with tab, boundary(title):
                    panel(view)
        if foot:
            foot(view)


def planning_page(
    kind: str,
    controls: Callable[[Workspace], None],
    first: Mapping[str, Panel],
    last: Mapping[str, Panel],
    replaced: Mapping[str, Panel | None] | None = None,
    below: Panel | None = None,
) -> None:
    """A page about one `Scenario`, or a household's.

    `first` and `last` are the page's own tabs, around the shared ones; `replaced` swaps or drops shared ones. `below`
    stands under the result.
    """
    tabs: dict[str, Panel] = {
        title: partial(_personal, panel) if title in _PERSONAL else panel
        for title, panel in (dict(first) | _SHARED | dict(replaced or {}) | dict(last)).items()
        if panel
    }
    solving_page(kind, controls, partial(_first_screen, below), tabs, household_result.show_menu, _mathematics)


def _first_screen(below: Panel | None, space: Workspace) -> View:
    view = _result(space)
    if below:
        with boundary("remarks"):
            below(view)
    for warning in study_warnings(space.saved, view.plan):
        st.warning(md(warning))
    return view


def _result(space: Workspace) -> View:
    saved, space.outcome = space.saved, None
    if saved.household and is_about_household(saved) and not saved.menu:
        return household_result.solve_and_show(space, saved.household)
    return result.solve_and_show(space)


def _personal(panel: Panel, view: View) -> None:
    space = view.workspace
    if (household := space.saved.household) and len(household.people) > 1:
        people.picker(space, household, "tab_person", "This tab is about the diet of", width=260)
    panel(view)


def _mathematics(view: View) -> None:
    with st.expander("The mathematics", key=view.workspace.key("mathematics"), on_change="rerun") as fold:
        if fold.open:
            mathematics.panel(view)
