"""The one skeleton of all pages that solve: controls, the toolbar, the finding with its chart, then tabs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Protocol, TypeVar

import streamlit as st

from model.planner import Household
from model.saved.results import Result, is_about_household, study_warnings
from model.studies import STUDIES

from ..display.adding import trail
from ..display.content import md, presenting
from ..display.errors import boundary
from ..panels import data, mathematics, menu, methods, my_diet, people, what_if, why
from ..panels.common import Panel, sections, show_notices
from ..state import echo
from ..state.computing import begin_solving
from ..state.shared_people import share_people
from ..state.workspace import View, Workspace, workspace
from ..widgets import questions as asking
from ..widgets.questions import Questions
from . import household_result, result, sharing, shell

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
    questions: Questions | None = None,
    head_start: Callable[[Workspace], None] | None = None,
) -> None:
    """`first_screen` solves, shows the finding, and gives the view that the tabs get.

    In a presentation, `presented` takes the place of the tabs and the `foot`. A study brings its own `questions`.
    `head_start` sets the solver going while the controls are drawn.
    """
    with shell.page():
        messages = st.container()
        with messages:
            sharing.follow_link(kind)
        space = workspace(kind)
        share_people(space)
        echo.begin_run()
        if head_start:
            head_start(space)
        with st.sidebar, boundary("controls"):
            controls(space)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.title(shell.TITLES[kind], anchor=False)
            tools = st.container(horizontal=True, width="content", key="tools")
        with st.container(key="result"):
            if kind in STUDIES and not (presenting() or space.saved.menus):
                st.caption(STUDIES[kind].summary)
            with boundary("questions"):
                asking.show(space, questions or asking.of_study(kind))
            echo.send()
            show_notices(space)
            view = first_screen(space)
        sharing.mirror_in_address(space)  # after the result, which the visitor is waiting for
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
    questions: Questions | None = None,
) -> None:
    """A page about one `Scenario`, or a household's.

    `first` are the page's own parts of the Menu tab, and `last` its own tabs. `replaced` swaps or drops shared panels;
    one under a new title joins the other diets. `below` stands under the result.
    """
    own = dict(replaced or {})

    def chosen(shared: Mapping[str, Panel | None]) -> dict[str, Panel]:
        panels = {title: own.pop(title, panel) for title, panel in shared.items()}
        return {title: partial(_personal, x) if title in _PERSONAL else x for title, x in panels.items() if x}

    eaten = dict(first) | chosen({"Nutrients": menu.nutrients})
    analyses, inputs = chosen({"Why": why.panel, "What if": what_if.panel}), chosen({"Data": data.panel})
    others = chosen(dict(own) | {"Methods": methods.side_by_side, "My diet": my_diet.panel})
    tabs: dict[str, Panel] = {
        "Menu": partial(sections, name="menu", parts=eaten),
        **analyses,
        "Other diets": partial(sections, name="others", parts=others),
        **inputs,
        **last,
    }
    screen = partial(_first_screen, below)
    solving_page(kind, controls, screen, tabs, household_result.show_menu, _mathematics, questions, _head_start)


def _first_screen(below: Panel | None, space: Workspace) -> View:
    view = _result(space)
    if below:
        with boundary("remarks"):
            below(view)
    for warning in study_warnings(space.saved, view.plan):
        st.warning(md(warning))
    return view


def _household(space: Workspace) -> Household | None:
    saved = space.saved
    return saved.household if is_about_household(saved) and not saved.menu else None


def _head_start(space: Workspace) -> None:
    if not _household(space):
        begin_solving("plan", space.scenario)


def _result(space: Workspace) -> View:
    space.outcome = None
    if household := _household(space):
        return household_result.solve_and_show(space, household)
    return result.solve_and_show(space)


def _personal(panel: Panel, view: View) -> None:
    space = view.workspace
    if (household := space.saved.household) and len(household.people) > 1:
        people.picker(space, household, "tab_person", "This tab is about the diet of", width=260)
        trail().name_person(household.people[space.saved.person].name)
    panel(view)


def _mathematics(view: View) -> None:
    with st.expander("The mathematics", key=view.workspace.key("mathematics"), on_change="rerun") as fold:
        if fold.open:
            mathematics.panel(view)
