"""Two to four kept scenarios, side by side."""

from functools import partial

import streamlit as st

from model import Plan
from model.analysis.differences import differences
from model.domain import words
from model.export import COMPARISON_FORMATS, comparison_contents, export_comparison
from model.export.changes import from_baseline
from model.export.household_comparison import input_differences
from model.export.markets import readings_of
from model.export.menus import reading_of
from model.markets import MarketCosts
from model.planner import HouseholdPlan
from model.report import charts, finding, household, tables
from model.report.change import change
from model.report.document import Results
from model.report.markets import reading
from model.report.markets.comparison import side_by_side
from model.report.menus import comparison as menus_compared
from model.report.menus import reading as menus
from model.report.people_chart import LEGEND, compared_members, people_chart, telling_nutrients
from model.saved import Saved
from model.saved.results import Result, as_household, held
from model.saved.starts import fresh
from model.studies import STUDIES
from pages.components.display.adding import trail
from pages.components.display.content import chart, heading, md, presenting, say, section, table
from pages.components.frame import arranging, sharing, shell
from pages.components.panels import glance
from pages.components.state.computing import solved
from pages.components.state.workspace import open_in_workspace

EXAMPLE = next(study for study in STUDIES.values() if study.example)
MOST_DIFFERENCES, MOST_FOODS, MOST_NUTRIENTS = 300, 10, 12
CHART_SHARE = 0.56
Chosen = dict[str, tuple[Saved, Result]]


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


def export_tools(chosen: Chosen) -> None:
    file, contents = partial(export_comparison, chosen), partial(comparison_contents, chosen)
    exports = arranging.Exports("compare", "platewise-comparison", COMPARISON_FORMATS, file, contents)
    arranging.dialog_if_open(exports)
    with st.popover("Export", icon=":material/download:", key="compare.tool.Export", on_change="rerun"):
        arranging.export_tool(exports, "compare.tool.Export")


def forget(name: str) -> None:
    sharing.kept().pop(name, None)


def lead(name: str) -> None:
    st.session_state["compared"] = [name, *(other for other in st.session_state["compared"] if other != name)]


def finding_of(saved: Saved, result: Result) -> str:
    if saved.menus:
        return menus.finding(reading_of(saved, result))
    if isinstance(result, MarketCosts):
        return reading.finding(reading.Reading.of(saved.assessment(), result))
    if isinstance(result, HouseholdPlan):
        return household.finding(result)
    return finding.finding(held(saved, result), result)


def cards(chosen: Chosen) -> None:
    with st.grid(len(chosen), min_column_width=220, border=True):
        for i, (name, (saved, plan)) in enumerate(chosen.items()):
            with st.container(key=f"card_{i}", height="stretch", gap="xsmall"):
                st.markdown(f"**{md(name)}**")
                with st.container(height="stretch", gap="xsmall"):
                    say(finding_of(saved, plan))
                    if not i:
                        st.caption("The baseline: the others are measured from it.")
                    elif moved := change(*next(iter(chosen.values())), saved, plan):
                        st.caption(md(moved.sentence))
                if len(sharing.kept()) > 1 and not presenting():
                    with st.container(horizontal=True, gap="xsmall"):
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
                        if i:
                            st.button("Set as baseline", key=f"lead.{i}", type="tertiary", on_click=lead, args=(name,))


def households(chosen: Chosen) -> None:
    """Where any result is a household's, every column is about all of its people."""
    named = {
        name: (saved, as_household(saved, plan))
        for name, (saved, plan) in chosen.items()
        if not isinstance(plan, MarketCosts)
    }
    results = {name: result for name, (_, result) in named.items()}
    members = compared_members(results)
    shown, folded = telling_nutrients(members, MOST_NUTRIENTS)
    left, right = glance.side_by_side(CHART_SHARE)
    if shown:
        with left:
            chart(people_chart(members, shown), "compare.people")
            st.caption(LEGEND)
    with right, st.container(key="food"):
        foods = tables.foods_side_by_side({name: result.pooled() for name, result in results.items()})
        table(foods, MOST_FOODS)
        st.caption("Everyone's food together.")
    if folded:
        with st.expander(words.counted(len(folded), "more nutrient"), type="compact"):
            chart(people_chart(members, folded), "compare.other_people")
    table(household.side_by_side(results), most_rows=40)
    what_differs(list(chosen), input_differences(named))


def diets(results: Results) -> None:
    left, right = glance.side_by_side(CHART_SHARE)
    if any(plan.found for _, plan in results.values()):
        with left:
            chart(charts.ratios_side_by_side(results), "compare.ratios")
        with right, st.container(key="food"):
            table(tables.foods_side_by_side(results), MOST_FOODS)
    table(tables.side_by_side(results), most_rows=40)


def what_differs(names: list[str], inputs: dict[str, list[str]]) -> None:
    heading("What differs in the inputs")
    rows = list(inputs.items())
    columns = {name: {input: values[i] for input, values in rows[:MOST_DIFFERENCES]} for i, name in enumerate(names)}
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
    trail().subject, trail().origins = partial(words.listing, [f"“{name}”" for name in chosen]), list(chosen.values())
    with tools:
        is_one_kind = len({(saved.markets is None, saved.menus is None) for saved, _ in chosen.values()}) == 1
        if len(chosen) > 1 and is_one_kind and not presenting():
            export_tools(chosen)
        shell.present_button()
    if len(chosen) < 2:
        st.info("Choose at least two scenarios.")
    elif any(saved.menus for saved, _ in chosen.values()):
        cards(chosen)
        for part in menus_compared.side_by_side({name: reading_of(*pair) for name, pair in chosen.items()}):
            section(part, part.sheet)
    else:
        cards(chosen)
        trail().tell(" ".join(from_baseline(chosen)) if is_one_kind else "")
        results = {name: (held(saved, plan), plan) for name, (saved, plan) in chosen.items() if isinstance(plan, Plan)}
        if any(saved.markets for saved, _ in chosen.values()):
            for part in side_by_side(readings_of(chosen)):
                section(part, part.sheet)
        elif len(results) < len(chosen):
            households(chosen)
        else:
            diets(results)
            what_differs(list(results), differences([scenario for scenario, _ in results.values()]))
