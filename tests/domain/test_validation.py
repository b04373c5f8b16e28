"""Bad input is refused in words that name the cause and the place."""

import pytest

from model import Food, InputError, Limit, Meal, Scenario, Schedule, Target, score

RICE = Food(name="Rice", price=1, nutrients={"protein_g": 3})


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: RICE.replace(price=-1), "Rice: price cannot be negative, but is -1"),
        (lambda: RICE.replace(min_g=-5.0), "Rice: minimum amount cannot be negative, but is -5"),
        (lambda: RICE.replace(nutrients={"iron_mg": -2}), "Rice: iron cannot be negative"),
        (lambda: RICE.replace(nutrients={"iron_mg": "lots"}), "Rice: iron must be a number, but is “lots”"),
        (lambda: RICE.replace(price=float("nan")), "Rice: price must be a number"),
        (lambda: RICE.replace(min_g=9, max_g=2), "Rice: the minimum, 9 g, is above the maximum, 2 g"),
        (lambda: Target(nutrient="iron_mg", min=9, max=2), "Iron: the minimum, 9, is above the maximum, 2"),
        (lambda: Scenario(foods=[]), "no foods"),
        (lambda: Scenario(foods=[RICE, RICE]), "Two foods are called “Rice”"),
        (lambda: Scenario(foods=[RICE.replace(price=None)]), "No food has a price"),
        (lambda: Scenario(foods=[RICE], targets=[Target(nutrient="protien_g", min=1)]), "“protien_g”.*“protein_g”"),
        (lambda: Scenario(foods=[RICE], limits=[Limit(kind="group", name="Fruit", max=1)]), "“Fruit”"),
        (lambda: Scenario(foods=[RICE], method="weighted"), "at least one goal"),
        (
            lambda: Scenario(foods=[RICE], targets=[Target(nutrient="protein_g", target=0)], method="minmax"),
            "Protein.*zero",
        ),
        (lambda: Schedule(meals=[Meal(name="Lunch", share_pct=90)]), "add up to 90%"),
        (lambda: score(Scenario(foods=[RICE]), {"Rice": -1}), "Rice: the amount must be zero or more"),
    ],
)
def test_message(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_all_problems_come_at_once():
    foods = [{"name": "Rice", "nutrients": {}, "price": -1}, {"name": "Egg", "nutrients": {}, "max_g": "two"}]
    with pytest.raises(InputError) as error:
        Scenario(foods=foods)
    assert [problem.partition(":")[0] for problem in error.value.problems] == ["Rice", "Egg"]
