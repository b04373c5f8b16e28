from pathlib import Path

import pytest

from model import Scenario, solve
from model.domain.errors import InputError
from model.domain.food import Food
from model.domain.limits import Limit
from model.domain.nutrients import NUTRIENTS
from model.domain.targets import Target
from model.tables import read_foods, read_targets
from model.tables.targets.reading import target_groups

CASES = Path(__file__).parent / "cases"
FOODS = [
    Food(name="Bread", group="Staples", nutrients=dict.fromkeys(NUTRIENTS, 1)),
    Food(name="Roti", group="Bread", nutrients={}),
]


def limits(source, **options):
    table = read_targets(source.encode() if isinstance(source, str) else source, FOODS, **options)
    found = {target.nutrient: (target.min, target.max) for target in table.targets}
    return found | {f"{limit.kind} {limit.name}": (limit.min, limit.max) for limit in table.limits}


def test_a_column_for_each_group():
    path = CASES / "age_group_targets.csv"
    assert target_groups(path) == ("C 1-3", "F 19-30", "M 19-30")
    assert limits(path, column="f 19-30") == {"energy_kcal": (2050, None), "protein_g": (47, None)}
    for column in (None, "F 99"):
        with pytest.raises(InputError, match="“C 1-3”, “F 19-30” and “M 19-30”"):
            limits(path, column=column)


def test_the_other_cases():
    assert limits(CASES / "bounds_rows_targets.csv") == {"protein_g": (50, 120), "energy_kcal": (1500, 2200)}
    assert limits(CASES / "vitamin_a_targets.csv") == {"energy_kcal": (2000, None), "vitamin_a_ug": (700, None)}
    assert limits(CASES / "below_limit_targets.csv") == {"energy_kcal": (1800, None), "sugars_g": (None, 1)}
    floors = [least for least, _ in limits(CASES / "plain_targets.csv").values()]
    assert floors == [2000, 50, 1000, 18, 700, 75, 8, 400, 2.4]


def test_at_most_two_eggs():
    foods = read_foods(CASES / "egg_foods.csv").foods
    table = read_targets(CASES / "egg_targets.csv", foods)
    assert table.limits == (Limit(kind="group", name="Egg", max=100),)
    plan = solve(Scenario(foods=foods, targets=table.targets, limits=table.limits))
    assert plan.cost == pytest.approx(0.05 + 0.30 * 1850 / 370)
    for row in ("Egg,2 eggs", "Egg (eggs),2", "Egg,2 pieces"):
        assert read_targets(f"nutrient,max\n{row}".encode(), foods).limits == table.limits


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Nutrient,Range\nCalcium,1000-2500", None),
        ("Nutrient,Target\nCalcium,1–2.5 g", None),
        ('Nutrient,Amount\nCalcium,"1,000 mg to 2,500 mg/day"', None),
        ("Nutrient,Value\nCalcium,≥ 1000\nCalcium,<2500", None),
        ("Nutrient,Minimum intake (g),Maximum intake (g)\nCalcium,1,2.5", None),
        ("Nutrient,EAR,RDA,AI,UL\nCalcium (mg),800,1000,,2500", None),
        ("Nutrient,RDA/AI*,Tolerable Upper Intake Level (UL)\nCalcium (mg/d),1000*,2500", None),
        ("Nutrient,Type,Value,Unit\nCalcium,RDA,1000,mg\nCalcium,UL,2.5,g\nBiotin,AI,30,ug", None),
        ("Nutrient,Type,Value\nCalcium,min,1000\nCalcium,max,2500", None),
        ("Nutrient,Men,Women,UL\nCalcium,900,1000,2500", "Women"),
        ("Nutrient,Men RDA,Men UL,Women RDA,Women UL\nCalcium,1,2,1000,2500", "Women"),
        ("Nutrient,Sex,Age,Min,Max\nCalcium,F,19-30,1000,2500\nCalcium,M,19-30,1,2", "F 19-30"),
        ("Sex,Age,Nutrient,Type,Value\nF,19-30,Calcium,RDA,1000\nboth,19+,Calcium,UL,2500", "F, 19-30"),
        ("Group,calcium_min,calcium_max\nMen,1,2\nWomen,1000,2500", "Women"),
        ("Age,Calcium (mg)\n1-3,700-2000\n19-50,1000-2500", "19-50"),
        ("Food,Calcium (mg)\nMilk,120\nYam,5\nOil,0\nMinimum,1000\nMaximum,2500", None),
        ("Nutriment;Unité;Apport recommandé;LSS\nCalcium;g/j;1;2,5", None),
        ("Nutriente,Unidad,Mínimo,Máximo\nCalcio,mg/día,1000,2500", None),
        ("Nutriente;Unidade;Faixa\nCálcio;g;1 a 2,5", None),
        ("Nährstoff;Einheit;Empfohlene Zufuhr;Obergrenze\nKalzium;mg/Tag;1000;2500", None),
        ("Zat gizi,Satuan,AKG,Maksimal\nKalsium,mg/hari,1000,2500", None),
        ("Nutrien,Lelaki,Wanita,Had atas\nKalsium (mg),800,1000,2500", "Wanita"),
    ],
)
def test_one_range_however_it_is_written(text, column):
    assert limits(text, column=column) == {"calcium_mg": (1000, 2500)}


def test_a_single_amount_is_a_ceiling_only_for_what_is_to_be_limited():
    found = limits("Nutrient,Daily Value\nSodium,2300 mg\nSaturated fat,20 g\nIron,18 mg\nFat,20-35%")
    assert list(found.values()) == [(None, 2300), (None, 20), (18, None), (20, 35)]
    found = limits("Nutrient,AI,UL\nSodium,1500,2300\nMagnesium,420,350")
    assert found == {"sodium_mg": (1500, 2300), "magnesium_mg": (420, None)}


@pytest.mark.parametrize(
    ("row", "form"),
    [
        ("Vitamin A (µg RAE),,", "RAE"),
        ("vitamin_a_ug_re,,", "RE"),
        ("Vitamin A,ug RE/d,", "RE"),
        ("Folate,µg DFE,", "DFE"),
        ("Niacin equivalents,mg,", "NE"),
        ("alpha-Tocopherol,mg/d,", "alpha"),
        ("Vitamin E (mg a-TE),,", "TE"),
        ("folate_ug,,total", "total"),
        ("Vitamin A (µg),,", None),
    ],
)
def test_forms(row, form):
    (target,) = read_targets(f"nutrient,unit,form,min\n{row},7".encode(), FOODS).targets
    assert (target.min, target.form) == (7, form)


@pytest.mark.parametrize(
    "text",
    [
        "nutrient,min\nProtein (g/kg),0.8",
        "nutrient,min,unit\nProtein,0.8,g/kg/day",
        "nutrient,min\nProtein,0.8 g per kg body weight",
        "nutrient,min (g/kg)\nProtein,0.8",
        "nutrient,RDA\nprotein_g_per_kg,0.8",
    ],
)
def test_per_kilogram(text):
    table = read_targets(text.encode(), FOODS, body_weight_kg=60)
    assert table.targets == (Target(nutrient="protein_g", min=48, per_kg=True),)
    with pytest.raises(InputError, match="kilogram of body weight"):
        limits(text)


def test_a_food_named_like_a_group():
    table = read_targets(b"nutrient,max\nBread,100", FOODS)
    assert table.limits == (Limit(kind="group", name="Bread", max=100),)
    assert "“Bread” was taken for the group. For the food of that name, write “Bread (food)”." in table.notes
    for row in ("Bread (food),,", "Bread (food),g,", "Bread,,food", "Bread,,one-food"):
        assert limits(f"nutrient,unit,kind,max\n{row},100") == {"one-food Bread": (None, 100)}
    assert limits("nutrient,max\nRoti (food),100") == {"group Roti": (None, 100)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("nutrient,min\nSodium,<2300", "contradicts"),
        ("nutrient,min,unit\nCalcium (mg),1000,g", "contradicts the unit"),
        ("nutrient,min,per\nIron,100,meal", "amount for a day"),
        ("nutrient,RDA,unit\nIron,100,mg/week\nZinc,8,mg", "amount for a day"),
        ("nutrient,Eaten\nIron,5", "If “Eaten” holds the targets"),
        ("nutrient,amount\nRoti,5", "a minimum or a maximum"),
        ("nutrient,Pregnant\nEnergy,300", "additions"),
        ("nutrient,min,form\nNiacin,14,RAE", "is not “NE” or “preformed”"),
    ],
)
def test_what_is_not_clear_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        limits(text)


def test_published_tables(outside):
    folder = outside / "requirements"
    akg = limits(folder / "akg_2019_full.csv", column="female, 30-49")
    assert (akg["energy_kcal"], akg["protein_g"], akg["iron_mg"]) == ((2150, None), (60, None), (18, None))
    assert limits(folder / "amdr.csv", column="19+")["share carbohydrate_g"] == (45, 65)
    dri = limits(outside.parent / "reference/dri.csv", column="Females, 19-30 yr")
    assert (dri["iron_mg"], dri["magnesium_mg"], dri["sodium_mg"]) == ((18, 45), (310, None), (1500, 2300))
    for file, column, cause in (
        ("akg_2019.csv", "pregnant, trimester 1", "additions"),
        ("who_fao_2004_rni.csv", "female 19-50", "Iron is given in several ways"),
        ("hemodialysis.csv", None, "kilogram of body weight"),
    ):
        with pytest.raises(InputError, match=cause):
            limits(folder / file, column=column)


def test_age_bands_that_differ_by_nutrient():
    text = "sex,age,nutrient,value\nF,19-50,iron_mg,18\nF,19-29,energy_kcal,2100\nF,30-59,energy_kcal,1900"
    assert limits(text, column="F, 19-29") == {"iron_mg": (18, None), "energy_kcal": (2100, None)}
    assert limits(text, column="F, 35") == {"iron_mg": (18, None), "energy_kcal": (1900, None)}
    with pytest.raises(InputError, match="divides “F, 19-50” further for “energy_kcal”"):
        limits(text, column="F, 19-50")


def test_a_table_of_upper_levels_is_never_read_as_floors():
    text = "Group,Calcium (mg/d),Vit. C (mg/d){}\nMen,2500,2000{}"
    with pytest.raises(InputError, match="look like upper levels"):
        limits(text.format("", ""))
    assert limits(text.format(",type", ",UL")) == {"calcium_mg": (None, 2500), "vitamin_c_mg": (None, 2000)}


def test_groups_take_as_many_columns_as_tell_them_apart():
    text = "Who,Work,Protein (g/d),Protein (g/kg/d),Vit D (IU/d)\nMen,Light,54,0.83,600\nMen,Heavy,60,0.9,600"
    assert limits(text, column="Men, Heavy") == {"protein_g": (60, None), "vitamin_d_ug": (15, None)}
