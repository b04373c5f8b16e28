"""Who sits at the table, and the pattern of its meals."""

import streamlit as st
from streamlit import column_config as column

from model import InputError, Meal
from model.domain.schedule import Course
from model.planner.menus import DEFAULT_MEALS, menu_rules
from model.planner.recipes import COURSES
from model.saved import Saved, menus

from ...display.content import bullets
from ...widgets.editor import Row, editor, menu_column
from .. import people as household_people
from .view import MenuView

_EATERS = {"everyone": "Everyone", "suited": "All whom it suits", "willing": "One person may skip it"}


def people(view: MenuView) -> None:
    st.caption("These people are the Planner's too. A change on either page shows on the other.")
    household_people.table_editor(view.workspace, view.request.household)
    household_people.upload(view.workspace, view.request.household)


def meals(view: MenuView) -> None:
    space, request, _ = view
    used = (course.name for meal in request.meals for course in meal.courses)
    names = dict.fromkeys([*COURSES, *used, *(name for dish in request.dishes for name in dish.courses)])
    columns = {
        "meal": column.TextColumn("Meal"),
        "name": menu_column("Course", {name: name.capitalize() for name in names}, default="snack"),
        "optional": column.CheckboxColumn("May stay empty", default=False),
        "eaters": menu_column("Who has it", _EATERS, default="everyone"),
    }
    st.caption("A row a course. Add or delete rows; the meals come in the order in which they are first named.")
    rows = [{"meal": meal.name} | course.model_dump() for meal in request.meals for course in meal.courses]
    editor(space, "pattern", rows, columns, _with_pattern, growing=True)
    if request.meals != DEFAULT_MEALS and request.built_in:
        usual = (lambda saved: menus.with_choices(saved, meals=DEFAULT_MEALS),)
        st.button("Back to the usual meals", on_click=space.act, args=usual)
    with st.expander("The rules on variety", key=space.key("rules"), on_change="rerun") as fold:
        if fold.open:
            st.markdown(bullets(rule.name for rule in menu_rules(request)[1]))


def _with_pattern(saved: Saved, rows: list[Row]) -> Saved:
    courses: dict[str, list[Course]] = {}
    for number, row in enumerate(rows, 1):
        if not (meal := (row["meal"] or "").strip()) or not row["name"]:
            raise InputError(f"Meals, row {number}: give the meal and the course.")
        course = Course(name=row["name"], optional=bool(row["optional"]), eaters=row["eaters"] or "everyone")
        courses.setdefault(meal, []).append(course)
    if not courses:
        raise InputError("A day needs at least one meal.")
    return menus.with_choices(saved, meals=[Meal(name=name, courses=own) for name, own in courses.items()])
