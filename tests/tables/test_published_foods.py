"""National food tables, opened unedited and checked against a plain reading of each file."""

import csv

import pytest
from python_calamine import CalamineWorkbook

from model import Scenario, solve
from model.tables import Layout, read_foods

# File: sheet, number of foods, the column of names, and the column of each value, counted from 0.
TABLES = {
    "brazil_taco_2011.xls": (
        "CMVCol taco3",
        597,
        1,
        {"water_g": 2, "energy_kcal": 3, "protein_g": 5, "carbohydrate_g": 8, "fibre_g": 9, "vitamin_c_mg": 28},
    ),
    "west_africa_2019.xlsx": (
        "03 NV_sum_39 (per 100g EP)",
        1028,
        1,
        {"energy_kcal": 7, "fat_g": 10, "iron_mg": 15, "vitamin_a_ug": 23, "niacin_mg": 30, "folate_ug": 35},
    ),
    "indonesia_tkpi_2017.xlsx": (
        None,
        1146,
        2,
        {"energy_kcal": 5, "carbohydrate_g": 9, "iron_mg": 11, "vitamin_a_ug": 21},
    ),
    "switzerland.xlsx": ("Generische Lebensmittel", 1080, 0, {"energy_kcal": 8, "fat_g": 11, "protein_g": 38}),
    "usda_sr28_abbrev.xlsx": (None, 8790, 1, {"energy_kcal": 3, "sodium_mg": 15, "folate_ug": 29, "vitamin_a_ug": 33}),
    "ciqual_2020.csv": (None, 3186, 7, {"energy_kcal": 10, "protein_g": 14, "fat_g": 17}),
}


def plain_rows(path, sheet):
    if path.suffix == ".csv":
        return list(csv.reader(path.read_text("cp1252").splitlines(), delimiter=";"))
    book = CalamineWorkbook.from_path(path)
    return book.get_sheet_by_name(sheet or book.sheet_names[0]).to_python()


def number(cell):
    try:
        return max(0, float(str(cell).strip("[] ").replace(",", ".")))
    except ValueError:
        return None


@pytest.mark.parametrize("file", TABLES)
def test_values_are_the_file_s(outside, file):
    sheet, count, name, columns = TABLES[file]
    path = outside / "tables" / file
    foods = read_foods(path, layout=Layout(sheet=sheet)).foods
    assert len(foods) == count
    rows, checked = iter(plain_rows(path, sheet)), 0
    for food in foods:
        row = next(row for row in rows if (text := str(row[name]).strip()) and food.name.startswith(text))
        grams_per_ml = row[3] if row[4] == "pro 100 ml" else 1
        for key, index in columns.items():
            if (value := number(row[index])) is not None:
                assert food.nutrients[key] == pytest.approx(value / grams_per_ml), (food.name, key)
                checked += 1
    assert checked > 0.7 * count * len(columns)


def test_the_course_workbook_holds_its_own_limits(outside):
    table = read_foods(outside / "classic" / "course_workbook.xls")
    assert (len(table.foods), len(table.targets)) == (64, 11)
    assert solve(Scenario(foods=table.foods, targets=table.targets)).cost == pytest.approx(4.337117, rel=1e-6)
