"""Published against computed, with what a reader must know about each paper."""

import streamlit as st

from model.report import charts, published, tables
from model.studies import STUDIES, load_study

from ..display.content import bullets, chart, heading, md, say, table
from ..state.workspace import View
from .methods import solve_all


def panel(view: View) -> None:
    kind = view.workspace.saved.kind
    computed = solve_all("published", {preset: load_study(kind, preset) for preset in published.PRESETS[kind]})
    heading("Published against computed")
    st.caption("On the study's own data and settings, whatever you have changed on this page.")
    if kind == "toddler":
        say(published.toddler_text(computed))
        table(published.toddler_table(computed))
        menus = published.toddler_menus(computed)
        chart(charts.ratios_side_by_side(menus), "published")
        table(tables.foods_side_by_side(menus))
    elif kind == "india":
        say(published.india_text(computed))
        table(published.india_table())
    else:
        table((published.dialysis_table if kind == "dialysis" else published.student_table)(computed))
    heading("What to know about this study")
    st.markdown(bullets(STUDIES[kind].caveats))
    st.caption(md(f"Source: {STUDIES[kind].source}"))
