import pytest

from model.domain.errors import InputError
from model.domain.limits import Limit
from model.domain.targets import Target
from model.tables import read_foods, read_targets

FOODS = read_foods(
    b"food,group,serving_g,energy_kcal,fat_g,sugars_g,calcium_mg,vitamin_a_ug,co2e_kg\n"
    b"Milk,Dairy,250,150,8,12,300,100,0.4\nSugar,Sweets,5,20,0,5,0,0,0.01\n"
).foods


def read(text):
    return read_targets(text.encode(), FOODS)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("calcium_g,0.8,", Target(nutrient="calcium_mg", min=800)),
        ("Calcium,0.8 g,900 mg", Target(nutrient="calcium_mg", min=800, max=900)),
        ("CA (mg/day),800,-", Target(nutrient="calcium_mg", min=800)),
        ("Energy (kJ),,8368", Target(nutrient="energy_kcal", max=2000)),
        ("co2e_g,,2500", Target(nutrient="co2e_kg", max=2.5)),
        ("Budget,,$4.50", Target(nutrient="cost", max=4.5)),
        ("price,,4", Target(nutrient="cost", max=4)),
        ("Sugar (g),,50", Target(nutrient="sugars_g", max=50)),
        ("Sugar (food),,50", Limit(kind="group", name="Sugar", max=50)),
        ("dairy,100,500", Limit(kind="group", name="Dairy", min=100, max=500)),
        ("Milk (servings),,2", Limit(kind="group", name="Milk", max=500)),
        ("fat (% energy),20%,35%", Limit(kind="share", name="fat_g", min=20, max=35)),
        ("fat_pct_energy,0.2,0.35", Limit(kind="share", name="fat_g", min=20, max=35)),
    ],
)
def test_rows(row, expected):
    table = read(f"nutrient,min,max\n{row}")
    assert (*table.targets, *table.limits) == (expected,)


def test_goal_columns_and_a_unit_column():
    table = read("Nutrient;Unit;Target;Weight;Priority;Penalize\nCalcium;g;1,2;0,5;2;Shortfall")
    assert table.targets == (Target(nutrient="calcium_mg", target=1200, weight=0.5, priority=2, penalise="shortfall"),)


def test_an_assumed_unit_is_noted():
    assert "“calcium” in mg" in read("nutrient,min\ncalcium,800").notes[0]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("calcum_mg,1,", "Row 2, column “nutrient”: unknown nutrient “calcum_mg”.*Did you mean “Calcium”"),
        ("iron_mg,1,", "no food has a value for “iron_mg”"),
        ("Vitamin A (IU),5000,", "never guessed"),
        ("fat (g/kg),1,", "not an amount a day"),
        ("calcium (% energy),1,", "not a nutrient that supplies energy"),
        ("Sugar,,50", "both a nutrient and a food"),
        ("fat_g,9,3", "Row 2: Fat: the minimum, 9, is above the maximum, 3"),
        ("fat_g,-1,", "negative"),
        ("fat_g,1,\nFat (g),,9", "already in row 2"),
        ("fat_g,,", "no targets"),
    ],
)
def test_refusals(row, cause):
    with pytest.raises(InputError, match=cause):
        read(f"nutrient,min,max\n{row}")


def test_all_problems_come_at_once():
    with pytest.raises(InputError) as refusal:
        read("nutrient,min,priority,penalise\nluck,x,1,\nfat_g,1,1.5,never")
    assert [problem.split(":")[0] for problem in refusal.value.problems] == [
        "Row 2, column “nutrient”",
        "Row 2, column “min”",
        "Row 3, column “priority”",
        "Row 3, column “penalise”",
    ]
