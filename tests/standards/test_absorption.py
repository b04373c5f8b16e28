"""Levels of absorption, and the level that a diet suggests."""

import pytest

from model import Food
from model.domain.eaten import Item
from model.planner import starter_scenario, suggest_absorption
from model.standards import STANDARDS
from model.standards.absorption import ABSORPTION_LEVELS
from model.standards.food_kinds import is_cereal_or_pulse, is_flesh

from .people import targets

# No tags, no groups, and names that say nothing: energy, protein, carbohydrate and vitamin C.
KEYS = ("energy_kcal", "protein_g", "carbohydrate_g", "vitamin_c_mg")
VALUES = {"Ugali": (125, 3, 27, 0), "Nyama": (200, 26, 0, 0), "Mapera": (50, 1, 11, 100), "Mafuta": (900, 0, 0, 0)}
FOODS = [Food(name=name, nutrients=dict(zip(KEYS, values, strict=True))) for name, values in VALUES.items()]


def suggested(grams, foods=FOODS):
    return suggest_absorption(foods, [Item.of(food, g / 100) for food, g in zip(foods, grams, strict=True)])


@pytest.mark.parametrize("standard", STANDARDS)
def test_a_standard_says_whether_the_level_matters(standard):
    low, moderate, high = (targets(standard, 30, "female", level) for level in ABSORPTION_LEVELS)
    assert (low != high) == STANDARDS[standard].uses_absorption
    for key in ("iron_mg", "zinc_mg"):
        assert low[key].min >= moderate[key].min >= high[key].min


@pytest.mark.parametrize(
    ("grams", "level"),
    [
        ((1400, 0, 20, 25), "low"),
        ((1400, 0, 150, 25), "moderate"),
        ((1400, 60, 20, 25), "moderate"),
        ((600, 200, 150, 80), "high"),
        ((600, 200, 10, 80), "moderate"),
    ],
)
def test_a_level_for_foods_without_tags_or_groups(grams, level):
    assert suggested(grams).level == suggested([5 * g for g in grams]).level == level


def test_the_reason_gives_the_amounts():
    reason = suggested((800, 200, 120, 60)).reason  # 1,000 + 400 + 60 + 540 kcal
    assert all(words in reason for words in ("200 g of meat or fish", "120 mg of vitamin C", "50% of its energy"))


def test_what_is_unknown_is_not_taken_as_none():
    rice = [Food(name="Rice", nutrients={"energy_kcal": 130})]
    assert suggested([1500], rice).level == "moderate"
    assert suggested([0], rice) is None
    assert suggested([100], [Food(name="Chicken", nutrients={"energy_kcal": 200}, weightless=True)]) is None


def test_starter_foods_are_mostly_known_without_their_tags_and_groups():
    foods = starter_scenario().foods
    for is_of_kind in (is_flesh, is_cereal_or_pulse):
        wrong = [food.name for food in foods if is_of_kind(food.replace(tags=(), group=None)) != is_of_kind(food)]
        assert len(wrong) <= len(foods) / 12, wrong
