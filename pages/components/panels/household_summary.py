"""A household's result at a glance, and the offer of the best that a small budget buys."""

import streamlit as st

from model.domain import words
from model.planner import HouseholdPlan
from model.report import charts
from model.report import household as report
from model.report.people_chart import LEGEND, people_chart
from model.saved import edits

from ..display.content import chart, figures, md, points, presenting, say
from ..state.workspace import Workspace

_NOT_COVERED = "The budget does not cover these diets, which also keep the limits on food groups and variety. "


def panel(space: Workspace, result: HouseholdPlan) -> None:
    with st.container(key="finding"):
        say(report.finding(result))
    _offer(space, result)
    figures(report.key_figures(result))
    caveat = _NOT_COVERED if result.is_over_budget else ""
    if len(result.members) == 1:
        _, scenario, plan = result.members[0]
        chart(charts.ratio_chart(scenario, plan), "ratios")
        st.caption(md(caveat + report.quality(result)))
    elif len(result.without_diet) < len(result.members):
        chart(people_chart(result.members), "people")
        st.caption(md(f"{caveat}{LEGEND} {report.quality(result)}"))
    if warnings := report.warnings(result):
        st.warning(points(warnings))
    if (remarks := report.remarks(result)) and not presenting():
        with st.expander("Notes on the data", type="compact"):
            st.caption(points(remarks))


def _offer(space: Workspace, result: HouseholdPlan) -> None:
    def share(wanted: bool) -> None:
        space.act(lambda saved: edits.with_household(saved, share_shortfall=wanted))

    asked = space.saved.household is not None and space.saved.household.share_shortfall
    if result.is_over_budget and not asked:
        label = f"Show the best that {words.money(result.budget or 0.0, result.currency)} buys"
        st.button(md(label), type="primary", on_click=share, args=(True,))
    elif result.shared and not presenting():
        st.button("Back to the adequate diets", type="tertiary", icon=":material/undo:", on_click=share, args=(False,))
