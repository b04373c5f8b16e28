"""Small tables in the shapes that real ones have, each with the values that it must give."""

from pathlib import Path

import pytest

from model import Scenario, solve
from model.domain.quality import food_warnings, plan_warnings
from model.tables import read_foods, read_targets

CASES = Path(__file__).parent / "cases"
OUNCE = 28.349523125


def case(name):
    return read_foods(CASES / f"{name}.csv")


def column(table, key):
    return [getattr(food, key) if hasattr(food, key) else food.nutrients.get(key) for food in table.foods]


EXPECTED = {
    "alanine": {"alpha_linolenic_acid_g": [0.02, 0.001], "ala_mg": [1290, 1080]},
    "all_in_grams": {
        "sodium_mg": [4, 11, 1150],
        "vitamin_c_mg": [0, 1, 0],
        "folate_ug": [31, 210, 20],
        "energy_kcal": [pytest.approx(kj / 4.184) for kj in (1480, 1290, 1250)],
        "unit_g": [100] * 3,
    },
    "ciqual_protein": {"protein_g": [10.5, 21.8, 1.9]},
    "diary_amount": {"serving_g": [300, 5, 30], "energy_kcal": [330, 45, 90]},
    "limit_rows": {"name": ["Marsh millet", "Red tarn bean"], "serving_g": [OUNCE] * 2},
    "long_format": {"name": ["marsh millet", "hill yam"], "energy_kcal": [370, 110], "protein_g": [11, 2]},
    "name_is_code": {"code": ["ZR001", "ZR002", "ZR003"], "carbohydrate_g": [70.1, 55.4, 24.6]},
    "off_export": {"name": ["Marsh crackers", "Tarn spread", "Yam crisps"], "protein_g": [9, 22, 5]},
    "off_export_tidied": {"unit_g": [100] * 3, "energy_kcal": [440, 590, 520], "measure_g": [25, 15, 30]},
    "repeated_header": {"energy_kcal": [365, 330, 108], "water_g": [11, 12, 72], "iron_mg": [3.1, 6.4, 0.4]},
    "salt": {"sodium_mg": [440, 1000]},
    "serving_words": {
        "measure": ["1/2 Cup", "1 Tuber", "1 Oz", "1 C (8 Fl Oz)"],
        "serving_g": [None, None, OUNCE, None],
        "weightless": [True, True, False, True],
        "price": [0.12, 0.2, 0.3, 0.25],
    },
    "source_columns": {"calcium_mg": [20, None, 15], "folate_ug": [None, 210, 22], "quelle": [None] * 3},
    "three_header_rows": {"energy_kcal": [370, 335, 110], "vitamin_a_ug": [2, 5, 310], "fat_g": [4, 1.5, 0.2]},
    "trace_t": {"fat_g": [4, 0, 24], "carbohydrate_g": [72, 25, 0]},
    "transposed": {"name": ["Marsh millet", "Red tarn bean", "Hill yam"], "price": [0.12, 0.4, 0.15]},
    "two_energy": {"energy_kcal": [370, 335, 884], "unit_g": [100] * 3},
    "vitamin_a_rae": {"vitamin_a_ug": [2, 310, 190], "vitamin_a_iu": [40, 6200, 700]},
    "vitamin_forms": {"niacin_mg": [1.2, 0], "vitamin_e_mg": [0.66, 8.2], "vitamin_e_te_mg": [0.7, 17]},
}


@pytest.mark.parametrize("name", EXPECTED)
def test_values(name):
    table = case(name)
    assert {key: column(table, key) for key in EXPECTED[name]} == EXPECTED[name]


def test_names_are_not_codes():
    assert case("name_is_code").foods[0].name == "Jawawut rawa, mentah"


def test_every_heading_is_a_known_nutrient():
    assert " ".join(case("unrecognised_headings").foods[0].nutrients) == (
        "energy_kcal vitamin_b1_mg vitamin_b2_mg niacin_mg fat_g carbohydrate_g fibre_g zinc_mg potassium_mg iodine_ug"
    )


def test_meals_by_name():
    meals = {food.name: food.meals for food in case("renal_recipes").foods}
    assert (meals["Porridge with honey"], meals["French toast"], meals["Shortbread"]) == ((1,), (1, 2, 4), (2, 4))
    assert {3, 5} <= set().union(*meals.values())


def test_limit_rows_give_the_least_cost():
    table = case("limit_rows")
    assert solve(Scenario(foods=table.foods, targets=table.targets)).cost == pytest.approx(1.5)


def test_a_column_of_limits_beside_the_foods():
    floors = {target.nutrient: target.min for target in case("transposed").targets}
    assert floors == {"energy_kcal": 2000, "protein_g": 50, "calcium_mg": 700}


def test_limits_in_servings():
    limits = [(limit.name, limit.min, limit.max) for limit in case("servings_limit").limits]
    assert limits == [("Marsh pie", 1, 4), ("Tarn stew", 1, 4), ("Yam bake", None, 4)]


def test_a_value_below_the_detection_limit_may_break_a_ceiling():
    table = case("below_limit")
    scenario = Scenario(foods=table.foods, targets=read_targets(CASES / "below_limit_targets.csv", table).targets)
    (warning,) = plan_warnings(scenario, solve(scenario))
    assert warning.startswith("Sugars may be as high as 2.5 g, against a ceiling of 1 g")


def test_one_price_for_everything():
    (warning,) = food_warnings(case("same_price").foods)
    assert warning.startswith("Every food has the same price")


def test_rae_meets_a_target_in_micrograms():
    targets = read_targets(CASES / "vitamin_a_targets.csv", case("vitamin_a_rae")).targets
    assert (targets[1].nutrient, targets[1].min) == ("vitamin_a_ug", 700)
