"""The first screen: the finding, its figures and the ratio chart, or why there is no diet."""

import streamlit as st

from model import Plan
from model.domain import words
from model.domain.lowering import as_held
from model.domain.nutrients import COST
from model.domain.quality import oversized, plan_remarks
from model.planner import Member
from model.report import finding, tables
from model.saved import edits

from ..display.content import md, menu_grid, points, presenting, say
from ..display.errors import boundary, show_problems
from ..panels import glance, no_diet
from ..state.baseline import changed
from ..state.computing import solved
from ..state.workspace import View, Workspace

_CAP_G = 300


def solve_and_show(space: Workspace) -> View:
    scenario = space.scenario
    show_refusals(space)

    def preview(plan: Plan) -> None:
        say(f"{finding.finding(scenario, plan)} {finding.quality(scenario, plan)}")
        menu_grid(tables.week_grid(scenario, plan))

    # If the solve fails, the inputs must still be there to edit and to save.
    view = View(space, scenario, Plan("time_limit"))
    with boundary("result"):
        plan = space.saved.shown(solved("plan", scenario, preview))
        view = View(space, as_held(scenario, plan.lowered), plan)
        show_finding(view)
    return view


def show_refusals(space: Workspace) -> None:
    if space.refused:
        problems = dict.fromkeys(problem for edit in space.refused.values() for problem in edit.problems)
        show_problems(list(problems))
        st.caption("That change is not applied. Below is the result without it; correct it, or press Undo.")


def show_finding(view: View, whose: str = "") -> None:
    """`whose` names the person, where the diet is one of several."""
    space, scenario, plan = view
    text = finding.finding(scenario, plan)
    if whose:
        text = f"For {whose} alone: {words.lowered(text) if text.startswith(('A ', 'No ')) else text}"
    change = changed(space, space.outcome or Member(whose, scenario, plan), whose or None)
    glance.headline(space, text, change)
    if not plan.found:
        with st.empty().container():  # clears the last plan's figures while the repairs are worked out
            no_diet.panel(view)
        return
    with st.container():
        glance.key_figures(finding.key_figures(scenario, plan), change, whose)
        glance.diet(space, scenario, plan, change)
        _notes(view)


def _notes(view: View) -> None:
    space, scenario, plan = view
    household = space.saved.household
    is_each = household and len(household.people) > 1 and scenario.target_for(COST)
    each = "The budget is for each person. " if is_each else ""
    mean = "Bars show the daily mean. " if len(scenario.day_numbers) > 1 else ""
    st.caption(md(f"{each}{mean}{finding.quality(scenario, plan)}"))
    if warnings := finding.warnings(scenario, plan):
        st.warning(points(warnings))
    if remarks := plan_remarks(scenario, plan):
        with st.expander("Notes on the data", type="compact"):
            st.caption(points(remarks))
    if oversized(plan) and not presenting():
        st.button(
            f"Cap every food without a maximum at {_CAP_G} g a day",
            on_click=space.act,
            args=(lambda saved: edits.with_cap(saved, _CAP_G),),
        )
