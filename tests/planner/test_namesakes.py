"""A limit on a group never catches a food that only shares its name."""

from pathlib import Path

import pytest

from model import Food, Limit, Scenario, Target, solve
from model.planner import default_household, person_scenario, starter_scenario
from model.tables import read_foods

FOODS = [
    Food(name="Milk", group="Drinks", price=1, nutrients={"energy_kcal": 100}),
    Food(name="Yoghurt", group="Milk", price=2, nutrients={"energy_kcal": 100}),
    Food(name="Rice", price=3, nutrients={"energy_kcal": 100}),
]


@pytest.mark.parametrize(
    ("limit", "grams"),
    [
        (Limit(kind="group", name="Milk", min=100), {"Milk": 200, "Yoghurt": 100}),
        (Limit(kind="one-food", name="Milk", max=50), {"Milk": 50, "Yoghurt": 250}),
        (Limit(kind="group", name="Rice", min=100), {"Milk": 200, "Rice": 100}),
    ],
)
def test_whom_a_limit_catches(limit, grams):
    plan = solve(Scenario(foods=FOODS, targets=[Target(nutrient="energy_kcal", min=300)], limits=[limit]))
    assert {item.food: item.grams for item in plan.items} == pytest.approx(grams)


def personal(foods, *limits):
    home = default_household().with_person(0, limits=limits)
    return person_scenario(starter_scenario().replace(foods=foods, min_foods=0, gap_pct=0), home, 0)


def test_a_built_in_range_leaves_a_food_of_its_name_alone():
    foods = read_foods(Path(__file__).with_name("food_named_like_a_group.csv")).foods
    renamed = [food.replace(name="Roti") if food.name == "Bread" else food for food in foods]
    assert renamed != list(foods)
    assert solve(personal(foods)).cost == pytest.approx(solve(personal(renamed)).cost)


def test_a_typed_limit_still_names_a_food():
    eggs = Food(name="Eggs", price=1, nutrients={"energy_kcal": 140})
    limit = Limit(kind="group", name="Eggs", max=80)
    assert [row for row in personal([eggs]).limits if row.kind != "weight"] == []
    assert [row for row in personal([eggs], limit).limits if row.kind != "weight"] == [limit]
