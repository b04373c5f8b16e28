"""Each kind of awkward table, in forms other than the samples': layouts, bases, units and marks."""

import csv
import runpy

import pytest

from model import InputError
from model.domain.shipped import DATA, rows
from model.planner import starter_scenario
from model.tables import Column, Layout, preview, read_foods
from model.tables.vocabulary.headings import parse_heading
from model.tables.vocabulary.units import weight_in


def read(text, **choices):
    return read_foods(text.encode(), layout=Layout(**choices))


def refusal(text):
    with pytest.raises(InputError) as raised:
        read(text)
    return str(raised.value)


@pytest.mark.parametrize(
    "text",
    [
        "Nutrient,Unit,Oats,Sugar\nEnergy,kcal,380,400\nProtein,g,13,0\nIron,mg,4,0.1",
        "Nutrient id,Oats,Nutrient,Remark,Sugar\n1,380,Energy (kcal),checked,400\n"
        "2,13,Protein (g),x,0\n3,4,Iron (mg),y,0.1",
        "A title\n,Oats,Sugar\nEnergy (kcal),380,400\nProtein (g),13,0\nIron (µg),4000,100",
        "id,food,nutrient,unit,value\n1,Oats,Energy,kcal,380\n2,Oats,Protein,g,13\n3,Oats,Iron,mg,4\n"
        "4,Sugar,Energy,kcal,400\n5,Sugar,Protein,g,0\n6,Sugar,Iron,mg,0.1",
        "Nutriment;Aliment;Teneur\nÉnergie (kcal);Oats;380\nÉnergie (kcal);Sugar;400\nProtéines (g);Oats;13\n"
        "Protéines (g);Sugar;0\nFer (mg);Oats;4\nFer (mg);Sugar;0,1",
        "Name,Energy,Protein,Iron\n,ENERC,PROCNT,FE\n,kcal,g,mg\nOats,380,13,4\nName,Energy,Protein,Iron\n"
        ",ENERC,PROCNT,FE\n,kcal,g,mg\nSugar,400,0,0.1",
        ",per 100 g,,,per serving,,\nFood,kcal,Protein (g),Iron (mg),kcal,Protein (g),Iron (mg)\n"
        "Oats,380,13,4,152,5.2,1.6\nSugar,400,0,0.1,20,0,0",
        "Makanan,Tenaga (kcal),Protein (g),Ferum (mg)\nOats,380 ± 4,13±0.5,4 +/- 1\nSugar,400,Sp.,0.1 (±0.01)",
        "food,basis,kcal,protein_g,iron_mg\nOats,per 50 g,190,6.5,2\nSugar,100 g,400,0,0.1",
        "food,serving size,nutrition_data_per,kcal,protein_value,protein_unit,iron_value,iron_unit\n"
        "Oats,1 cup (50 g),serving,190,6.5,g,2,mg\nSugar,5 g,100g,400,0,g,100,µg",
        "food,weight (g),kcal,protein_g,iron_mg\nOats,10,380,13,4\nSugar,5,400,0,0.1",
        "food,year,priceflag,price,kcal,protein_g,iron_mg\nOats,2019,actual,1,1,1,1\nOats,2023,actual,2,380,13,4\n"
        "Oats,2030,forecast,3,2,2,2\nSugar,2023,actual,1,400,0,0.1",
    ],
)
def test_one_table_in_many_layouts(text):
    assert [(food.name, food.unit_g, food.nutrients) for food in read(text).foods] == [
        ("Oats", 100, {"energy_kcal": 380, "protein_g": 13, "iron_mg": 4}),
        ("Sugar", 100, {"energy_kcal": 400, "protein_g": 0, "iron_mg": 0.1}),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "food,pack size,price,energy_kcal\nOats,500 g,2,380",
        "food,Pack size (kg),price,energy_kcal\nOats,0.5,2,380",
        "food,unit price,price unit,energy_kcal\nOats,4,kg,380",
        "food,price,unit,energy_kcal\nOats,4,kg,380",
        "food,quantity,unit,price,Energy (kcal/100 g)\nOats,2,kg,8,380",
    ],
)
def test_a_price_is_for_its_pack(text):
    assert read(text).foods[0].price == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("text", "cause", "remedy"),
    [
        ("food,weight (g),price,energy_kcal\nOats,500,2,380", "for this amount, or per 100 g", "basis="),
        ("food,quantity,energy_kcal\nEgg,2,150\nToast,3,240", "amount that the values are for", "columns="),
        ("food,serving_g,energy_kcal\nOil,5,884\nNuts,30,600\nMilk,250,60", "may be per 100 g", "basis="),
        ("food,energy_kcal,protein_g\nOats,3800,130\nRice,3600,70\nMilk,600,33", "more than 100 g", "basis="),
        ("food,calcium_mg\nOats,0.05\nRice,0.01\nMilk,0.12", "“calcium_mg”: its values", "columns="),
        ("food,basis,iron_mg\nOats,100 g dry matter,4", "food as eaten", "columns="),
        ("food,date,price,iron_mg\nOats,1/2/24,1,4\nOats,2/1/24,2,4", "several dates", "columns="),
    ],
)
def test_what_the_values_cannot_settle_is_asked(text, cause, remedy):
    assert cause in refusal(text)
    assert remedy in refusal(text)


def test_a_doubted_unit_can_be_confirmed_or_corrected():
    text = "food,calcium_mg\nOats,0.05\nRice,0.01\nMilk,0.12"
    assert preview(text.encode()).columns[1] == Column(role="calcium_mg")
    for unit, value in (("mg", 0.05), ("g", 50)):
        assert read(text, columns={1: Column(role="calcium_mg", unit=unit)}).foods[0].nutrients["calcium_mg"] == value


def test_a_turned_table_names_the_file_s_own_rows_and_columns():
    assert refusal("x,Oats,Rice\nProtein (g),13,7\nIron (mg),4,lots").startswith("Column 3, row “Iron (mg)”")


def test_a_food_called_fat_does_not_hide_a_turned_table():
    assert [food.name for food in read("x,Oats,Fat\nEnergy,380,900\nProtein,13,0").foods] == ["Oats", "Fat"]


def test_amounts_partly_in_words_are_servings():
    foods = read("food,Amount,energy_kcal\nRice,150 g,195\nMilk,200 g,120\nEgg,1 large,72").foods
    assert [(food.serving_g, food.weightless) for food in foods] == [(150, False), (200, False), (None, True)]


def test_kj_headed_as_kcal():
    table = read("food,energy_kcal,protein_g,fat_g,carbohydrate_g\nSugar,1673.6,0,0,100\nOil,3765.6,0,100,0")
    assert [food.nutrients["energy_kcal"] for food in table.foods] == [400, 900]


def test_the_alcohol_in_wine_is_not_mistaken_for_kj():
    table = read("food,energy_kcal,protein_g,fat_g,carbohydrate_g\nRed,45,0.1,0,2.6\nBeer,58,0.5,0,3\nCider,50,0,0,3")
    assert [food.nutrients["energy_kcal"] for food in table.foods] == [45, 58, 50]


def as_table(foods, keys, slips):
    lines = [",".join(["food", *keys])]
    for number, food in enumerate(foods):
        cells = [f"{food.nutrients[key] * slips.get(key, 1):.10g}" if key in food.nutrients else "" for key in keys]
        lines.append(",".join([f"F{number}", *cells]))
    return "\n".join(lines)


@pytest.mark.parametrize("slip", [1000, 0.001])
def test_any_column_a_thousand_times_off_is_corrected_or_refused_by_name(slip):
    starter = starter_scenario()
    for key in (key for key in starter.nutrient_keys() if key not in ("alcohol_g", "folic_acid_ug")):
        keys = list(dict.fromkeys(["protein_g", "calcium_mg", key]))
        try:
            foods = read(as_table(starter.foods, keys, {key: slip})).foods
        except InputError as error:
            named = f"“{key}”" in str(error)
            assert named, (key, str(error))
        else:
            assert [f.nutrients.get(key) for f in foods] == pytest.approx(
                [f.nutrients.get(key) for f in starter.foods]
            ), key


def test_a_table_of_one_kind_of_food_is_not_doubted():
    starter = starter_scenario()
    for group in {food.group for food in starter.foods}:
        foods = [food for food in starter.foods if food.group == group]
        table = read(as_table(foods, starter.nutrient_keys(), {}))
        assert [food.nutrients for food in table.foods] == [food.nutrients for food in foods], group


@pytest.mark.parametrize(
    ("text", "weight"),
    [("1/2 Lb", 226.796185), ("1½ oz", 42.5242846875), ("1 oz (28 g)", 28), ("2 x 30g", 60), ("1 can, 330 ml", 330)],
)
def test_weights_in_words(text, weight):
    assert weight_in(text)[0] == pytest.approx(weight)


@pytest.mark.parametrize("text", ["1 C (8 Fl Oz)", "2 slices (30 g each)", "1 large", "2-3 oz"])
def test_words_with_no_sure_weight(text):
    assert weight_in(text) is None


@pytest.mark.parametrize(
    ("text", "meals"),
    [
        ("Lunch and dinner", (3, 5)),
        ("mid-morning snack", (2,)),
        ("petit-déjeuner/goûter", (1, 4)),
        ("Sarapan; 5", (1, 5)),
    ],
)
def test_meals(text, meals):
    assert read(f'food,meal,iron_mg\nA,"{text}",1').foods[0].meals == meals


def test_every_name_in_the_vocabulary_means_its_nutrient():
    for row in rows("vocabulary", "nutrients"):
        names = "|".join(text for key, text in row.items() if key not in ("nutrient", "qualifiers") and text)
        unit = row["nutrient"].rpartition("_")[2]
        assert {
            name for name in names.split("|") if parse_heading(f"{name} ({unit})").nutrient != row["nutrient"]
        } == set()


def test_the_ranges_are_the_catalogue_s():
    built = runpy.run_path(str(DATA / "vocabulary" / "build_ranges.py"))["ranges"]()
    assert built == list(csv.reader((DATA / "vocabulary" / "nutrient_ranges.csv").read_text().splitlines()))
