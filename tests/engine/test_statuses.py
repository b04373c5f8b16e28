"""Each status, and the check that stands between the solver and the reader."""

import math
import random

import pytest

from model import Food, Item, Limit, Scenario, SolverError, Target, solve
from model.domain.scoring import checked, violations
from model.engine.formulation import formulate
from model.engine.glpk import Problem
from model.studies import load_study


def hard_problem(exact):
    """Market split: whole portions that must hit five sums. No search settles it in a second."""
    rng = random.Random(1)
    keys = [f"n{k}" for k in range(5)]
    foods = [
        Food(
            name=f"F{i}", price=1, nutrients={k: rng.randint(1, 99) for k in keys}, min_g=100, max_g=100, optional=True
        )
        for i in range(40)
    ]
    halves = {key: sum(food.nutrients[key] for food in foods) // 2 for key in keys}
    rows = [Target(nutrient=k, min=v, max=v) if exact else Target(nutrient=k, target=v) for k, v in halves.items()]
    return Scenario(foods=foods, targets=rows, method="least-cost" if exact else "weighted", time_limit_s=0.6)


def test_infeasible_is_a_plan_with_its_conflict():
    plan = solve(load_study("student").with_target("calcium_mg", min=1000, max=None))
    assert (plan.status, plan.objective, plan.items) == ("infeasible", None, ())
    assert {(c.name, c.side) for c in plan.conflicts} == {
        ("calcium_mg", "min"),
        ("vitamin_k_ug", "max"),
        ("sodium_mg", "max"),
        ("magnesium_mg", "max"),
    }


def test_infeasible_only_in_whole_servings():
    egg = Food(name="Egg", serving_g=50, price=1, nutrients={"protein_g": 6})
    plan = solve(Scenario(foods=[egg], targets=[Target(nutrient="protein_g", min=7, max=11)], whole_servings=True))
    assert plan.status == "infeasible"
    assert [c.side for c in plan.conflicts] == ["min", "max"]


def test_a_group_with_no_food_on_offer_is_the_conflict():
    foods = [
        Food(name="Rice", price=1, nutrients={"iron_mg": 1}),
        Food(name="Fig", group="Fruit", included=False, nutrients={}),
    ]
    plan = solve(Scenario(foods=foods, limits=[Limit(kind="group", name="Fruit", min=100)]))
    assert [(c.name, c.side) for c in plan.conflicts] == [("Fruit", "min")]


@pytest.mark.parametrize("min_foods", [0, 2])
def test_unbounded_names_the_food(min_foods):
    foods = [Food(name="Rice", nutrients={"co2e_kg": 0.4}), Food(name="Nuts", nutrients={"co2e_kg": -0.1})]
    plan = solve(Scenario(foods=foods, method="least-nutrient", minimise="co2e_kg", min_foods=min_foods))
    assert plan.status == "unbounded"
    assert plan.notes[0].startswith("Nuts runs away")


def test_stopped_with_a_plan_gives_a_bound_and_progress():
    scenario, heard = hard_problem(exact=False), []
    plan = solve(scenario, heard.append)
    assert plan.status == "feasible"
    assert 0 <= plan.bound < plan.objective
    assert violations(scenario, plan.items) == []
    assert "time limit" in plan.notes[0]
    assert any(progress.objective is not None for progress in heard)


def test_stopped_without_a_plan():
    plan = solve(hard_problem(exact=True))
    assert (plan.status, plan.items, plan.conflicts) == ("time_limit", (), ())


def test_a_plan_that_breaks_a_limit_is_refused():
    scenario = load_study("student")
    thin = [Item.of(scenario.foods[0], 1.0)]
    with pytest.raises(SolverError, match="Protein at least 62 g"):
        checked(scenario, thin)


def test_bad_calls_never_reach_glpk():
    problem = Problem(formulate(load_study("student")).model)
    with pytest.raises(IndexError):
        problem.set_row_bounds(10_000, 0, 1)
    with pytest.raises(IndexError):
        problem.set_coefficient(0, -1, 1)
    with pytest.raises(SolverError):
        problem.set_column_bounds(0, 2, 1)
    with pytest.raises(SolverError):
        problem.set_coefficient(0, 0, math.nan)


@pytest.mark.parametrize("value", [1e-300, 1e-11, 1e11])
def test_extreme_values_do_not_abort(value):
    scenario = load_study("student")
    odd = scenario.foods[0].replace(name="Odd", price=5, nutrients={"iron_mg": value})
    assert solve(scenario.replace(foods=[*scenario.foods, odd])).cost == pytest.approx(9.881194)
