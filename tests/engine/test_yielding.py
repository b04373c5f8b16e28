"""Floors that may yield: held where a diet exists, and otherwise lowered as little as arithmetic allows."""

import pytest

from model import Food, Scenario, Target, solve
from model.analysis import mend, price_shocks, sensitivity
from model.domain.lowering import as_held
from model.domain.plan import Lowered
from model.domain.scoring import violations
from model.report.finding import finding

FOODS = (
    Food(name="Rice", price=1, nutrients={"energy_kcal": 100, "iron_mg": 0, "zinc_mg": 1}),
    Food(name="Liver", price=50, max_g=200, nutrients={"energy_kcal": 100, "iron_mg": 4, "zinc_mg": 1}),
)


def asking(iron, *more, may_yield=True):
    targets = [
        Target(nutrient="energy_kcal", min=1000, max=1000),
        Target(nutrient="iron_mg", min=iron, may_yield=may_yield),
        Target(nutrient="zinc_mg", min=9, may_yield=True),
    ]
    return Scenario(foods=FOODS, targets=[*targets, *more])


def test_a_dear_floor_is_held():
    plan = solve(asking(8))
    assert (plan.lowered, plan.cost) == ((), pytest.approx(108))


def test_only_the_floor_out_of_reach_is_lowered_and_the_gap_stays_in_sight():
    scenario = asking(10)
    plan = solve(scenario)
    assert plan.lowered == (Lowered("iron_mg", 10, 8),)
    held = as_held(scenario, plan.lowered)
    assert violations(held, plan.items) == []
    assert "iron reaches only 80%" in finding(held, plan)
    assert "nearest for iron: Liver (8 mg in 200 g)" in " ".join(plan.notes)


def test_a_floor_that_is_not_marked_never_yields():
    plan = solve(asking(10, may_yield=False))
    assert (plan.status, plan.lowered) == ("infeasible", ())
    assert {bound.name for bound in plan.conflicts} == {"iron_mg", "Liver"}


@pytest.mark.parametrize(("iron", "lowered"), [(8, ()), (10, (Lowered("iron_mg", 10, 8),))])
def test_a_budget_lowers_nothing(iron, lowered):
    plan = solve(asking(iron, Target(nutrient="cost", max=60)))
    assert (plan.status, plan.lowered) == ("infeasible", lowered)
    assert "cost" in {bound.name for bound in plan.conflicts}


def test_one_floor_gives_way_in_place_of_two_where_that_costs_little():
    # Every mix has the same summed shortfall: both at 95%, or one met and the other at 90%.
    foods = [
        Food(name="B", price=1, nutrients={"energy_kcal": 100, "b": 1.9, "c": 0}),
        Food(name="C", price=1, nutrients={"energy_kcal": 100, "b": 0, "c": 1.9}),
    ]
    floors = [Target(nutrient=key, min=1, may_yield=True) for key in "bc"]
    plan = solve(Scenario(foods=foods, targets=[Target(nutrient="energy_kcal", max=100), *floors]))
    assert [floor.held for floor in plan.lowered] == [0.9]


def test_the_analyses_work_on_the_floors_that_are_held():
    scenario = asking(10)
    assert sensitivity(scenario).plan.cost == price_shocks(scenario)[0] == pytest.approx(108)
    assert mend(scenario, {"Rice": 1000}).changes == pytest.approx({"Liver": 200, "Rice": -200})
