"""The plan itself: its menu, and its nutrients."""

import streamlit as st

from model.report import charts, tables

from ..display.content import chart, heading, table
from ..state.workspace import View
from .common import needs_plan


@needs_plan
def menu(view: View) -> None:
    table(tables.menu_table(view.scenario, view.plan))


@needs_plan
def nutrients(view: View) -> None:
    _, scenario, plan = view
    table(tables.nutrient_table(scenario, plan))
    st.caption("“Known for” is the share of the diet, by weight, whose value is known. An unknown value adds nothing.")
    table(tables.limit_table(scenario, plan))
    heading("Which foods supply each nutrient")
    st.caption("Percent of the day's total; each column adds up to 100.")
    chart(charts.sources_chart(scenario, plan), "sources")
