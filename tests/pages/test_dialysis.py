"""What a renal dietitian does next."""

import pytest

from model.domain.scoring import violations
from model.domain.shipped import DATA
from model.saved import run


@pytest.fixture
def week(page):
    return page("dialysis").open(one_meal=True)


def served(saved):
    plan = run(saved)
    assert violations(saved.scenario, plan.items) == []
    return {(item.day, item.meal): item for item in plan.items}


def test_swap_then_round(week):
    before = served(week.saved)[1, 1].food
    assert served(week.press("Swap for").saved)[1, 1].food != before
    rounded = served(week.press("Round portions").saved)
    assert all(round(item.grams, 6) % 5 == 0 for item in rounded.values())
    assert "Within" in week.text
    assert week.press("Back to the best plan").saved.menu == ()


def test_a_different_week(week):
    before = served(week.saved)
    assert served(week.press("A different week").saved) != before


def test_pin_and_ban(week):
    week.set("Recipe", "Orange juice").press("Pin it")
    assert served(week.saved)[1, 1].food == "Orange juice"
    week.press("Ban it")
    assert "Orange juice" not in {item.food for item in served(week.saved).values()}


def test_too_few_recipes_names_the_cause_and_offers_a_fix(page):
    shown = page("dialysis").set("Most uses", 1).set("Banned recipes", ["Lemon cake", "Apple juice"])
    assert "No plan exists" in shown.text and "breakfast" in shown.text.lower()
    assert "A week of" in shown.press("Allow").text


def test_phosphorus_becomes_a_ceiling_when_the_table_has_it(page):
    header, *rows = (DATA / "dialysis" / "foods.csv").read_text().splitlines()
    table = "\n".join([f"{header},phosphorus_mg", *(f"{row},{60 + 9 * (i % 12)}" for i, row in enumerate(rows))])
    shown = (
        page("dialysis").open(tab="Data", data="Your own files").upload("A table of foods", "mine.csv", table.encode())
    )
    assert "does not limit phosphorus or fluid" in shown.press("Use these 34 foods").text
    assert "does not limit fluid" in shown.set("Ceiling: Phosphorus", 650.0).text
    plan = run(shown.saved)
    assert max(plan.total("phosphorus_mg", day) for day in range(1, 8)) <= 650.001


@pytest.mark.parametrize(("label", "value", "uses"), [("Most uses", 1, 2), ("Days", 28, 5)])
def test_more_uses_raises_the_limit_in_the_sidebar(page, label, value, uses):
    shown = (
        page("dialysis").open(**{"fold.Meals and days": True}).set(label, value).press(f"Allow each recipe {uses} uses")
    )
    assert shown.widget("Most uses").value == uses and "meets all 4 targets" in shown.text


def test_the_patient_stays_across_presets_and_limits_follow_the_aim(page):
    shown = page("dialysis").set("Ideal body weight", 60.0).open(**{"fold.Change a target": True})
    assert shown.set("Aim at", 2000.0).widget("At least").value == 1900
    assert shown.set("Start from", "static-day").figures["Energy a day"] == "2,100 kcal"


def test_a_limit_that_does_not_bind_leaves_an_arranged_week(page):
    shown = page("dialysis").press("Round portions")
    menu = shown.saved.menu
    assert shown.set("Most uses", 5).saved.menu == menu
    assert "so it stays" in shown.text
    assert shown.set("Most uses", 2).saved.menu == ()
    assert "had to go, and Undo brings it back" in shown.text and "the most allowed is 2" in shown.text


def test_a_typed_ceiling_survives_another_weight_and_preset(page):
    shown = (
        page("dialysis").open(**{"fold.Change a target": True}).set("Nutrient", "potassium_mg").set("At most", 2000.0)
    )
    assert "no longer following body weight: potassium" in shown.text
    assert shown.set("Ideal body weight", 80.0).saved.scenario.target_for("potassium_mg").max == 2000
    shown.set("Banned recipes", ["Lemon cake"]).set("Start from", "static-day")
    assert "replaces what you had set for potassium" in shown.text
    assert (shown.saved.scenario.body_weight_kg, shown.widget("Banned recipes").value) == (80, ["Lemon cake"])
