import pytest

from model import Food, Scenario, Target
from model.planner import Household, Person
from model.planner.interventions import CashTransfer, PriceChange, Ration
from model.planner.trials import household_trials


def test_each_intervention_against_a_hand_calculation():
    energy = [Target(nutrient="energy_kcal", min=2000)]
    base = Scenario(foods=[Food(name="Rice", nutrients={"energy_kcal": 400}, price=1, max_g=900)], targets=energy)
    people = [Person(name=name, age=30, sex="male") for name in "AB"]
    household = Household(people=people, standard="own", own_targets=energy, realism=False)
    changes = [
        PriceChange(food="Rice", pct=-50),
        Ration(food="Rice", grams=100, people=["A"]),
        CashTransfer(amount=14, period="week"),
    ]
    trials = household_trials(base, household, changes)
    assert [trial.result.cost for trial in trials] == pytest.approx([10, 5, 9, 10, 4.5])
    assert [trial.cash for trial in trials] == [0, 0, 0, 2, 2]
