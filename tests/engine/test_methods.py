"""Every method against HiGHS on seeded problems, and against sums small enough to do by hand."""

import pytest

from model import Food, Limit, Meal, Scenario, Schedule, Target, score, solve
from tests.oracle import Oracle, random_scenario

GOAL_METHODS = ("weighted", "lexicographic", "minmax", "extended")
CASES = [("least-cost", "percent"), ("least-nutrient", "percent")] + [
    (method, normalise) for method in GOAL_METHODS for normalise in ("percent", "raw", "euclidean")
]
BREAD = Food(name="Bread", price=1, nutrients={"energy_kcal": 200, "protein_g": 5, "fat_g": 0})
CHEESE = Food(name="Cheese", price=4, nutrients={"energy_kcal": 400, "protein_g": 25, "fat_g": 30})
ENERGY = Target(nutrient="energy_kcal", min=1000)


def grams(plan):
    return pytest.approx({item.food: item.grams for item in plan.items}, abs=1e-4)


@pytest.mark.parametrize("choices", [False, True], ids=["linear", "whole"])
@pytest.mark.parametrize(("method", "normalise"), CASES)
def test_agrees_with_highs(method, normalise, choices):
    solved = 0
    for seed in range(6 if choices else 15):
        scenario = random_scenario(seed, method, normalise, choices)
        plan, expected = solve(scenario), Oracle(scenario).levels()
        assert plan.status == ("infeasible" if expected is None else "optimal"), seed
        if expected:
            solved += 1
            assert list(plan.levels or [plan.objective]) == pytest.approx(expected[:-1], rel=1e-4, abs=1e-4), seed
            assert plan.cost == pytest.approx(expected[-1], rel=1e-3), seed
    assert solved >= 3


def test_least_cost_by_hand():
    # 200b + 400c = 1000 and 5b + 25c = 40 meet at b = 3, c = 1.
    plan = solve(Scenario(foods=[BREAD, CHEESE], targets=[ENERGY, Target(nutrient="protein_g", min=40)]))
    assert grams(plan) == {"Bread": 300, "Cheese": 100}
    assert plan.cost == pytest.approx(7)


def test_a_level_gives_up_its_tolerance_to_the_next():
    targets = [Target(nutrient="energy_kcal", target=1000), Target(nutrient="protein_g", target=50, priority=2)]
    strict = Scenario(foods=[BREAD], targets=targets, method="lexicographic")
    assert solve(strict).levels == pytest.approx((0, 0.5))
    assert solve(strict.replace(tolerances_pct={1: 10})).levels == pytest.approx((0.1, 0.45))


def test_a_tolerance_that_helps_nothing_is_not_used():
    targets = [Target(nutrient="energy_kcal", target=1000), Target(nutrient="protein_g", min=5, priority=2)]
    plan = solve(Scenario(foods=[BREAD], targets=targets, method="lexicographic", tolerances_pct={1: 10}))
    assert grams(plan) == {"Bread": 500}


def test_a_budget_is_a_goal_or_a_limit():
    scenario = Scenario(
        foods=[BREAD], targets=[ENERGY.replace(weight=10), Target(nutrient="cost", max=4)], method="weighted"
    )
    assert solve(scenario).cost == pytest.approx(5)
    assert solve(scenario.with_target("cost", hard=True)).cost == pytest.approx(4)


def test_share_of_energy():
    plan = solve(Scenario(foods=[BREAD, CHEESE], targets=[ENERGY], limits=[Limit(kind="share", name="fat_g", min=27)]))
    assert grams(plan) == {"Bread": 300, "Cheese": 100}  # 270 of 1,000 kcal


def test_an_optional_food_is_absent_or_above_its_minimum():
    def with_cheese(least):
        cheese = CHEESE.replace(min_g=least, max_g=500, optional=True)
        return solve(Scenario(foods=[BREAD, cheese], targets=[ENERGY, Target(nutrient="protein_g", min=28)]))

    assert grams(with_cheese(25)) == {"Bread": 450, "Cheese": 25}
    assert grams(with_cheese(100)) == {"Bread": 560}


def test_whole_servings_and_variety():
    foods = [BREAD.replace(measure="slice", measure_g=30), CHEESE]
    plan = solve(Scenario(foods=foods, targets=[ENERGY], whole_servings=True, min_foods=2))
    assert grams(plan) == {"Bread": 480, "Cheese": 10}


@pytest.mark.parametrize(("carry", "miss"), [("static", 0), ("running", 0.25), ("printed", 0.75)])
def test_meals_measure_the_miss_where_they_should(carry, miss):
    # Goals of 400 + 400 kcal; 200 and 600 are served. As printed, e = 200, then 400 - 600 - 200.
    foods = [BREAD.replace(min_g=100, max_g=100, meals=[1]), CHEESE.replace(min_g=150, max_g=150, meals=[2])]
    schedule = Schedule(meals=[Meal(name="Lunch", share_pct=50), Meal(name="Supper", share_pct=50)], carry=carry)
    scenario = Scenario(
        foods=foods, targets=[Target(nutrient="energy_kcal", target=800)], method="weighted", schedule=schedule
    )
    assert solve(scenario).objective == pytest.approx(miss)


def test_a_food_with_no_price_is_never_free():
    foods = [BREAD, BREAD.replace(name="Gift", price=None)]
    cheapest = solve(Scenario(foods=foods, targets=[ENERGY]))
    assert grams(cheapest) == {"Bread": 500}
    assert "Gift" in cheapest.notes[0]
    assert grams(solve(Scenario(foods=foods, targets=[ENERGY], method="weighted"))) == {"Bread": 500}
    assert score(Scenario(foods=foods, targets=[ENERGY]), {"Gift": 500}).cost is None


def test_a_food_that_supplies_nothing_asked_for_keeps_its_minimum():
    water = Food(name="Water", price=0, nutrients={}, min_g=200)
    assert grams(solve(Scenario(foods=[BREAD, water], targets=[ENERGY]))) == {"Bread": 500, "Water": 200}


def test_without_prices_a_tie_goes_to_the_lightest_basket():
    foods = [BREAD.replace(price=None), CHEESE.replace(price=None)]
    assert grams(solve(Scenario(foods=foods, targets=[ENERGY], method="weighted"))) == {"Cheese": 250}
