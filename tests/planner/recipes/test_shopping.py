import random

import pytest

from model.domain.errors import InputError
from model.planner.recipes import AISLES, Part, Recipe, scaled, shopping_for, to_dishes


@pytest.mark.parametrize("seed", range(3))
def test_the_list_costs_what_the_dishes_do(dishes, seed):
    draw = random.Random(seed)
    eaten = {name: draw.uniform(0, 2000) for name in draw.sample(sorted(dishes), 80)}
    lines = shopping_for(dishes.values(), eaten)
    assert sum(line.cost for line in lines) == pytest.approx(
        sum(dishes[n].food.price * g / 100 for n, g in eaten.items())
    )
    assert [line.aisle for line in lines] == sorted((line.aisle for line in lines), key=AISLES.index)
    assert "Water" not in [line.food for line in lines]


def test_the_list_is_in_what_a_shop_sells(dishes):
    eaten = {"Boiled egg": 300, "Baked custard": 600, "Whole milk": 1000, "Steamed rice": 1400, "Apple": 0}
    lines = {line.food: line for line in shopping_for(dishes.values(), eaten)}
    assert lines["Eggs"].amount == "9"  # six boiled and three in the custard
    assert lines["Whole milk"].amount == "1.5 litres"
    assert (lines["White rice, dry"].grams, lines["White rice, dry"].amount) == (500, "500 g")
    assert "Apples" not in lines


def test_a_missing_price_is_not_free():
    made = to_dishes([Recipe(name="Bacon", ingredients=[Part(ingredient="10123", grams=50)])])
    assert shopping_for(made, {"Bacon": 100})[0].cost is None


def test_a_recipe_scales_to_kitchen_amounts(dishes):
    amounts = {line.food: line.amount for line in scaled(dishes["Shakshuka"], 6)}
    assert amounts["Eggs"] == "12" and amounts["Tomatoes, canned"] == "1½ cans of 411 g"
    assert amounts["Olive oil"] == "3½ tbsp" and amounts["Cumin"] == "1½ tsp" and amounts["Garlic"] == "3 cloves"
    assert scaled(dishes["Rice pilaf"], 1)[-1].amount == "a pinch"


def test_bad_amounts_are_refused(dishes):
    for eaten in ({"Nothing": 1}, {"Apple": -1}, {"Apple": float("nan")}):
        with pytest.raises(InputError):
            shopping_for(dishes.values(), eaten)
    with pytest.raises(InputError, match="above 0"):
        scaled(dishes["Apple"], 0)
