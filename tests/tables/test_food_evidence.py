"""What a table's values settle where its headings do not. The foods are invented."""

import pytest

from model import InputError
from model.tables import Column, Layout, read_foods

# Protein, fat and carbohydrate in 100 g, and in a portion.
PANTRY = [(11, 4, 72), (22, 2, 60), (0, 0, 99), (0, 99, 0), (20, 9, 0), (3, 4, 5), (2, 0, 18), (25, 48, 15)]
MEALS = [(30, 35, 70), (25, 20, 45), (42, 30, 88), (8, 6, 20), (12, 10, 30), (5, 2, 40)]
KEYS = ("energy_kcal", "protein_g", "fat_g", "carbohydrate_g")


def kcal(protein, fat, carbohydrate):
    return 4 * protein + 9 * fat + 4 * carbohydrate


def lines(header, rows=PANTRY, more=""):
    return [header, *(f"F{n},{kcal(*row)},{','.join(map(str, row))}{more}" for n, row in enumerate(rows))]


def read(rows, **choices):
    return read_foods("\n".join(rows).encode(), layout=Layout(**choices))


@pytest.mark.parametrize(
    "header",
    [
        "food,kcal,P,G,CH",
        "food,kcal,Ew (g),F (g),K (g)",
        "food,aa,bb,cc,dd",
        "food,Brennw.,protein,fat,carbs",
        "food,Energykcal,Proteing,Fatg,Carbsg",
        "food,lab_energy_kcal,lab_protein_g,lab_fat_g,lab_carbohydrate_g",
        "Продукт,Калорийность,Белки,Жиры,Углеводы",
    ],
)
def test_the_four_that_add_up_are_found(header):
    table = read(lines(header))
    assert [food.nutrients for food in table.foods] == [dict(zip(KEYS, (kcal(*r), *r), strict=True)) for r in PANTRY]
    assert not table.foods[0].weightless


def test_protein_and_carbohydrate_that_cannot_be_told_apart_are_not_guessed():
    table = read(lines("food,kcal,aa,bb,cc", [(20, 9, 8), (8, 4, 20), (12, 20, 15), (25, 3, 12), (9, 9, 30)]))
    assert list(table.foods[0].nutrients) == ["energy_kcal", "aa", "fat_g", "cc"]
    assert table.notes[0].startswith("Warning: no column of protein was found")
    assert "“aa” and “cc”" in table.notes[0]


def test_a_column_that_adds_nothing_to_the_sum_is_not_taken():
    rows = [f"F{n},{4 * p + 9 * f},{p},{f},0.{n}" for n, (p, f, _) in enumerate(PANTRY)]
    assert "co2e" in read(["food,kcal,protein,fat,co2e", *rows]).foods[0].nutrients
    assert "net_carbs" in read(lines("food,kcal,protein,fat,net carbs")).foods[0].nutrients


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Minerals_Iron_Fe_mg", "iron_mg"),
        ("Vitamins_K_µg", "vitamin_k_ug"),
        ("Potasium (mg)", "potassium_mg"),
        ("Calcuim", "calcium_mg"),
        ("Sodiummg", "sodium_mg"),
        ("Chlorine (mg)", "chlorine_mg"),
        ("Linolenic (g)", "linolenic_g"),
        ("Added sugars (g)", "added_sugars_g"),
        ("Heme iron (mg)", "heme_iron_mg"),
        ("Other fat (g)", "other_fat_g"),
    ],
)
def test_loose_headings(heading, key):
    assert read([f"food,zinc_mg,{heading}", "A,1,2"]).foods[0].nutrients == {"zinc_mg": 1, key: 2}


def test_shares_of_a_daily_value_are_not_amounts():
    food = read(["food,kcal,iron_dv,calcium_dv,zinc_dv", "A,90,2,4,6"]).foods[0]
    assert list(food.nutrients) == ["energy_kcal", "iron_dv", "calcium_dv", "zinc_dv"]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Energy kJ (kcal)", "418 (100)"), ("kcal/kJ", "100/418"), ("Energie", "418 kJ / 100 kcal")],
)
def test_energy_in_both_units(heading, cell):
    assert read([f"food,{heading},iron_mg", f"A,{cell},1"]).foods[0].nutrients["energy_kcal"] == 100


def test_a_lone_number_among_pairs_has_no_unit():
    with pytest.raises(InputError, match="Row 4"):
        read(["food,Energy kJ (kcal)", "A,418 (100)", "B,837 (200)", "C,300"])


def test_a_few_faults_cost_their_cell_or_their_row():
    rows = [*lines("food,kcal,protein_g,fat_g,carbohydrate_g", PANTRY * 8), "Odd,36,8-9,0,1", ",36,8,0,1"]
    table = read(rows)
    assert len(table.foods) == 65
    assert table.foods[-1].nutrients == {"energy_kcal": 36, "fat_g": 0, "carbohydrate_g": 1}
    assert "1 food left out, until corrected. Row 67, column “food”: the food has no name." in table.notes
    assert "Read as unknown, until corrected. Row 66, column “protein_g”: “8-9” is not a number." in table.notes
    with pytest.raises(InputError, match="no name"):
        read([*rows, *[",36,8,0,1"] * 10])


def test_a_long_table_s_doubtful_decimal_mark_is_still_asked():
    with pytest.raises(InputError, match="Choose the decimal mark"):
        read(["food;sodium_mg", *(f"F{n};{n}" for n in range(60)), "Cheese;1.500"])


def test_a_diary_s_entry_for_nothing_is_skipped():
    table = read(["Day,food,Amount,kcal", "1,Oil,5 g,45", "1,Tea,0.00 g,0.00", "1,Rice,150 g,195"])
    assert [food.name for food in table.foods] == ["Oil", "Rice"]


def test_a_name_may_be_in_another_language():
    table = read(["product_name_en,product_name_fr,iron_mg", "Oats,Avoine,4", "Rice,,1", ",Sucre,0"])
    assert [food.name for food in table.foods] == ["Oats", "Rice", "Sucre"]


def test_a_doubtful_minor_column_is_left_out_until_confirmed():
    header, *rows = lines("food,kcal,protein_g,fat_g,carbohydrate_g,calcium_mg")
    rows = [header, *(f"{row},0.0{n + 1}" for n, row in enumerate(rows))]
    table = read(rows)
    assert tuple(table.foods[0].nutrients) == KEYS
    assert table.notes[1].startswith("“calcium_mg” was left out")
    assert read(rows, columns={5: Column(role="calcium_mg", unit="g")}).foods[0].nutrients["calcium_mg"] == 10


def test_zeros_for_the_unmeasured_lose_to_a_full_column():
    foods = read(["food,CHOAVL,CHOCDF", "A,60,66", "B,0,25", "C,0,70"]).foods
    assert [food.nutrients["carbohydrate_g"] for food in foods] == [66, 25, 70]


def test_the_prevailing_decimal_mark_settles_only_its_own_numbers():
    rows = ["food;iron_mg", *(f"F{n};2.{n}" for n in range(10)), "A;2,5"]
    assert read([*rows, "B;1.525"]).foods[-1].nutrients["iron_mg"] == 1.525
    with pytest.raises(InputError, match="may be 1525"):
        read([*rows, "B;1,525"])


BARE, WITH_UNITS = "food,calories,protein,fat,carbs", "food,kcal,protein_g,fat_g,carbohydrate_g"


@pytest.mark.parametrize(
    ("rows", "weightless", "why"),
    [
        (lines(BARE), False, "driest foods"),
        (lines(WITH_UNITS, MEALS), True, "more than 100 g"),
        (lines(f"{BARE},serving", MEALS, ",7.5"), True, "servings"),
        (lines(f"{WITH_UNITS},serving_g", PANTRY, ",30"), False, "not the servings"),
        (lines(f"{WITH_UNITS},Iron (% Daily Value)", MEALS[3:] * 4, ",8"), True, "daily value"),
        (lines(WITH_UNITS, MEALS[3:]), False, "neither the file nor its values"),
        (lines(BARE, MEALS[3:]), True, "neither the file nor its values"),
        ([*lines(WITH_UNITS, MEALS[3:]), "Slip,100,250,0,0", "Slip,90,0,0,220"], False, "neither"),
    ],
)
def test_the_basis_is_judged_and_said_first(rows, weightless, why):
    table = read(rows)
    assert (table.foods[0].weightless, table.foods[0].serving_g) == (weightless, None)
    assert why in table.notes[0]


def test_a_table_with_no_header_is_refused():
    with pytest.raises(InputError, match="no column of nutrients"):
        read(lines("")[1:])


@pytest.mark.parametrize("names", [["Рис", "Молоко"], ["хлеб"], ["Гречка", "Яйцо", "Сыр"], ["Мука", "Масло"]])
def test_short_cyrillic_text(names):
    data = "\n".join(["food,iron_mg", *(f"{name},1" for name in names)]).encode("cp1251")
    assert [food.name for food in read_foods(data).foods] == names
