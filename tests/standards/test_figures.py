"""The shipped requirements, without ../shared: figures quoted from each body, and a rule over neighbouring ages."""

from itertools import pairwise

import pytest

from model import InputError
from model.standards import STANDARDS

from .people import notes, targets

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
    "vitamin_a_ug": (650, 600, 450),
    "vitamin_b12_ug": (4, 4, 1.5),
    "potassium_mg": (4700, 4700, 2700),
}
# The same three people, at moderate absorption.
WHO_FLOORS = {
    "iron_mg": (13.7, 29.4, 6.3),
    "zinc_mg": (7, 4.9, 4.8),
    "vitamin_a_ug": (600, 500, 450),
    "vitamin_c_mg": (45, 45, 30),
    "calcium_mg": (1000, 1000, 600),
}
MALAYSIA_FLOORS = {
    "protein_g": (62, 53, 16),
    "iron_mg": (14, 29, 6),
    "zinc_mg": (6.6, 4.7, 5.2),
    "vitamin_c_mg": (70, 70, 30),
}
EFSA_FLOORS = {
    "calcium_mg": (950, 950, 800),
    "iron_mg": (11, 16, 7),
    "zinc_mg": (11.7, 9.3, 5.5),
    "vitamin_c_mg": (110, 95, 30),
    "fibre_g": (25, 25, 14),
}
QUOTED = {"dri": DRI_FLOORS, "akg": AKG_FLOORS, "who": WHO_FLOORS, "malaysia": MALAYSIA_FLOORS, "efsa": EFSA_FLOORS}
# The steepest true steps are iron at the menopause (2.64 times) and the upper limits of small children (3 times).
STEEPEST = {"min": 2.7, "max": 3.1}
# Figures for infants describe what they take from milk, and these change further on the first birthday.
FIRST_BIRTHDAY = {
    "dri": {"vitamin_k_ug", "vitamin_c_mg"},
    "akg": {"potassium_mg"},
    "malaysia": {"potassium_mg"},
    "efsa": {"manganese_mg"},
}
AGES = [*(month / 12 for month in range(6, 12)), 1, 1.5, *range(2, 95)]


@pytest.mark.parametrize(("standard", "quoted"), QUOTED.items())
def test_quoted_floors(standard, quoted):
    people = [targets(standard, 25, "male"), targets(standard, 25, "female"), targets(standard, 5, "male")]
    assert {key: tuple(rows[key].min for rows in people) for key in quoted} == quoted


@pytest.mark.parametrize("standard", STANDARDS)
def test_quoted_ceilings(standard):
    assert {key: targets(standard, 35, "female")[key].max for key in DRI_ADULT_CEILINGS} == DRI_ADULT_CEILINGS


def assert_near(one, other, where, exempt=()):
    for key in (one.keys() & other.keys()).difference(exempt):
        for side, steepest in STEEPEST.items():
            if (a := getattr(one[key], side)) and (b := getattr(other[key], side)):
                assert max(a / b, b / a) <= steepest, (key, side, where, a, b)


@pytest.mark.parametrize("sex", ["male", "female"])
@pytest.mark.parametrize("standard", STANDARDS)
def test_no_requirement_jumps_between_neighbouring_ages(standard, sex):
    for (_, younger), (age, older) in pairwise((age, targets(standard, age, sex)) for age in AGES):
        assert younger.keys() <= older.keys()
        assert_near(younger, older, age, FIRST_BIRTHDAY.get(standard, ()) if age == 1 else ())


@pytest.mark.parametrize("state", [{"pregnancy_week": 30}, {"lactation_month": 3}, {"lactation_month": 9}])
@pytest.mark.parametrize("standard", STANDARDS)
def test_a_mother_stays_near_other_women(standard, state):
    for age in (16, 25, 40):
        assert_near(targets(standard, age, "female"), targets(standard, age, "female", **state), age)


def test_an_unknown_standard_is_refused():
    with pytest.raises(InputError, match=r"no standard called “rda”\. There are: dri, akg"):
        targets("rda", 30, "male")


@pytest.mark.parametrize(
    ("standard", "iron", "zinc", "kcal"),
    # The DRI's equation for a girl of 8.2 kg and 70.1 cm: -69.15 + 60 + 185.77 + 444.03 + 20. EFSA gives 2.6 MJ.
    [
        ("dri", 11, 3, 641),
        ("akg", 11, 3, 800),
        ("who", 9.3, 4.1, 641),
        ("malaysia", 9, 3.7, 660),
        ("efsa", 11, 2.9, 621),
    ],
)
def test_quoted_figures_at_nine_months(standard, iron, zinc, kcal):
    rows = targets(standard, 0.75, "female")
    assert (rows["iron_mg"].min, rows["zinc_mg"].min, rows["energy_kcal"].target) == (iron, zinc, kcal)
    assert (rows["iron_mg"].max, rows["zinc_mg"].max, rows["retinol_ug"].max) == (40, 5, 600)


@pytest.mark.parametrize(
    ("standard", "forms"),
    [
        ("dri", ["RAE", "alpha", "DFE", "NE"]),
        ("akg", ["RE", None, None, None]),
        ("who", ["RE", "TE", "DFE", "NE"]),
        ("malaysia", ["RE", "TE", "DFE", "NE"]),
        ("efsa", ["RE", "alpha", "DFE", "NE"]),
    ],
)
def test_vitamins_name_their_form(standard, forms):
    rows = targets(standard, 30, "male")
    assert [rows[key].form for key in ("vitamin_a_ug", "vitamin_e_mg", "folate_ug", "niacin_mg")] == forms


def test_no_floor_is_added_to_a_standards_own():
    assert {"fibre_g", "potassium_mg", "choline_mg"}.isdisjoint(
        key for key, row in targets("who", 30, "female").items() if row.min
    )
    assert targets("akg", 30, "male")["sodium_mg"].min is None


@pytest.mark.parametrize(
    ("level", "iron", "words"), [("moderate", 29.4, "when not pregnant"), ("high", 27, "US DRI's")]
)
def test_whose_iron_is_used_in_pregnancy(level, iron, words):
    woman = {"absorption": level, "pregnancy_week": 20}
    assert targets("who", 30, "female", **woman)["iron_mg"].min == iron
    assert any(f"{iron} mg" in note and words in note for note in notes("who", 30, "female", **woman))
    assert not any("pregnan" in note for note in notes("who", 30, "female"))


def test_a_requirement_above_the_borrowed_ceiling_is_kept_with_a_warning():
    iron = targets("who", 30, "female", absorption="low")["iron_mg"]
    assert (iron.min, iron.max) == (58.8, 73.5)
    assert any("upper limit of 45 mg" in note for note in notes("who", 30, "female", absorption="low"))


def test_energy_for_late_breastfeeding_is_borrowed_and_said():
    assert targets("malaysia", 30, "female", lactation_month=9)["energy_kcal"].target == 1900 + 380
    assert any("DRI's 380 kcal" in note for note in notes("malaysia", 30, "female", lactation_month=9))
