from pathlib import Path

CASES = Path(__file__).parents[1] / "tables" / "prices" / "cases"


def with_prices(page, foods, prices):
    shown = page("planner").open(tab="Data", data="Your own files")
    shown.upload("A table of foods", "foods.csv", foods).press("Use these")
    return shown.open(data="Price files").upload("A table of prices", "prices.csv", prices)


def test_a_survey_with_gaps_of_years_opens_on_its_latest(page):
    foods = b"food,price,energy_kcal\nRice,1,350\nYam,1,110"
    shown = with_prices(page, foods, (CASES / "survey_second_layout.csv").read_bytes()).press("Use these prices")
    assert [food.price for food in shown.saved.scenario.foods] == [20, None]


def test_when_no_price_matches_both_sides_are_shown(page):
    shown = with_prices(page, b"food,price,energy_kcal\nRice,1,350\nYam,1,110", b"food,price\nRiz,2")
    assert "No food got a price" in shown.text
    assert "Riz" in shown.tables and "Yam" in shown.tables
