from pathlib import Path

import pytest

from model.domain.eaten import Item
from model.domain.food import Food
from model.domain.plan import Plan
from model.domain.quality import coverage, food_warnings, unknown_warnings
from model.domain.scenario import Scenario
from model.domain.targets import Target
from model.tables import read_foods

DATA = Path(__file__).resolve().parents[2] / "data"


def food(name="A", price=None, serving_g=None, weightless=False, **nutrients):
    return Food(name=name, price=price, serving_g=serving_g, weightless=weightless, nutrients=nutrients)


def study_warnings(study):
    return food_warnings(read_foods(DATA / study / "foods.csv").foods)


def test_the_studies_own_slips_are_found_and_nothing_else():
    (papaya,) = study_warnings("toddler")
    assert papaya.endswith(": Papaya (46 kcal stated, 159 kcal from those).")
    (rich,) = study_warnings("dialysis")
    assert all(name in rich for name in ("Lemon cake", "Chicken couscous", "Macaroni with", "Chicken rice"))
    assert study_warnings("india") == study_warnings("student") == []


ORDINARY = [food(f"F{n}", iron_mg=n, sodium_mg=5 * n) for n in range(1, 6)]


@pytest.mark.parametrize(
    ("foods", "warning"),
    [
        ([food(energy_kcal=500, serving_g=50)], "Over 900 kcal"),
        ([food(calcium_mg=120_000)], "120 g of calcium"),
        ([food(protein_g=60, fat_g=60)], "120 g in all"),
        ([food(energy_kcal=418, protein_g=5, fat_g=0, carbohydrate_g=20)], "418 kcal stated, 100 kcal"),
        ([*ORDINARY, food(iron_mg=3000)], "A (iron 1,000 times the median)"),
        ([food(price=0)], "price of zero"),
        ([food("Rice"), food("rice (2)")], "same name more than once: Rice."),
    ],
)
def test_the_implausible(foods, warning):
    (found,) = food_warnings(foods)
    assert warning in found


def test_the_unusual_but_true_passes():
    foods = [
        food("Lard", energy_kcal=902, fat_g=100),
        food("Feast", energy_kcal=1500, weightless=True),
        food("Gin", energy_kcal=263, protein_g=0, fat_g=0, carbohydrate_g=0, alcohol_g=38),
        food("Bran", energy_kcal=216, protein_g=16, fat_g=4, carbohydrate_g=65, fibre_g=43),
        food("Salt", sodium_mg=38_758),
    ]
    assert food_warnings([*ORDINARY, *foods]) == []


def test_a_big_table_is_summarised():
    (warning,) = food_warnings([food(f"F{n}", price=0) for n in range(2000)])
    assert warning.endswith("F4 and 1,995 more.")


def test_coverage_and_the_ceilings_that_rest_on_unknowns():
    rice, sauce = food("Rice", 1, iron_mg=1, zinc_mg=0, sodium_mg=1), food("Sauce", 1, 50, iron_mg=1)
    targets = [
        Target(nutrient="sodium_mg", max=9),
        Target(nutrient="zinc_mg", min=0),
        Target(nutrient="iron_mg", max=9),
    ]
    scenario = Scenario(foods=[rice, sauce], targets=targets)
    plan = Plan("optimal", items=(Item.of(rice, 3), Item.of(sauce, 2)))
    assert coverage(scenario, plan) == {"iron_mg": 1, "zinc_mg": 0.75, "sodium_mg": 0.75}
    assert unknown_warnings(scenario, plan) == [
        "Sodium may be over its ceiling: 25% of the diet by weight has no known value (Sauce)."
    ]
    assert (coverage(scenario, Plan("infeasible")), unknown_warnings(scenario, Plan("infeasible"))) == ({}, [])
