"""Limits on the total weight and on a group's energy, against hand calculations."""

import pytest

from model import Food, InputError, Limit, Scenario, Target, score, solve
from model.tables import read_targets

FOODS = (
    Food(name="Porridge", price=0.1, nutrients={"energy_kcal": 50}),
    Food(name="Milk", price=0.3, nutrients={"energy_kcal": 50}),
    Food(name="Oil", group="Spreads", price=9, nutrients={"energy_kcal": 900}),
)


def grams(*limits, foods=FOODS):
    plan = solve(Scenario(foods=foods, targets=[Target(nutrient="energy_kcal", min=1100)], limits=limits))
    return {item.food: item.grams for item in plan.items}


def test_a_drink_counts_only_in_the_whole_weight():
    solids, whole = (
        Limit(kind="weight", name="solid food", max=400),
        Limit(kind="weight", name="food and drink", max=500),
    )
    assert grams(solids) == pytest.approx({"Porridge": 400, "Milk": 1800})
    assert grams(whole) == pytest.approx({"Porridge": 400, "Oil": 100})


def test_a_groups_share_of_energy_counts_foods_that_are_tagged_into_it():
    foods = (FOODS[0], FOODS[2].replace(price=0.1, group=None, tags=("counts as Spreads",)))
    share = Limit(kind="group-share", name="Spreads", max=9)
    assert grams(share, foods=foods) == pytest.approx({"Oil": 11, "Porridge": 2002})
    broken = score(Scenario(foods=foods, limits=[share]), {"Oil": 100, "Porridge": 200}).notes
    assert broken == ("Energy from Spreads at most 9% of energy is not kept: it comes to 90% of energy.",)


def test_a_weight_needs_weights():
    with pytest.raises(InputError, match="weight of a serving of Pie"):
        grams(Limit(kind="weight", name="solid food", max=1), foods=[FOODS[0].replace(name="Pie", weightless=True)])


def test_a_targets_file_spells_both():
    table = read_targets(
        b"nutrient,max\nTotal weight (kg),1.5\nWeight of solid food,900\nSpreads (% energy),10\n", FOODS
    )
    assert [(row.kind, row.name, row.max) for row in table.limits] == [
        ("weight", "food and drink", 1500),
        ("weight", "solid food", 900),
        ("group-share", "Spreads", 10),
    ]
