"""Diets for your own people, with your own foods and prices."""

from functools import partial

import streamlit as st

from model.planner import Household, default_household
from model.saved import edits
from model.standards import OWN, STANDARDS, standard_named
from pages.components.frame.skeleton import planning_page
from pages.components.panels import catalogue, data, household, prices
from pages.components.state.workspace import Workspace
from pages.components.widgets import controls, fields

BODY = ("age", "sex", "weight_kg", "height_cm", "activity", "pregnancy_week", "lactation_month")
DIETS = {"any": "Any food", "vegetarian": "Vegetarian", "vegan": "Vegan"}


def shared(field: str) -> fields.Apply:
    return lambda saved, value: edits.with_household(saved, **{field: value})


def body(space: Workspace, index: int) -> fields.Apply:
    """Age, weight and height only make sense together, so a change applies all the fields as they are typed."""
    keys = {field: space.key(f"{field}.{index}") for field in BODY}
    return lambda saved, _: edits.with_person(
        saved, **{f: st.session_state[k] for f, k in keys.items() if k in st.session_state}
    )


def sidebar(space: Workspace) -> None:
    if people := space.saved.household:
        person(space, people)
        offered = [*STANDARDS, people.standard, *([OWN] if people.own_targets else [])]
        standards = {key: standard_named(key).title for key in offered}
        fields.choice(space, "standard", "Targets", people.standard, standards, shared("standard"))
        fields.choice(space, "diet", "Diet", people.diet, DIETS, shared("diet"))
    else:
        st.caption("The targets come from your own table, exactly as it stands.")
        st.button(
            "Plan for people instead",
            on_click=space.act,
            args=(lambda s: s.replace(household=space.memory.get("household") or default_household(), menu=()),),
        )
    controls.left_out(space)
    controls.folded(space, more)


def person(space: Workspace, people: Household) -> None:
    index, one = space.saved.person, people.people[space.saved.person]
    if len(people.people) > 1:
        names = {i: member.name for i, member in enumerate(people.people)}
        fields.choice(space, "person", "Show the diet of", index, names, lambda saved, i: saved.replace(person=i))
    change, kg, cm = body(space, index), f"{one.body_weight_kg:g}", f"{one.body_height_cm:g}"
    left, right = st.columns(2, gap="xsmall")
    with left:
        fields.number(space, f"age.{index}", "Age (years)", one.age, change, step=1.0)
        fields.number(space, f"weight_kg.{index}", "Weight (kg)", one.weight_kg, change, step=1.0, placeholder=kg)
    with right:
        fields.choice(space, f"sex.{index}", "Sex", one.sex, household.SEXES, change)
        fields.number(space, f"height_cm.{index}", "Height (cm)", one.height_cm, change, step=1.0, placeholder=cm)
    if one.sex == "female" and 14 <= one.age < 51:
        with left:
            fields.count(
                space, f"pregnancy_week.{index}", "Pregnant, week", one.pregnancy_week, change, placeholder="No"
            )
        with right:
            fields.count(
                space, f"lactation_month.{index}", "Nursing, month", one.lactation_month, change, placeholder="No"
            )
    fields.choice(space, f"activity.{index}", "Activity", one.activity, household.ACTIVITIES, change)


def more(space: Workspace) -> None:
    controls.budget(space)
    if people := space.saved.household:
        groups = sorted({food.group for food in space.saved.scenario.foods if food.group} | set(people.excluded_groups))
        fields.several(space, "groups", "Leave out groups", people.excluded_groups, groups, shared("excluded_groups"))
        fields.switch(
            space,
            "realism",
            "Realistic amounts",
            people.realism,
            shared("realism"),
            "Portions, ranges for food groups and a least variety. Edit them in the Data tab.",
        )
        fields.switch(
            space,
            "full",
            "Insist on every requirement",
            people.full_requirements,
            shared("full_requirements"),
            "Off: a floor that everyday food hardly reaches is lowered, and the page says so.",
        )
    controls.variety(space)
    link = fields.linked(space, "currency", space.scenario.currency, controls.setting("currency"))
    st.text_input("Currency of the prices", max_chars=12, **link)


planning_page(
    "planner",
    sidebar,
    {"Menu": household.diet, "Household": household.panel},
    {},
    {"Data": partial(data.panel, more={"Add from the catalogue": catalogue.panel, "Price files": prices.panel})},
)
