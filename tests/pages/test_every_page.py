"""Every page, preset and panel opens without an error or a raw identifier."""

import re

import pytest

from model import solve
from model.report.finding import finding
from model.studies import STUDIES

RAW = re.compile(r"\b[a-z0-9]+_(g|mg|ug|kcal)\b|\bnan\b|-0\.0\b|\bNone\b")
SECTIONS = {"Why": "why", "What if": "what_if", "Data": "data", "Menu": "menu", "Other diets": "others"}
FOLDS = ("Change a target", "Change a food", "Method", "More", "Meals and days")


def visit_every_panel(shown):
    shown.open(
        mathematics=True, one_meal=True, assumed=True, other_targets=True, **{f"fold.{title}": True for title in FOLDS}
    )
    seen = 0
    for tab in [tab.label for tab in shown.app.tabs]:
        shown.open(tab=tab)
        key = f"{shown.kind}.{SECTIONS.get(tab)}"
        parts = next((group.options for group in shown.app.button_group if group.key == key), [None])
        for part in parts:
            if part:
                shown.open(**{SECTIONS[tab]: part})
            assert shown.errors == "", (tab, part)
            prose = "\n".join(line for line in shown.text.splitlines() if "$x_f$" not in line and "$g$" not in line)
            assert not RAW.search(prose), (tab, part)
            seen += 1
    return seen


@pytest.mark.parametrize("kind", [*STUDIES, "planner"])
def test_every_panel(page, kind):
    shown = page(kind)
    assert "not medical advice" in shown.text
    assert len(shown.figures) == 4
    assert len(shown.app.tabs) <= 6
    assert visit_every_panel(shown) >= 13


@pytest.mark.parametrize("kind", ["student", "dialysis"])
def test_every_panel_when_no_diet_exists(page, kind):
    shown = page(kind)
    shown.set(*{"student": ("Calcium as a floor", True), "dialysis": ("Ideal body weight", 250.0)}[kind])
    assert re.search("No (diet|plan) exists", shown.text)
    assert visit_every_panel(shown) >= 13


@pytest.mark.parametrize("kind", STUDIES)
def test_every_preset_shows_its_own_result(page, kind):
    shown = page(kind)
    for preset in STUDIES[kind].presets:
        scenario = STUDIES[kind].scenario(preset)
        assert finding(scenario, solve(scenario)) in shown.set("Start from", preset).text


def test_home_shows_each_finding(page):
    text = page("home").text
    assert all(part in text for part in ("RM 9.88 a day", "IDR 14,386 a day", "A week of", "vitamin B2"))
