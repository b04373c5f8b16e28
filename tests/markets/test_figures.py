import pytest

from model.domain.errors import InputError
from model.markets import Assessment, assess, explain
from model.markets.assessment import Income
from model.markets.example import example_survey
from model.markets.figures import affordability, by_member, by_season, effects, ranked_markets, unable_pct
from model.markets.tidy import tidy_table
from model.planner import Household, Person
from model.planner.interventions import CashTransfer, Fortification, PriceChange, Ration, Supplement

KG_OF_RICE = 2330 / 3650


def test_seasons_are_told_from_inflation_and_from_dear_markets(plain):
    lines = [
        f"{market},N,{2020 + at // 12}-{at % 12 + 1:02},Rice,kg,{level * 1.02**at * (1.5 if at % 12 == 2 else 1)},KES"
        for market, level, months in (("A", 10, range(30)), ("B", 25, range(5, 9)))
        for at in months
    ]
    seasons = by_season(assess(Assessment(survey=plain(*lines))).points, "energy")
    assert [seasons[month] / seasons[1] for month in (3, 7, 12)] == pytest.approx([1.5, 1, 1])


@pytest.fixture
def two_markets(plain):
    survey = plain("A,N,2024-01,Rice,kg,10,KES", "B,S,2024-01,Rice,kg,20,KES", "C,W,2024-01,Beans,kg,20,KES")
    incomes = [Income(name="Poor", amount=8, period="day", households_pct=30), Income(name="Rest", amount=3000)]
    return Assessment(survey=survey, incomes=incomes)


def test_markets_are_ranked_and_members_averaged(two_markets):
    points = assess(two_markets).points
    assert [row.market.name for row in ranked_markets(two_markets.survey, points, "energy")] == ["B", "A", "C"]
    assert by_member(points, "energy", "KES") == {"Woman": pytest.approx(15 * KG_OF_RICE)}


def test_who_cannot_afford_a_diet_before_and_after(two_markets):
    asked = two_markets.replace(
        interventions=[CashTransfer(amount=35, period="week"), PriceChange(food="Rice", pct=50)]
    )
    result = assess(asked)
    rows = affordability(asked, result.points)
    assert (unable_pct(rows, "energy"), unable_pct(rows, "healthy")) == (15, None)
    cash, dearer, both = (row for row in effects(asked, result) if row.diet == "energy")
    assert [row.unable_after_pct for row in (cash, dearer, both)] == [0, 30, 15]
    assert (cash.after, dearer.after) == pytest.approx((cash.before, 1.5 * cash.before))
    assert len(tidy_table(asked.survey, result)) == 1 + 4 * 3 * 3


def test_wealth_groups_must_add_up(two_markets):
    with pytest.raises(InputError, match="come to 30%"):
        two_markets.replace(incomes=two_markets.incomes[:1])


def test_fortifying_supplementing_and_rations_lower_the_right_costs():
    changes = [
        Fortification(food="Maize", added={"iron_mg": 3, "vitamin_a_ug": 100}),
        Supplement(dose={"iron_mg": 60}, people=["Woman"]),
        Ration(food="Vegetable oil", grams=20),
    ]
    asked = Assessment(survey=example_survey(), markets=["Ambel"], months=["2023-01"], interventions=changes)
    result = assess(asked)
    (before,), ((fortified,), (supplemented,), (rationed,), _) = result.points, (x.points for x in result.what_ifs)
    assert max(point.nutrient_cost for point in (fortified, supplemented, rationed)) < before.nutrient_cost
    assert fortified.healthy_cost == supplemented.healthy_cost == before.healthy_cost
    oil = explain(asked, "Ambel", "2023-01").by_group("healthy")["oils and fats"]
    assert before.healthy_cost - rationed.healthy_cost == pytest.approx(oil * 20 * 8.84 / 300)
    assert explain(asked, "Ambel", "2023-01", changes[2:]).point.nutrient_cost == pytest.approx(rationed.nutrient_cost)


def test_a_micronutrient_powder_brings_a_diet_within_an_infants_reach():
    baby = Household(people=(Person(name="Baby", age=0.75, sex="female"),), standard="who")
    powder = Supplement(dose={"iron_mg": 10, "zinc_mg": 4.1})
    asked = Assessment(survey=example_survey(), months=["2023-01"], household=baby, interventions=[powder])
    effect = next(row for row in effects(asked, assess(asked)) if row.diet == "nutrient")
    assert (effect.points, effect.gained, effect.lost) == (0, 5, 0)


def test_an_intervention_on_nobody_or_nothing_is_not_silent(two_markets):
    with pytest.raises(InputError, match="nobody called “Baby”"):
        two_markets.replace(interventions=[Ration(food="Milk", grams=200, people=["Baby"])])
    result = assess(two_markets.replace(interventions=[PriceChange(food="Millet", pct=-10)]))
    assert any("no price for this food" in note for note in result.notes)
