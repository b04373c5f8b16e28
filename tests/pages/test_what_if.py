"""Controls, bad input, repairs, links and comparing."""

import pytest

from model.saved.links import from_link


def test_a_change_survives_another_page_and_can_be_undone_or_reset(page):
    shown = page("student").open(**{"fold.Change a food": True})
    assert shown.set("Price of a serving", 1.1).figures["Cost a day"] == "RM 10.39"
    assert shown.go("toddler").go("student").figures["Cost a day"] == "RM 10.39"
    assert shown.press("Reset").figures["Cost a day"] == "RM 9.88"
    assert shown.press("Undo").figures["Cost a day"] == "RM 10.39"


def test_bad_input_is_named_and_kept_until_it_can_apply(page):
    shown = page("student").open(**{"fold.Change a target": True})
    assert "Energy: the minimum, 2300, is above the maximum, 2240" in shown.set("At least", 2300.0).errors
    assert shown.widget("At least").value == 2300
    assert shown.figures["Cost a day"] == "RM 9.88"
    assert shown.set("At most", 2500.0).errors == ""
    assert shown.figures["Energy a day"] == "2,300 kcal"


@pytest.mark.parametrize(
    ("kind", "label", "value", "message"),
    [
        ("student", "Budget", -1.0, "cannot be negative"),
        ("india", "Energy level", 0.0, "a target of zero"),
        ("toddler", "Foods on the menu", [], "no foods"),
        ("dialysis", "Ideal body weight", -70.0, "body weight must be greater than 0"),
        ("dialysis", "Most uses", 0, "number of uses must be greater than 0"),
        ("planner", "Age", 0.3, "starts at 6 months"),
    ],
)
def test_bad_input(page, kind, label, value, message):
    shown = page(kind).set(label, value)
    assert message in shown.errors
    assert shown.press("Undo").errors == ""


def test_each_relaxation_repairs_the_student_diet(page):
    shown = page("student").set("Calcium as a floor", True)
    assert "Calcium at least 1,000 mg" in shown.text and "Vitamin K at most 90 µg" in shown.text
    buttons = [button.label for button in shown.app.main.button if button.key and button.key.startswith("relax")]
    assert len(buttons) >= 2
    for label in buttons:
        assert "Cost a day" in shown.press(label).figures
        shown.press("Undo")


def test_the_address_restores_a_what_if(page):
    shown = page("india").set("Energy level", 3100.0)
    token = shown.app.query_params["s"]
    token = token if isinstance(token, str) else token[0]
    assert from_link(token) == shown.saved
    assert page("india", s=token).figures["Energy a day"] == "3,100 kcal"
    damaged = page("india", s=token[:-20])
    assert "damaged" in damaged.errors and damaged.figures["Energy a day"] == "2,700 kcal"


def test_a_file_opens_on_its_own_page(page):
    content = page("student").set("Start from", "goal-female").saved.to_json().encode()
    shown = page("home").upload("Open a scenario file", "plan.json", content)
    assert shown.go("student").figures["Cost a day"] == "RM 9.00"
    assert "damaged" in page("home").upload("Open a scenario file", "plan.json", content[:-40]).errors


def test_kept_scenarios_are_compared(page):
    shown = page("student").open(**{"tool.Keep": True})
    shown.widget("Name this scenario").set_value("Usual")
    shown.press("Keep for comparing").set("Leave out", ["Mushroom"])
    shown.widget("Name this scenario").set_value("No mushrooms")
    shown.press("Keep for comparing").go("compare")
    assert "Usual" in shown.text and "RM 9.88 a day" in shown.text
    assert "Mushroom: on offer" in shown.tables


def test_visitors_do_not_share_state(page):
    page("student").set("Leave out", ["Rice"])
    assert page("student").figures["Cost a day"] == "RM 9.88"


def test_a_typed_diet_is_scored_and_mended(page):
    shown = page("student").open(tab="Other diets", others="My diet")
    shown.app.session_state["workspaces"]["student"].memory["my_diet"][""] = [
        {"food": "Rice", "amount": 1.0, "unit": "plain"}
    ]
    shown.run().set("Mend it", True)
    assert "Protein at least 62 g is not kept" in shown.text
    assert "Eat more" in shown.text and "meets all 15 limits" in shown.text


def test_the_presentation_view_has_no_tabs(page):
    shown = page("toddler").press("Present")
    assert not shown.app.tabs and "IDR 14,386" in shown.text
    assert shown.press("Leave presentation").app.tabs
