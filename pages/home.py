"""What the tool is, and each study's finding."""

import streamlit as st

from model.report.finding import finding
from model.studies import STUDIES
from pages.components.display.content import md
from pages.components.display.errors import boundary
from pages.components.frame import sharing, shell
from pages.components.state.computing import solved

with shell.page():
    sharing.follow_link("home")
    st.title("Platewise", anchor=False)
    with st.container(key="finding"):
        st.markdown(
            "Plan a diet that meets its targets, see why it looks the way it does, and try what a change would cost."
        )
    st.markdown(
        "Platewise finds diets by linear and goal programming. Start from one of the published studies, each "
        "solved afresh and checked against its paper, or plan for your own people with your own foods and prices."
    )
    places = {}
    with st.grid(2, min_column_width=320, border=True):
        for key, study in STUDIES.items():
            with st.container(key=f"card_{key}", height="stretch"):
                st.caption(study.question)
                places[key] = st.container(height="stretch")
                st.page_link(
                    shell.script(key), label=study.title, icon=":material/arrow_forward:", icon_position="right"
                )
        with st.container(height="stretch"):
            st.caption("Your own people, foods and prices")
            st.markdown("Everyday foods with real prices, targets for each member of a household, and a shopping list.")
            st.page_link(
                shell.script("planner"), label="Planner", icon=":material/arrow_forward:", icon_position="right"
            )
        with st.container(height="stretch"):
            st.caption("What does a nutritious diet cost, where and when?")
            st.markdown("Upload a price survey to see the cost by market and month, who can afford it, and what helps.")
            st.page_link(
                shell.script("markets"), label="Markets", icon=":material/arrow_forward:", icon_position="right"
            )
    with st.container(), boundary("open"):
        sharing.open_file("home")
    # A plan of several days takes longest, so it comes last.
    for key in sorted(STUDIES, key=lambda key: len(STUDIES[key].scenario().day_numbers)):
        with places[key], boundary(key):
            scenario = STUDIES[key].scenario()
            st.markdown(f"**{md(finding(scenario, solved(f'home.{key}', scenario)))}**")
