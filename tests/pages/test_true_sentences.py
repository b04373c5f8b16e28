"""Every sentence is true of the result that it stands beside."""

import re

import pytest

from model import Food, Scenario, Target
from model.analysis import cost_ladder, nutrient_reach
from model.export import export
from model.saved import Saved, edits, run
from model.saved.links import to_link
from model.saved.starts import fresh
from model.studies import STUDIES

RECIPES = tuple(
    Food(
        name=f"Dish {i}", nutrients={"energy_kcal": 300, "protein_g": 10 + i / 9, "potassium_mg": 200, "sodium_mg": 99}
    )
    for i in range(6)
)


def report(saved):
    return export(saved, run(saved), "html").decode()


def test_own_recipes_get_no_caveat_on_the_studys_data_but_one_on_their_portions():
    own, shipped = report(fresh("dialysis", "static-day", RECIPES)), report(fresh("dialysis", "static-day"))
    for words in ("one listed portion", "data has no phosphorus or fluid", "34 of its 66"):
        assert words in shipped and words not in own
    assert "Each of your recipes is served at 100 to 200 g" in own and "your recipes" not in shipped
    portioned = tuple(food.replace(min_g=80, max_g=250) for food in RECIPES)
    assert "your recipes" not in report(fresh("dialysis", "static-day", portioned))


def test_own_foods_are_not_credited_to_the_studys_table():
    foods = tuple(food.replace(name=f"My {food.name}") for food in STUDIES["india"].foods())
    assert "Longvah" in report(fresh("india")) and "Longvah" not in report(fresh("india", None, foods))


def test_a_weeks_why_is_about_its_own_days(page):
    shown = page("dialysis").open(tab="Why")
    plan = run(shown.saved)
    at_floor = sum(plan.total("energy_kcal", day) == pytest.approx(0.95 * 2450) for day in range(1, 8))
    assert "against a goal" not in shown.text
    assert "Every day meets every target" in shown.text
    assert (f"“Energy at least 2,328 kcal” is reached on {at_floor} of 7" in shown.text) == bool(at_floor)
    assert "Served as often as the rule on variety allows" in shown.text


def test_realism_has_one_price(page):
    start = fresh("planner")
    demanding = edits.with_scenario(start, start.scenario.with_food(start.scenario.foods[60].name, optional=False))
    shown = page("planner", s=to_link(demanding)).open(realism_costs=True)
    on_the_menu = re.search(r"the same targets cost (\S+) a day", shown.text)[1]
    assert f"all nutrients: {on_the_menu};" in shown.open(tab="What if", what_if="Ladder of costs").text
    assert shown.open(**{"fold.More": True}).set("Realistic amounts", False).figures["Cost a day"] == on_the_menu


def test_the_ladder_buys_no_food_that_is_capped_at_nothing():
    foods = [Food(name=name, price=price, nutrients={"energy_kcal": 100}) for name, price in (("Pork", 1), ("Rice", 2))]
    scenario = Scenario(foods=foods, targets=[Target(nutrient="energy_kcal", min=100)]).with_food("Pork", max_g=0)
    assert [rung.plan.cost for rung in cost_ladder(scenario)] == [2, 2, 2]


@pytest.mark.parametrize("kind", ["toddler", "india", "student", "planner"])
def test_an_untouched_diet_breaks_nothing(page, kind):
    assert "It breaks" not in page(kind).open(tab="Other diets", others="My diet").text


def test_problem_nutrients_are_judged_at_the_energy_needed(page):
    rice = Food(name="Rice", price=1, max_g=3000, nutrients={"energy_kcal": 350, "iron_mg": 1})
    targets = [Target(nutrient="energy_kcal", min=2100), Target(nutrient="iron_mg", min=18)]
    scenario = Scenario(foods=[rice], targets=targets)
    assert nutrient_reach(scenario)[1].highest == pytest.approx(30)
    # 5% over 2,100 kcal is 630 g of rice.
    shown = page("planner", s=to_link(Saved(scenario=scenario))).open(tab="Why", why="Problem nutrients")
    assert "Iron cannot rise above 35% of its target (6.3 mg)" in shown.text
    assert "energy held to 2,100–2,205 kcal" in shown.text
    (energy,) = nutrient_reach(scenario.with_food("Rice", max_g=100), hold_energy=True)
    assert (energy.nutrient, energy.highest) == ("energy_kcal", pytest.approx(350))
