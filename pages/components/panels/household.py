"""The people of a household, what their diets cost, and the week's shopping."""

import pandas as pd
import streamlit as st
from streamlit import column_config as column

from model import Plan, Scenario
from model.analysis import cost_ladder
from model.domain import words
from model.planner import Household, Person, household_cost, shopping_list
from model.planner.household import COST_PERIODS, DAYS
from model.report import tables
from model.saved import Saved, edits

from ..display.content import bullets, figures, heading, md, say, table
from ..state.computing import compute, solved
from ..state.workspace import View, Workspace
from ..widgets import fields
from ..widgets.editor import Row, build_all, editor, menu_column
from . import menu

ACTIVITIES = {level: level.capitalize() for level in ("inactive", "low active", "active", "very active")}
SEXES = {"female": "Female", "male": "Male"}
_PEOPLE = {
    "name": column.TextColumn("Name"),
    "age": column.NumberColumn("Age", default=30),
    "sex": menu_column("Sex", SEXES, default="female"),
    "weight_kg": column.NumberColumn("Weight (kg)"),
    "height_cm": column.NumberColumn("Height (cm)"),
    "activity": menu_column("Activity", ACTIVITIES, default="low active"),
    "pregnancy_week": column.NumberColumn("Week of pregnancy", step=1),
    "lactation_month": column.NumberColumn("Month of breastfeeding", step=1),
}


def diet(view: View) -> None:
    """The menu, with what realism costs and what was assumed for this person."""
    space, scenario, plan = view
    menu.menu(view)
    if space.saved.household and plan.cost and scenario.method == "least-cost" and not scenario.schedule:
        _realism(scenario)
    if assumed := space.saved.assumptions():
        heading("What was assumed")
        st.markdown(bullets(assumed))


def _realism(scenario: Scenario) -> None:
    *_, free, realistic = compute("ladder", cost_ladder, scenario, keep_demands=True)
    if free.plan.cost and realistic.plan.cost and realistic.plan.cost > free.plan.cost * 1.005:
        heading("What realism costs")
        foods = [f"{words.grams(g)} of {food}" for food, g in tables.daily_amounts(free.scenario, free.plan).items()]
        say(
            "Without portions, group ranges and variety, the same targets cost "
            f"{words.money(free.plan.cost, scenario.currency)} a day, "
            f"so realism adds {words.money(realistic.plan.cost - free.plan.cost, scenario.currency)}. That diet is "
            f"{words.listing(foods, most=4)}."
        )


def panel(view: View) -> None:
    space, scenario, plan = view
    household, plans = space.saved.household, [plan]
    if household:
        _people(space, household)
        scenarios = space.saved.problems()
        plans = [plan if i == space.saved.person else solved(f"person.{i}", s) for i, s in enumerate(scenarios)]
        _costs(space, household, plans)
        names = [person.name for person in household.people]
        if len(names) > 1:
            heading("Each person's diet")
            results = dict(zip(names, zip(scenarios, plans, strict=True), strict=True))
            table(tables.foods_side_by_side(results))
            table(tables.side_by_side(results), most_rows=8)
    elif plan.cost is not None:
        figures({f"A {period}": words.money(plan.cost * DAYS[period], scenario.currency) for period in COST_PERIODS})
    _shopping(view, plans)


def _people(space: Workspace, household: Household) -> None:
    known = {person.name: person for person in household.people}

    def person_of(row: Row) -> Person:
        before = known.get(row["name"]) or row.get("was")
        return Person(**(vars(before) if before else {}) | {field: row[field] for field in _PEOPLE})

    def apply(saved: Saved, rows: list[Row]) -> Saved:
        return edits.with_household(saved, people=build_all(person_of, rows, "name", "People"))

    st.caption("Add a row for each person. The sidebar chooses whose diet the page shows.")
    rows = [person.model_dump(include=set(_PEOPLE)) | {"was": person} for person in household.people]
    editor(space, "people", rows, _PEOPLE, apply, growing=True)


def _costs(space: Workspace, household: Household, plans: list[Plan]) -> None:
    currency, cost = space.scenario.currency, household_cost(household, plans)
    heading("What it costs")
    with st.container(horizontal=True):
        label = md(words.with_unit("Income", currency))
        fields.number(
            space,
            "income",
            label,
            household.income,
            lambda s, v: edits.with_household(s, income=v),
            width=200,
            step=100.0,
            format="%.2f",
        )
        periods = {period: f"a {period}" for period in ("day", "week", "month", "year")}
        fields.choice(
            space,
            "period",
            "Earned in",
            household.income_period,
            periods,
            lambda s, v: edits.with_household(s, income_period=v),
            width=200,
        )
    if len(cost.missing) < len(plans):
        shown = {f"A {period}": words.money(getattr(cost, period), currency) for period in COST_PERIODS}
        figures(shown | ({} if cost.income_share is None else {"Share of income": words.percent(cost.income_share)}))
    if cost.missing:
        st.warning(md(f"Not counted, for want of a diet with a known cost: {words.listing(cost.missing)}."))


def _shopping(view: View, plans: list[Plan]) -> None:
    scenario = view.scenario
    purchases = shopping_list(scenario.foods, plans) if scenario.schedule is None else []
    if not purchases:
        return
    heading("A week's shopping")
    rows = [
        {
            "Food": row.food,
            "Buy (g)": row.purchased_g and round(row.purchased_g),
            "Bought as": row.bought_as or None,
            "Group": row.group,
            "Eaten (g)": row.eaten_g and round(row.eaten_g),
            "Servings": row.servings and round(row.servings, 1),
            words.heading("cost", scenario.currency): row.cost and round(row.cost, 2),
        }
        for row in purchases
    ]
    table(pd.DataFrame(rows).dropna(axis="columns", how="all"), most_rows=45)
