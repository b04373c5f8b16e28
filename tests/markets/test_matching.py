import csv

import pytest

from model.domain.errors import InputError
from model.domain.food import Food
from model.markets import Assessment, assess
from model.markets.commodities import KINDS, SHIPPED, recognise, shipped_food
from model.markets.example import example_survey
from model.markets.matching import Matching, matches_in_use
from model.tables.matches import CommodityMatch, matches_csv, read_matches


def test_every_shipped_name_means_its_own_food():
    for food, row in SHIPPED.items():
        for column in ("names", "proxy_for"):
            for name in filter(None, row[column].split("|")):
                assert recognise(name) == (food, column == "proxy_for"), name


def test_staples_and_pulses_are_dry_and_fresh_fish_is_whole():
    for name, row in SHIPPED.items():
        food = shipped_food(name).food
        assert food.group in KINDS
        if row["kind"] in ("Grains", "Pulses") and "tinned" not in name:
            assert food.nutrients["energy_kcal"] > 320, name
        if row["kind"] == "Fish":
            assert food.edible_pct <= 85, name


@pytest.mark.parametrize(
    ("name", "food"),
    [
        ("Rice", "Rice"),
        ("EGGS", "Eggs"),
        ("Basmati rice 5kg", "Rice"),
        ("Sweet potato", "Sweet potatoes"),
        ("Peanut butter", "Groundnut paste"),
        ("Squashes (butternut)", "Butternut squash"),
        ("Milk (powder)", "Milk powder"),
        ("Bananas (green)", "Plantains"),
    ],
)
def test_plain_names_match(name, food):
    assert recognise(name)[0] == food


@pytest.mark.parametrize(
    "name",
    [
        *("Rice (paddy)", "Rice, cooked", "Rice flour", "Whole grain rice", "Beans (fresh)", "Milk fish", "Peas"),
        *("Coconut milk", "Dried coconut", "Milk 2%", "Apples (dried)", "Papaya (green)", "Livestock (Goat)", "123"),
    ],
)
def test_a_doubtful_match_is_no_match(name):
    assert recognise(name) is None


@pytest.mark.parametrize("country", ["bgd", "cog", "ind_sample", "ken", "pse", "uga"])
def test_95_percent_of_each_survey_can_be_matched_and_weighed(shared_survey, country):
    survey = shared_survey(country)
    matching = Matching(Assessment(survey=survey))
    used = sum(len(series.prices) for series in survey.series if matching.edible_grams(series))
    assert used >= 0.95 * sum(len(series.prices) for series in survey.series)


def test_the_common_foods_of_the_global_list_match(shared_prices):
    with (shared_prices / "wfp_commodities_global.csv").open(encoding="utf-8") as file:
        foods = [row["commodity"] for row in csv.DictReader(file) if row["category"] != "non-food"]
    matched = [name for name in foods if recognise(name)]
    assert len(matched) > 0.75 * len(foods)
    for staple in ("Rice", "Maize", "Wheat", "Sorghum", "Millet", "Oil", "Potatoes", "Onions", "Lentils", "Eggs"):
        named = [name for name in foods if name.startswith(staple)]
        assert len(set(named) & set(matched)) >= 0.85 * len(named), staple


def test_written_matches_read_back_to_the_same_costs():
    corrections = [
        CommodityMatch(commodity="Eggs", unit_g=50),
        CommodityMatch(commodity="Sugar", match="none"),
        CommodityMatch(commodity="Cabbage", code="11112", edible_pct=70),
        CommodityMatch(commodity="Tomatoes", food="Mangoes", group="Vegetables"),
    ]
    asked = Assessment(survey=example_survey(), months=["2024-01"], matches=corrections)
    again = asked.replace(matches=read_matches(matches_csv(matches_in_use(asked))))
    assert assess(again).points == assess(asked).points != assess(asked.replace(matches=())).points


def test_none_leaves_out_a_row_that_still_names_a_food():
    matches = read_matches(b"commodity,food,match\nRice,Rice,none\nMaize,,\n")
    matched = Matching(Assessment(survey=example_survey(), matches=matches)).commodities
    assert "Millet" in matched and matched.keys().isdisjoint(("Rice", "Maize"))


def test_a_name_is_never_written_as_a_formula():
    rows = (CommodityMatch(commodity="=1+1", match="none"),)
    assert b"'=1+1" in matches_csv(rows)
    assert read_matches(matches_csv(rows)) == rows


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("commodity,food\nRice,Moon dust", "Rice: There is no food called “Moon dust”"),
        ("commodity,code\nRice,99999", "no food has the code"),
        ("commodity,food,code\nRice,Rice,11109", "Keep one of the two"),
        ("commodity,group\nRice,sweets", "is not a group"),
        ("commodity,edible_pct\nRice,140", "Row 2"),
        ("name,food\nRice,Rice", "“commodity” column"),
    ],
)
def test_bad_matches_are_refused_by_name(text, said):
    with pytest.raises(InputError, match=said):
        assess(Assessment(survey=example_survey(), matches=read_matches(text.encode())))


def test_an_own_table_replaces_the_composition_and_drops_what_it_lacks(plain):
    own = Food(name="Rice, white", serving_g=50, nutrients={"energy_kcal": 200, "protein_g": 6})
    result = assess(Assessment(survey=plain("A,N,2024-01,Rice (local),kg,10,KES"), foods=[own]))
    assert result.points[0].energy_cost == pytest.approx(2330 / 4000 * 10)
    assert result.points[0].short_nutrients == ("energy_kcal",)  # 550 g of rice at most
    assert any("no values" in note and "Iron" in note for note in result.notes)


def test_a_cooked_food_for_a_dry_commodity_is_questioned(plain):
    own = Food(name="Rice", nutrients={"energy_kcal": 130})
    result = assess(Assessment(survey=plain("A,N,2024-01,Rice,kg,10,KES"), foods=[own]))
    assert any("cooked against dry" in note for note in result.notes)
