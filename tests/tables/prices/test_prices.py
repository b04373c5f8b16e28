import pytest

from model.domain.errors import InputError
from model.domain.food import Food
from model.tables import Match, join_prices, market_prices, read_prices, suggest_matches

RICE = Food(name="Rice, cooked", code="007", price=9, nutrients={"energy_kcal": 140})
BANANA = Food(name="Banana", edible_pct=50, serving_g=120, nutrients={})
OIL = Food(name="Palm oil", nutrients={})
EGG = Food(name="Egg", price=9, nutrients={})
FOODS = (RICE, BANANA, OIL, EGG)
SURVEY = b"""\
date,admin1,market,category,commodity,unit,priceflag,pricetype,currency,price,usdprice
#date,#adm1+name,#loc+market+name,#item+type,#item+name,#item+unit,#item+price+flag,#item+price+type,#currency,#value,#value+usd
2024-01-15,North,Hill,cereals,Rice (local),KG,actual,Retail,KES,100,1
2024-01-15,North,Hill,cereals,Rice (local),50 KG,actual,Wholesale,KES,2500,25
2024-02-15,North,Hill,cereals,Rice (local),500 G,actual,Retail,KES,100,1
2024-03-15,North,Hill,cereals,Rice (local),KG,forecast,Retail,KES,999,9
2024-01-15,North,Hill,fruit,Bananas,KG,actual,Retail,KES,50,0.5
2024-01-15,North,Hill,fats,Oil (palm),L,actual,Retail,KES,92,1
2024-01-15,North,Hill,eggs,Eggs,10 pcs,actual,Retail,KES,150,1.5
2024-01-15,North,Hill,non-food,Soap,KG,actual,Retail,KES,10,0.1
2024-01-15,South,Port,cereals,Rice (local),KG,actual,Retail,KES,0,0
2024-01-15,South,Port,fruit,Bananas,KG,actual,Retail,KES,25,0.2
"""


def prices_of(priced):
    return [food.price for food in priced.foods]


def test_joining_by_code_then_name_lists_the_unmatched():
    table = read_prices(b"code,food,Price (EUR),unit\n7,Riz,2,kg\n,BANANA,3,kg\n8,Tea,1,kg")
    priced = join_prices(FOODS, table)
    assert prices_of(priced) == [0.2, 0.72, None, None]
    assert (priced.unmatched_foods, priced.unmatched_prices) == (("Palm oil", "Egg"), ("Tea",))
    assert table.currency == "EUR"
    assert any("“Banana” 50%" in note for note in priced.notes)
    assert prices_of(join_prices(FOODS, table, by="name", keep_old=True)) == [9, 0.72, None, 9]


def test_a_price_with_no_unit_or_per_100_g_is_for_the_food_as_eaten():
    assert join_prices([BANANA], read_prices(b"food,price\nBanana,2")).foods[0].price == 2
    assert join_prices([BANANA], read_prices(b"food,price_100g\nBanana,2")).foods[0].price == 2.4


def test_the_latest_period_is_used_unless_another_is_chosen():
    file = b"year,food,price\n2021,Egg,3\n2019,Egg,2"
    table = read_prices(file)
    assert (table.period, table.periods, table.prices[0].amount) == ("2021", ("2019", "2021"), 3)
    assert table.notes == ("The period “2021” was used; the file also has “2019”.",)
    assert read_prices(file, period="2019").prices[0].amount == 2
    with pytest.raises(InputError, match="“2019” and “2021”"):
        read_prices(file, period="1999")


def test_a_survey_offers_its_markets_months_and_commodities():
    table = read_prices(SURVEY)
    assert (table.markets, table.months) == (("Hill", "Port"), ("2024-01", "2024-02"))
    assert table.commodities == ("Bananas", "Eggs", "Oil (palm)", "Rice (local)")
    assert (table.currency, table.price_type, table.price_types) == ("KES", "Retail", ("Retail", "Wholesale"))
    with pytest.raises(InputError, match="by market and month"):
        join_prices(FOODS, table)


def test_survey_prices_come_in_each_foods_own_unit():
    table = read_prices(SURVEY)
    matches = suggest_matches(FOODS, table)
    assert matches[0] == Match(food="Rice, cooked", commodity="Rice (local)", cooked_yield=2.5)
    hill = market_prices(FOODS, table, matches, markets=["Hill"], months=["2024-01"])
    assert prices_of(hill) == [4, 12, 10, None]
    assert "Not used, for want of a weight: “Eggs” per 10 pcs." in hill.notes
    weighed = [Match(food="Egg", commodity="Eggs", unit_g=50)]
    assert prices_of(market_prices(FOODS, table, weighed)) == [None, None, None, 30]
    assert prices_of(market_prices(FOODS, table, matches, markets=["Port"])) == [None, 6, None, None]
    assert prices_of(market_prices(FOODS, table, matches))[:2] == [6, 9]
    wholesale = read_prices(SURVEY, price_type="wholesale")
    assert market_prices(FOODS, wholesale, matches).foods[0].price == 2


def test_an_unknown_market_is_refused():
    with pytest.raises(InputError, match="no market “Moon”"):
        market_prices(FOODS, read_prices(SURVEY), [], markets=["Moon"])


def test_markets_that_share_a_name_stay_apart():
    assert read_prices(SURVEY.replace(b"Port", b"Hill")).markets == ("Hill (North)", "Hill (South)")


def test_dates_as_a_spreadsheet_saves_them():
    saved = SURVEY.replace(b"2024-01-15", b"15/01/2024").replace(b"2024-02-15", b"2/15/2024")
    assert read_prices(saved).months == ("2024-01", "2024-02")
    with pytest.raises(InputError, match="month of “01/02/2024” is not clear"):
        read_prices(SURVEY.replace(b"2024-02-15", b"01/02/2024"))


@pytest.mark.parametrize(
    ("food", "commodity"),
    [
        ("Peanut butter", "Groundnuts (paste)"),
        ("Peanuts, roasted", "Groundnuts (shelled)"),
        ("Chicken breast, roasted", "Meat (chicken)"),
        ("Potato, boiled", "Potatoes"),
        ("Whole milk", "Milk"),
        *((name, None) for name in ("Sweet potato", "Soy milk", "Rice flour", "Olive oil", "Salt cod")),
    ],
)
def test_suggestions(food, commodity):
    names = "Groundnuts (paste)|Groundnuts (shelled)|Meat (chicken)|Potatoes|Milk|Rice|Oil (palm)|Salt"
    rows = "".join(f"Hill,{name},1\n" for name in names.split("|"))
    table = read_prices(f"market,commodity,price\n{rows}".encode())
    found = suggest_matches([Food(name=food, nutrients={})], table)
    assert [match.commodity for match in found] == [commodity] * bool(commodity)
