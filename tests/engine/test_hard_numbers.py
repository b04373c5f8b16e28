"""Numbers that strain a solver, against HiGHS on the same problem written plainly."""

import os
import random
import signal
import subprocess
import sys
import time

import pytest

from model import Food, InputError, Scenario, Target, solve
from model.domain.shipped import ROOT
from model.engine.glpk import matrix, problem
from model.planner import default_household, person_targets, search_catalogue, starter_scenario
from model.studies import load_study
from tests.engine.test_statuses import hard_problem
from tests.oracle import Oracle, random_scenario

SEEDS = range(16)


def real_problem(seed, method="least-cost"):
    rng = random.Random(seed)
    pool = starter_scenario().foods if seed % 2 else search_catalogue("raw", 400)
    rows = [row.replace(target=None) for row in person_targets(default_household(), 0)]
    rows = rng.sample([row for row in rows if row.nutrient != "iodine_ug"], 16)
    foods = [
        Food(
            name=food.name,
            price=food.price or rng.uniform(0.1, 3),
            nutrients={row.nutrient: food.nutrients.get(row.nutrient, 0.0) for row in rows},
            max_g=rng.choice([None, 400]),
        )
        for food in rng.sample(pool, rng.randint(25, 110))
    ]
    return Scenario(foods=foods, targets=rows, method=method, time_limit_s=5)


def with_dust(scenario, seed):
    """Zeros as a spreadsheet's arithmetic leaves them."""
    rng = random.Random(seed)
    dusty = [{key: v or 10 ** -rng.uniform(9, 12) for key, v in food.nutrients.items()} for food in scenario.foods]
    return scenario.replace(
        foods=[f.replace(nutrients=values) for f, values in zip(scenario.foods, dusty, strict=True)]
    )


def assert_agrees(plan, clean):
    oracle = Oracle(clean)
    expected = oracle.minimum(oracle.aims()[0])
    if expected is None:
        assert plan.status == "infeasible" or max(item.grams for item in plan.items) > 1e6  # dust by the tonne
    else:
        assert (plan.status, plan.objective) == ("optimal", pytest.approx(expected, rel=1e-5, abs=1e-6))


@pytest.mark.parametrize("method", ["least-cost", "weighted"])
@pytest.mark.parametrize("seed", SEEDS)
def test_zeros_stored_as_dust(seed, method):
    clean = real_problem(seed, method)
    assert_agrees(solve(with_dust(clean, seed)), clean)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_optimum_is_proven_whatever_the_scaling(seed, monkeypatch):
    def bad_scale(lp, rows, columns, values):
        rng = random.Random(seed)
        for column in range(1, 20):
            matrix.glpk.glp_set_sjj(lp, column, 2.0 ** -rng.randint(30, 40))  # hides these foods' reduced costs

    clean = real_problem(seed, "weighted").with_target("cost", max=1)
    monkeypatch.setattr(problem, "scale", bad_scale)
    assert_agrees(solve(clean), clean)


@pytest.mark.parametrize("factor", [1e-9, 1e7])
def test_prices_in_any_unit(factor):
    student = load_study("student")
    foods = [food.replace(price=food.price * factor) for food in student.foods]
    assert solve(student.replace(foods=foods)).cost / factor == pytest.approx(9.881194)


def test_a_week_with_dust():
    week = load_study("dialysis")
    foods = [
        food.replace(nutrients={**food.nutrients, "iron_mg": float(i % 3 == 0)}) for i, food in enumerate(week.foods)
    ]
    clean = week.replace(foods=foods).with_target("iron_mg", max=3, hard=True)
    assert solve(with_dust(clean, 0)).objective == pytest.approx(solve(clean).objective, rel=1e-5)


def optional(scenario, most):
    return scenario.replace(foods=[food.replace(optional=True, min_g=30, max_g=most) for food in scenario.foods])


@pytest.mark.parametrize("method", ["least-cost", "weighted"])
@pytest.mark.parametrize("seed", SEEDS)
def test_no_limit_written_as_a_huge_one(seed, method):
    base = real_problem(seed, method) if seed % 3 == 0 else random_scenario(seed, method)
    base = base.replace(foods=base.foods[:40])
    assert_agrees(solve(optional(base, 999_999_999)), optional(base, 20_000))


def test_a_crowd_may_need_tonnes():
    rice = Food(name="Rice", price=1, nutrients={"energy_kcal": 100}, optional=True, min_g=30, max_g=999_999_999)
    crowd = Scenario(foods=[rice], targets=[Target(nutrient="energy_kcal", min=2e6, max=3e6)])
    assert (solve(crowd).items[0].grams, solve(crowd).notes) == (pytest.approx(2e6), ())


def test_a_maximum_that_cannot_be_derived_is_said_or_refused():
    nuts = Food(name="Nuts", nutrients={"co2e_kg": 0.1}, optional=True, min_g=30, max_g=999_999_999)
    asked = Scenario(foods=[nuts], method="least-nutrient", minimise="co2e_kg")
    assert solve(asked).notes == ("Amounts above 100 kg were not tried for Nuts.",)
    with pytest.raises(InputError, match="Nuts: the plan would hold over 100 kg"):
        solve(asked.with_food("Nuts", nutrients={"co2e_kg": -0.1}))


def test_an_exception_in_a_progress_report_ends_the_search():
    def report(progress):
        raise LookupError

    with pytest.raises(LookupError):
        solve(hard_problem(exact=False).replace(time_limit_s=600), report)


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_stops_a_search():
    code = """
import signal
from model import solve
from tests.engine.test_statuses import hard_problem
signal.signal(signal.SIGINT, signal.default_int_handler)
solve(hard_problem(exact=False).replace(time_limit_s=600), lambda _: print(flush=True))
"""
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, stdout=-1, stderr=-1, text=True) as process:
        try:
            process.stdout.readline()
            time.sleep(0.1)  # so that it is inside GLPK, not in the report
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
