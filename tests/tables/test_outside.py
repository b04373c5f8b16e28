"""Other publishers' tables, checked cell by cell against a plain reading of each file."""

import csv

import pytest

from model import Scenario, solve
from model.tables import join_prices, market_prices, read_foods, read_prices, read_targets, suggest_matches


def rows_of(path, encoding="utf-8", delimiter=","):
    with path.open(encoding=encoding, newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def by_the_rule(text):
    text = text.strip()
    if text in ("", "-", "N"):
        return None
    return 0 if text in ("Tr", "traces") or text.startswith("<") else float(text)


def check(table, rows, name, columns):
    assert len(table.notes) < 15
    for food, row in zip(table.foods, rows, strict=True):
        assert food.name.startswith(row[name].strip())
        assert {key: food.per_unit(key) for key in columns} == {
            key: by_the_rule(row[heading]) for key, heading in columns.items()
        }


def test_ciqual(outside):
    path = outside / "tables/ciqual_2016.csv"
    columns = {
        "energy_kcal": "Energie, Règlement UE N° 1169/2011 (kcal/100g)",
        "protein_g": "Protéines (g/100g)",
        "fat_g": "Lipides (g/100g)",
        "iron_mg": "Fer (mg/100g)",
        "iodine_ug": "Iode (µg/100g)",
        "niacin_mg": "Vitamine B3 ou PP ou Niacine (mg/100g)",
        "folate_ug": "Vitamine B9 ou Folates totaux (µg/100g)",
    }
    check(read_foods(path), rows_of(path, "cp1252", ";"), "ORIGFDNM", columns)


def test_cofid(outside):
    path = outside / "tables/cofid_proximates.csv"
    columns = {
        "protein_g": "Protein (g)",
        "energy_kcal": "Energy (kcal) (kcal)",
        "carbohydrate_g": "Carbohydrate (g)",
        "fibre_g": "AOAC fibre (g)",
        "saturated_fat_g": "Satd FA /100g fd (g)",  # not the column per 100 g of fatty acids
        "polyunsaturated_fat_g": "Poly FA /100g food (g)",
    }
    check(read_foods(path), rows_of(path), "Food Name", columns)


def test_fndds_with_its_prices_joined_equals_the_priced_file(outside):
    path = outside / "usda/fndds_2017_2018_priced.csv"
    table = read_foods(path)
    columns = {
        "cost": "ppnap_usd_per_100g_2017_18",
        "energy_kcal": "Energy (kcal)",
        "fat_g": "Total Fat (g)",
        "vitamin_a_ug": "Vitamin A, RAE (mcg_RAE)",
        "folate_ug": "Folate, DFE (mcg_DFE)",
        "vitamin_b12_ug": "Vitamin B-12 (mcg)",
        "vitamin_e_mg": "Vitamin E (alpha-tocopherol) (mg)",
    }
    check(table, rows_of(path), "Main food description", columns)
    foods = read_foods(outside / "usda/fndds_2017_2018_nutrient_values.xlsx").foods
    prices = read_prices(outside / "usda/purchase_to_plate_prices.csv")
    assert (prices.period, len(prices.periods)) == ("2017/2018", 4)
    assert join_prices(foods, prices, by="code").foods == table.foods


@pytest.mark.parametrize(("name", "optimum"), [("stigler", 0.1086623), ("gurobi", 11.828861)])
def test_classic_optima(outside, name, optimum):
    foods = read_foods(outside / f"classic/{name}_foods.csv").foods
    targets = read_targets(outside / f"classic/{name}_limits.csv", foods).targets
    assert solve(Scenario(foods=foods, targets=targets)).objective == pytest.approx(optimum, rel=1e-6)


def test_gurobi_is_infeasible_with_six_servings_of_dairy(outside):
    foods = read_foods(outside / "classic/gurobi_foods.csv").foods
    foods = [food.replace(group="Dairy") if food.name in ("milk", "ice cream") else food for food in foods]
    limits = (outside / "classic/gurobi_limits.csv").read_bytes() + b"\nDairy,,6\n"
    table = read_targets(limits, foods)
    assert solve(Scenario(foods=foods, targets=table.targets, limits=table.limits)).status == "infeasible"


@pytest.mark.parametrize("country", ["cog", "ind_sample"])
def test_world_food_programme(outside, data, country):
    path = outside / f"prices/wfp_food_prices_{country}.csv"
    rows = [row for row in rows_of(path) if not row["date"].startswith("#")]
    table = read_prices(path)
    assert [price.amount for price in table.prices] == [float(row["price"]) for row in rows]
    foods = read_foods(data / "india/foods.csv").foods
    row = next(row for row in rows if row["commodity"] == "Wheat flour")
    priced = market_prices(
        foods, table, suggest_matches(foods, table), markets=[row["market"]], months=[row["date"][:7]]
    )
    flour = next(food for food in priced.foods if food.name == "Wheat flour")
    assert flour.price == pytest.approx(float(row["price"]) / 10)
