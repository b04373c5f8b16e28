"""Two to four kept scenarios, side by side."""

import streamlit as st

from model import Plan
from model.analysis.differences import differences
from model.export import COMPARISON_FORMATS, export_comparison
from model.report import finding, tables
from model.report.document import Results
from model.saved import Saved
from model.saved.starts import fresh
from model.studies import STUDIES
from pages.components.display.content import heading, md, presenting, say, table
from pages.components.frame import sharing, shell
from pages.components.panels.methods import show_results
from pages.components.state.computing import in_worker, solved
from pages.components.state.workspace import open_in_workspace

EXAMPLE = next(study for study in STUDIES.values() if study.example)
MOST_DIFFERENCES = 300
Chosen = dict[str, tuple[Saved, Plan]]


def example() -> Chosen:
    scenarios = {name: fresh(EXAMPLE.key, preset) for name, preset in EXAMPLE.example.items()}
    return {name: (saved, solved(f"example.{name}", saved.scenario)) for name, saved in scenarios.items()}


def choose() -> Chosen:
    kept = sharing.kept()
    if len(kept) < 2:
        st.info(
            f"Press “Keep” on any page to compare your own scenarios; you have kept {len(kept)} of the two "
            f"needed. Until then, here is an example from the page “{EXAMPLE.title}”."
        )
        return example()
    names = [name for name in st.session_state.get("compared", ()) if name in kept]
    if st.session_state.get("compared_among") != list(kept):
        st.session_state["compared_among"], names = list(kept), list(kept)[-4:]
    st.session_state["compared"] = names
    if not presenting():
        names = st.multiselect(
            "Scenarios (two to four)", list(kept), max_selections=4, key="compared", persist_state="session"
        )
    return {name: kept[name] for name in names}


def forget(name: str) -> None:
    sharing.kept().pop(name, None)


def cards(chosen: Chosen) -> None:
    with st.grid(len(chosen), min_column_width=220, border=True):
        for i, (name, (saved, plan)) in enumerate(chosen.items()):
            with st.container(key=f"card_{i}", height="stretch"):
                st.markdown(f"**{md(name)}**")
                with st.container(height="stretch"):
                    say(finding.finding(saved.problem(), plan))
                if len(sharing.kept()) > 1 and not presenting():
                    with st.container(horizontal=True):
                        if st.button("Open", key=f"reopen.{i}", type="tertiary", icon=":material/edit:"):
                            open_in_workspace(saved)
                            st.switch_page(shell.script(saved.kind))
                        st.button(
                            "Remove",
                            key=f"remove.{i}",
                            type="tertiary",
                            icon=":material/delete:",
                            on_click=forget,
                            args=(name,),
                        )


def what_differs(results: Results) -> None:
    heading("What differs in the inputs")
    rows = list(differences([scenario for scenario, _ in results.values()]).items())
    columns = {name: {input: values[i] for input, values in rows[:MOST_DIFFERENCES]} for i, name in enumerate(results)}
    table(tables.labelled_rows(columns, "Input"), most_rows=14)
    if not rows or len(rows) > MOST_DIFFERENCES:
        st.caption(
            f"The first {MOST_DIFFERENCES} of {len(rows):,} differences."
            if rows
            else "Nothing: the inputs are the same."
        )


with shell.page():
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title("Compare", anchor=False)
        tools = st.container(horizontal=True, width="content")
    chosen = choose()
    with tools:
        if len(chosen) > 1 and not presenting():
            with st.popover("Export", icon=":material/download:"):
                sharing.downloads(
                    COMPARISON_FORMATS,
                    "platewise-comparison",
                    lambda format: in_worker(export_comparison, chosen, format),
                )
        shell.present_button()
    if len(chosen) < 2:
        st.info("Choose at least two scenarios.")
    else:
        results = {name: (saved.problem(), plan) for name, (saved, plan) in chosen.items()}
        cards(chosen)
        show_results(results, "compare")
        what_differs(results)
