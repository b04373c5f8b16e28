"""The plan itself: its menu, and its nutrients."""

import streamlit as st

from model.report import charts, tables

from ..display.content import chart, heading, table
from ..state.workspace import View
from .common import needs_plan

_NARROW = 5  # columns that fit beside the chart


@needs_plan
def menu(view: View) -> None:
    _, scenario, plan = view
    rows = tables.menu_table(scenario, plan)
    left, right = st.columns([3, 2]) if len(rows.columns) <= _NARROW else (st.container(), st.container())
    with left:
        table(rows)
    with right:
        chart(charts.menu_chart(scenario, plan), "menu")


@needs_plan
def nutrients(view: View) -> None:
    _, scenario, plan = view
    table(tables.nutrient_table(scenario, plan))
    st.caption("“Known for” is the share of the diet, by weight, whose value is known. An unknown value adds nothing.")
    table(tables.limit_table(scenario, plan))
    heading("Which foods supply each nutrient")
    st.caption("Percent of the day's total; each column adds up to 100.")
    chart(charts.sources_chart(scenario, plan), "sources")
