import pytest

from model.domain.errors import InputError
from model.domain.food import Food
from model.domain.scenario import Scenario
from model.domain.targets import Target
from model.planner import default_household, person_scenario, starter_scenario
from model.planner.interventions import (
    CashTransfer,
    Fortification,
    PriceChange,
    Ration,
    Supplement,
    income_with,
    with_interventions,
)
from model.solving import solve

BREAD = Food(name="Bread", group="Grains", serving_g=50, price=1, nutrients={"iron_mg": 1})
NEED = Scenario(foods=[BREAD], targets=[Target(nutrient="iron_mg", min=10, max=45)])


@pytest.mark.parametrize(
    ("changes", "cost"),
    [
        ([PriceChange(food="Grains", pct=-30)], 7),
        ([Fortification(food="Bread", added={"iron_mg": 2}, price_pct=10)], 5.5),
        ([Ration(food="Bread", grams=200)], 6),
        ([Ration(food="Bread", grams=200, people=["B"])], 10),
        ([Ration(food="Bread", grams=100), Ration(food="Bread", grams=100)], 6),
        ([Ration(food="Bread", grams=200), Fortification(food="Bread", added={"iron_mg": 2})], 1),
        ([Supplement(dose={"iron_mg": 3})], 7),
        ([Supplement(dose={"iron_mg": 60})], 0),
        ([CashTransfer(amount=5)], 10),
    ],
)
def test_costs_worked_by_hand(changes, cost):
    assert solve(with_interventions(NEED, "A", changes)).cost == pytest.approx(cost)


def test_a_planner_scenario_takes_them():
    household = default_household()
    before = person_scenario(starter_scenario(), household, 0)
    after = with_interventions(
        before, household.people[0].name, [Supplement(dose={"calcium_mg": 500, "vitamin_d_ug": 15})]
    )
    assert solve(after).cost < solve(before).cost


def test_cash_is_added_for_the_same_period():
    assert income_with([CashTransfer(amount=2, period="day")], 100, "week") == 114


def test_unknown_foods_and_nutrients_are_refused():
    with pytest.raises(InputError, match="no food or group called “Rice”"):
        with_interventions(NEED, "A", [PriceChange(food="Rice", pct=5)])
    with pytest.raises(InputError, match="“iron” is not a nutrient"):
        Supplement(dose={"iron": 5})
