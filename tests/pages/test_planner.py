"""The Planner with people, the catalogue, and the user's own files."""

import pytest

from model.planner import Person
from model.saved import edits, run
from model.saved.links import to_link

FOODS = b"Aliment;Prix;Energie (kcal);Prot\xe9ines (g)\nPain;1,0;200;5\nFromage;4,0;400;25,0\n"
TARGETS = b"nutrient,min\nenergy_kcal,1000\nprotein_g,40\n"


@pytest.fixture
def own_files(page):
    return page("planner").open(tab="Data", data="Your own files")


def test_vegan(page):
    shown = page("planner").set("Diet", "vegan")
    tags = {food.name: food.tags for food in shown.saved.scenario.foods}
    assert all("vegan" in tags[item.food] for item in run(shown.saved).items)
    assert "so realism adds" in shown.open(realism_costs=True).text


def test_a_household_with_its_income_and_shopping(page):
    saved = page("planner").saved
    child = Person(name="Child", age=6, sex="male", weight_kg=21, height_cm=116)
    saved = edits.with_household(saved, people=[*saved.household.people, child])
    shown = page("planner", s=to_link(saved)).open(tab="Household").set("Income", 3000.0)
    day = sum(run(saved.replace(person=person)).cost for person in (0, 1))
    assert shown.figures["A day"] == f"${day:.2f}"
    assert shown.figures["Share of income"] == f"{day * 365.25 / 12 / 30:.1f}%".replace(".0%", "%")
    assert "Buy (g)" in shown.tables and "Child" in shown.tables


def test_a_relaxation_reaches_the_person(page):
    each = edits.with_target(page("planner").saved, "cost", max=9)
    shown = page("planner", s=to_link(each)).set("Budget a day, each", 4.0)
    buttons = [button.label for button in shown.app.main.button if button.key and button.key.startswith("relax")]
    assert buttons
    for label in buttons:
        assert "Cost a day" in shown.press(label.replace("\\", "")).figures, label
        shown.press("Undo")


def test_a_catalogue_food_without_a_price_is_left_out(page):
    shown = page("planner").open(tab="Data", data="Add from the catalogue").set("Search", "beef liver braised")
    assert "Left out for want of a price: Beef" in shown.press("Add it").text


def test_own_foods_and_targets_give_the_command_lines_result(own_files):
    own_files.upload("A table of foods", "aliments.csv", FOODS).press("Use these 2 foods")
    own_files.upload("A table of targets", "targets.csv", TARGETS).press("Use these 2 targets")
    assert own_files.figures["Cost a day"] == "7.00"
    assert own_files.press("Go back to the built-in foods").figures["Cost a day"].startswith("$")


def test_a_refused_file_changes_nothing(own_files):
    before = own_files.set("Diet", "vegetarian").saved
    own_files.upload("A table of foods", "bad.csv", b"food,price,protein_g\nRice,-1,2\nEgg,1,lots\n")
    assert "negative" in own_files.errors and "lots" in own_files.errors
    assert own_files.saved is before


def test_an_ambiguous_file_is_settled_by_a_choice(own_files):
    own_files.upload("A table of foods", "foods.tsv", b"food\tprice\tenergy_kcal\nRice\t1,250\t130\nEgg\t2,500\t150\n")
    assert "1,250" in own_files.errors
    own_files.set("Decimal mark", ",").press("Use these 2 foods")
    assert own_files.saved.scenario.foods[0].price == 1.25


def test_a_price_list_and_a_market_survey(own_files):
    own_files.upload(
        "A table of foods", "foods.csv", b"food,price,energy_kcal,protein_g\nBread,1,200,5\nCheese,4,400,25\n"
    )
    own_files.press("Use these").upload("A table of targets", "targets.csv", TARGETS).press("Use these 2 targets")
    own_files.open(data="Price files").upload(
        "A table of prices", "p.csv", b"food,price,unit\nbread,20,kg\ncheese,80,kg\nsalt,1,kg\n"
    )
    assert "salt" in own_files.tables
    assert own_files.press("Use these prices").figures["Cost a day"] == "14.00"
    rows = [
        f"2024-0{month}-15,{market},{food},KG,Retail,XAF,{price * month}"
        for month in (1, 2)
        for market in ("North", "South")
        for food, price in (("Bread", 100), ("Cheese", 400))
    ]
    survey = "\n".join(["date,market,commodity,unit,pricetype,currency,price", *rows]).encode()
    own_files.upload("A table of prices", "wfp.csv", survey)
    assert own_files.errors == ""
    assert own_files.press("Use these prices").figures["Cost a day"] == "XAF 105"


def test_a_toddler_can_be_typed_field_by_field(page):
    shown = page("planner").set("Height", 165.0).set("Age", 1.0).set("Weight", 9.0)
    assert shown.errors
    assert shown.set("Height", 75.0).errors == ""
    assert "reaches only" in shown.text  # a lowered floor is no met target


def test_own_targets_keep_the_diet_filter(own_files):
    own_files.set("Diet", "vegan").upload("A table of targets", "targets.csv", TARGETS).press("Use these 2 targets")
    assert (own_files.saved.household.diet, own_files.saved.household.standard) == ("vegan", "own")


def test_an_absurd_amount_is_flagged_and_can_be_capped(own_files):
    foods = b"food,price,energy_kcal\nSoup,0.01,30\n" + b"".join(b"Loaf %d,1,250\n" % i for i in range(4))
    assert "Hardly anyone eats" not in own_files.upload("A table of foods", "f.csv", foods).press("Use these").text
    own_files.upload("A table of targets", "targets.csv", b"nutrient,min\nenergy_kcal,2000\n").press("Use these 1")
    assert "Hardly anyone eats" in own_files.text
    assert "Hardly anyone eats" not in own_files.press("Cap every food").text
