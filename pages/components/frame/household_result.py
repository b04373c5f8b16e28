"""The first screen of a household: its finding, figures and people, with one click to a person's own diet."""

import streamlit as st

from model import Plan
from model.planner import Household, HouseholdPlan
from model.report import household as report

from ..display.content import md, table
from ..display.errors import boundary
from ..panels import household_summary
from ..state.households import household_plan
from ..state.workspace import View, Workspace
from . import result

_EVERYONE = -1


def solve_and_show(space: Workspace, household: Household) -> View:
    """The view is that of the person who is being edited; `space.outcome` is everyone's."""
    result.show_refusals(space)
    # If the solve fails, the inputs must still be there to edit and to save.
    view = View(space, space.scenario, Plan("time_limit"))
    if len(household.people) > 1:
        _whose(space, household)
    with boundary("result"):
        with st.container():
            space.outcome = outcome = household_plan(space, household)
        name, scenario, plan = outcome.members[space.saved.person]
        view = View(space, scenario, plan)
        if len(household.people) == 1 and not plan.found:
            result.show_finding(view)
        elif space.shows_everyone or len(household.people) == 1:
            household_summary.panel(space, outcome)
            _those_without(space, outcome)
        else:
            result.show_finding(view, whose=name)
            st.caption(md(f"Together: {report.finding(outcome)}"))
    return view


def _whose(space: Workspace, household: Household) -> None:
    key, names = space.key("whose"), {_EVERYONE: "The household"} | dict(enumerate(p.name for p in household.people))
    st.session_state[key] = _EVERYONE if space.shows_everyone else space.saved.person

    def chosen() -> None:
        _show(space, st.session_state[key])

    st.pills(
        "Whose diet",
        list(names),
        format_func=lambda index: md(names[index]),
        required=True,
        key=key,
        on_change=chosen,
        label_visibility="collapsed",
    )


def _show(space: Workspace, index: int) -> None:
    space.one_person = index != _EVERYONE
    if space.one_person and index != space.saved.person:
        space.act(lambda saved: saved.replace(person=index))


def _those_without(space: Workspace, outcome: HouseholdPlan) -> None:
    with st.container(horizontal=True):
        for index, (name, _, plan) in enumerate(outcome.members):
            if not plan.found:
                st.button(md(f"Why {name} has no diet"), key=f"why.{index}", on_click=_show, args=(space, index))


def show_menu(view: View) -> None:
    """What a presentation adds to the first screen: each person's share of the food."""
    space = view.workspace
    if space.outcome and space.shows_everyone:
        table(report.foods_table(space.outcome), most_rows=60)
