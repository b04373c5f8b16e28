import csv
import json

import pytest

from model.domain.errors import InputError
from model.domain.nutrients import NUTRIENTS
from model.tables import Layout, read_foods


def read(text, **choices):
    return read_foods(text.encode(), layout=Layout(**choices))


def problems(text):
    with pytest.raises(InputError) as refusal:
        read(text)
    return refusal.value.problems


@pytest.mark.parametrize("study", ["toddler", "india", "dialysis", "student"])
def test_the_studies_tables_keep_their_keys_and_values(data, study):
    path = data / study / "foods.csv"
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    for row, food in zip(rows, read_foods(path).foods, strict=True):
        assert food.name == row["food"]
        assert food.nutrients == {key: float(text) for key, text in row.items() if key in NUTRIENTS and text}
        assert food.included == (row.get("in_day1_menu") != "no")
        assert food.code == row.get("ifct_code")
        assert food.meals == tuple(map(int, row.get("meals", "").split()))
        for key in ("price", "serving_g", "min_g", "max_g"):
            assert getattr(food, key) == (float(row[key]) if key in row else None)


def test_every_nutrient_reads_under_its_key_and_its_label():
    for header in (NUTRIENTS, [f"{n.label} ({n.unit})" for n in NUTRIENTS.values()]):
        food = read(f"food,{','.join(header)}\nA{',2' * len(header)}").foods[0]
        assert food.nutrients == dict.fromkeys(NUTRIENTS, 2)


@pytest.mark.parametrize(
    ("heading", "key", "value"),
    [
        ("ENERC (kJ)", "energy_kcal", 2 / 4.184),
        ("ENERC_KCAL", "energy_kcal", 2),
        ("kcal", "energy_kcal", 2),
        ("PROCNT(g)", "protein_g", 2),
        ("FE", "iron_mg", 2),
        ("Iron, Fe (µg)", "iron_mg", 0.002),
        ("Mg (mg)", "magnesium_mg", 2),
        ("NA (g)", "sodium_mg", 2000),
        ("Vit. B-12 (mcg)", "vitamin_b12_ug", 2),
        ("Thiamin (vitamin B1) mg", "vitamin_b1_mg", 2),
        ("Total lipid (fat) (g)", "fat_g", 2),
        ("Fat (saturated) g", "saturated_fat_g", 2),
        ("Fat (trans) g", "fat_trans_g", 2),
        ("Protéines (g/100g)", "protein_g", 2),
        ("Protein (g/kg)", "protein_g", 0.2),
        ("Vitamin A (IU)", "vitamin_a_iu", 2),
        ("vitamin_a_1000iu", "vitamin_a_iu", 2000),
        ("Vitamin D", "vitamin_d", 2),
        ("Sodium (mmol)", "sodium_mmol", 2),
        ("Iron (% DV)", "iron_pct_dv", 2),
        ("co2e_kg", "co2e_kg", 2),
    ],
)
def test_headings(heading, key, value):
    food = read(f'food,zinc_mg,"{heading}"\nRice,1,2').foods[0]
    assert food.nutrients == {"zinc_mg": 1, key: pytest.approx(value)}


@pytest.mark.parametrize(
    ("cell", "value"),
    [("Tr", 0), ("traces", 0), ("< 0.5", 0), ("[1.2]", 1.2), ("(1.2)", 1.2), ("N", None), ("-", None)],
)
def test_marks_follow_the_rule_and_are_reported(cell, value):
    table = read(f"food,zinc_mg,iron_mg\nRice,1,{cell}\nOats,1,2")
    assert table.foods[0].nutrients.get("iron_mg") == value
    assert any(note.startswith("1 value ") and f"“{cell}”" in note for note in table.notes)


def test_names_stay_as_typed():
    names = ["=1+1", "<b>x</b>", "*a* $5 $6", "NA", "None", "007", "'tis", "-", "Water"]
    table = read("food,iron_mg\n" + "".join(f" {name} ,1\n" for name in [*names, "'=2+2"]))
    assert [food.name for food in table.foods] == [*names, "=2+2"]


def test_duplicate_names_are_kept_apart():
    table = read("food,iron_mg\nRice,1\nRice,2\nRice (2),3")
    assert [food.name for food in table.foods] == ["Rice", "Rice (3)", "Rice (2)"]
    assert "1 duplicate name kept and numbered: “Rice (3)” in row 3." in table.notes


def test_all_problems_come_at_once():
    assert problems("food,price,min_g,max_g,iron_mg\nA,Tr,5,2,1\n\nB,1,,,-3\n,1,,,lots") == (
        "Row 2, column “price”: “Tr” is not a number.",
        "Row 2: A: the minimum, 5 g, is above the maximum, 2 g.",
        "Row 4, column “iron_mg”: “-3” is negative, which an amount cannot be.",
        "Row 5, column “food”: the food has no name.",
        "Row 5, column “iron_mg”: “lots” is not a number.",
    )


def test_a_long_list_of_problems_is_cut():
    found = problems("food,iron_mg\n" + "".join(f"F{n},x\n" for n in range(3000)))
    assert list(found) == ["Rows 2, 3, 4, 5, 6, 7 and 2,994 more, column “iron_mg”: “x” is not a number."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("food;price;iron_mg\nRice;1.500;2", "may be 1500 or 1.5"),
        ("food,Energy\nOats,1500", "kcal or in kJ"),
        ("food,iron_mg,Iron (mg)\nOats,1,2", "hold the same thing"),
        ("food,iron_mg\n,g\nOats,1", "contradicts the heading"),
        ("food,price,iron_mg\nA,$1,1\nB,€1,1", "several currencies"),
        ("food,vitamin_a_ug\nA,5 IU", "is in IU"),
        ("food,meals,iron_mg\nA,brunch,1", "meal numbers"),
        ("food,price per kg,Iron (mg per serving)\nA,1,1", "needs the weight of a serving"),
    ],
)
def test_what_is_ambiguous_is_not_guessed(text, cause):
    assert cause in problems(text)[0]


def test_what_settles_a_decimal_mark():
    text = "food;price;iron_mg\nRice;1.500;2"
    assert read(text, decimal=",").foods[0].price == 1500
    assert read(text, decimal=".").foods[0].price == 1.5
    table = read("food,price,iron_mg\nRice,Rp 1.500,2.5")
    assert (table.foods[0].price, table.currency) == (1500, "Rp")


def test_bare_energy_is_settled_by_the_macronutrients():
    for energy in (400, 1673.6):
        food = read(f"food,ENERC,PROCNT,FAT,CHOAVL\nSugar,{energy},0,0,100").foods[0]
        assert (food.nutrients["energy_kcal"], food.weightless) == (400, False)


def test_kj_fills_in_for_a_missing_kcal():
    foods = read("food,Energy (kJ),Energy (kcal)\nA,418.4,101\nB,418.4,").foods
    assert [food.nutrients for food in foods] == [{"energy_kcal": 101}, {"energy_kcal": 100}]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("food,serving_g,price per kg,iron_mg\nA,50,10,2", {"serving_g": 50, "price": 0.5}),
        ("food,Serving size,iron_mg\nA,1 cup (240 g),2", {"serving_g": 240}),
        ("food,Serving,iron_mg\nA,1 cup,2", {"weightless": True, "measure": "1 cup"}),
        ("food,Iron (mg per serving)\nA,2", {"weightless": True}),
        ("Values per serving\nfood,price,iron_mg\nA,1,2", {"weightless": True}),
        ("food,cost,iron\nA,1,2", {"weightless": True}),
        ("food,serving_g,Iron (mg/100 g)\nA,50,2", {"serving_g": None, "measure_g": 50}),
        ("food,serving_g,max_servings,iron_mg\nA,50,3,2", {"max_g": 150}),
        ("food,Max (kg),edible portion,iron_mg\nA,0.3,0.64,2", {"max_g": 300, "edible_pct": 64}),
        (
            "food,optional,min_g,max_g,measure,measure_g,max_uses,tags,meals,iron_mg\n"
            'A,Yes,5,9,cup,80,2,"a b, c",1-3,2',
            {"optional": True, "measure_g": 80, "max_uses": 2, "tags": ("a b", "c"), "meals": (1, 2, 3)},
        ),
    ],
)
def test_servings_and_details(text, expected):
    food = read(text).foods[0]
    assert food.nutrients == {"iron_mg": 2}
    assert {name: getattr(food, name) for name in expected} == expected


def test_identifiers_are_not_nutrients():
    rows = "".join(f"{n},F{n},7,2019,{5012345 + 7 * n},{n % 2},1\n" for n in range(1, 6))
    table = read("#,food,Category number,year,scan,score,iron_mg\n" + rows)
    assert list(table.foods[0].nutrients) == ["score", "iron_mg"]


def test_json_gives_null_for_the_unknown():
    table = read("food,price,iron_mg,zinc_mg\nA,,1,\nB,2,0,3")
    assert json.loads(json.dumps(table.to_dict()))["foods"] == [
        {"food": "A", "price": None, "iron_mg": 1, "zinc_mg": None},
        {"food": "B", "price": 2, "iron_mg": 0, "zinc_mg": 3},
    ]
