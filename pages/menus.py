"""A week of real meals for a household at one table."""

from functools import partial

from model.saved import edits, menus
from pages.components.frame.menus_page import menus_page
from pages.components.panels.menus import sidebar
from pages.components.widgets.questions import Questions

QUESTIONS: Questions = {
    "What if we are vegetarian?": partial(edits.with_household, diet="vegetarian"),
    "What if we are vegan?": partial(edits.with_household, diet="vegan"),
    "What if we plan two weeks?": partial(menus.with_choices, days=14),
}

menus_page("menus", sidebar.household, QUESTIONS, people=True)
