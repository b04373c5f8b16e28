"""The shipped requirements, without ../shared: figures quoted from each body, and a rule over neighbouring ages."""

from itertools import pairwise

import pytest

from model import InputError
from model.planner import Household, Person, person_targets
from model.standards import STANDARDS

# National Academies, summary tables of the RDA and AI: a man and a woman of 19 to 30, and a child of 4 to 8.
DRI_FLOORS = {
    "protein_g": (56, 46, 19),
    "carbohydrate_g": (130, 130, 130),
    "fibre_g": (38, 25, 25),
    "linoleic_acid_g": (17, 12, 10),
    "alpha_linolenic_acid_g": (1.6, 1.1, 0.9),
    "vitamin_a_ug": (900, 700, 400),
    "vitamin_b1_mg": (1.2, 1.1, 0.6),
    "vitamin_b2_mg": (1.3, 1.1, 0.6),
    "niacin_mg": (16, 14, 8),
    "pantothenic_acid_mg": (5, 5, 3),
    "vitamin_b6_mg": (1.3, 1.3, 0.6),
    "folate_ug": (400, 400, 200),
    "vitamin_b12_ug": (2.4, 2.4, 1.2),
    "choline_mg": (550, 425, 250),
    "vitamin_c_mg": (90, 75, 25),
    "vitamin_d_ug": (15, 15, 15),
    "vitamin_e_mg": (15, 15, 7),
    "vitamin_k_ug": (120, 90, 55),
    "calcium_mg": (1000, 1000, 1000),
    "copper_mg": (0.9, 0.9, 0.44),
    "iodine_ug": (150, 150, 90),
    "iron_mg": (8, 18, 10),
    "magnesium_mg": (400, 310, 130),
    "manganese_mg": (2.3, 1.8, 1.5),
    "phosphorus_mg": (700, 700, 500),
    "potassium_mg": (3400, 2600, 2300),
    "selenium_ug": (55, 55, 30),
    "zinc_mg": (11, 8, 5),
}
DRI_ADULT_CEILINGS = {"calcium_mg": 2500, "iron_mg": 45, "zinc_mg": 40, "sodium_mg": 2300, "vitamin_d_ug": 100}
# Regulation 28 of 2019: a man and a woman of 19 to 29, and a child of 4 to 6.
AKG_FLOORS = {
    "protein_g": (65, 60, 25),
    "fibre_g": (37, 32, 20),
    "vitamin_c_mg": (90, 75, 45),
    "calcium_mg": (1000, 1000, 1000),
    "iron_mg": (9, 18, 10),
}
# The steepest true steps are phosphorus at 9 (2.5 times) and the upper limits of small children (3 times).
STEEPEST = {"min": 2.6, "max": 3.1}


def targets(standard, age, sex, **fields):
    height = min(165, 70 + 6 * age)
    person = Person(name="A", age=age, sex=sex, height_cm=height, weight_kg=16 * (height / 100) ** 2, **fields)
    return {row.nutrient: row for row in person_targets(Household(people=(person,), standard=standard), 0)}


@pytest.mark.parametrize(("standard", "quoted"), [("dri", DRI_FLOORS), ("akg", AKG_FLOORS)])
def test_quoted_floors(standard, quoted):
    people = [targets(standard, 25, "male"), targets(standard, 25, "female"), targets(standard, 5, "male")]
    assert {key: tuple(rows[key].min for rows in people) for key in quoted} == quoted


@pytest.mark.parametrize("sex", ["male", "female"])
def test_quoted_ceilings(sex):
    assert {key: targets("dri", 35, sex)[key].max for key in DRI_ADULT_CEILINGS} == DRI_ADULT_CEILINGS


def assert_near(one, other, where):
    for key in one.keys() & other.keys():
        for side, steepest in STEEPEST.items():
            if (a := getattr(one[key], side)) and (b := getattr(other[key], side)):
                assert max(a / b, b / a) <= steepest, (key, side, where, a, b)


@pytest.mark.parametrize("sex", ["male", "female"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_no_requirement_jumps_between_neighbouring_ages(standard, sex):
    for (_, younger), (age, older) in pairwise((age, targets(standard, age, sex)) for age in range(1, 95)):
        assert_near(younger, older, age)


@pytest.mark.parametrize("state", [{"pregnancy_week": 30}, {"lactation_month": 3}, {"lactation_month": 9}])
@pytest.mark.parametrize("standard", STANDARDS)
def test_a_mother_stays_near_other_women(standard, state):
    for age in (16, 25, 40):
        assert_near(targets(standard, age, "female"), targets(standard, age, "female", **state), age)


def test_an_unknown_standard_is_refused():
    with pytest.raises(InputError, match=r"no standard called “rda”\. There are: dri, akg"):
        targets("rda", 30, "male")
