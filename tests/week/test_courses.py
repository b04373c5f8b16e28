"""Menus of courses on small seeded tables, against HiGHS and an independent checker."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from model import Food, InputError, Meal, Pin, Scenario, Schedule, Target, solve
from model.domain.schedule import Course
from model.domain.serving_rules import Dishes, Pairing
from model.domain.sharing import SharedMenus
from model.engine.session import Session
from model.engine.stages import optimise
from model.week import (
    alternatives,
    arranged,
    different_week,
    kitchen_list,
    round_portions,
    solve_shared,
    spread_repeats,
)
from model.week.courses.arrays import Arrays
from model.week.courses.totals import Totals
from model.week.effort import Effort
from tests.week.courses_oracle import faults, highs, small_table


def changed(shared, person, nutrient, **changes):
    diners = list(shared.diners)
    diners[person] = diners[person].replace(scenario=diners[person].scenario.with_target(nutrient, **changes))
    return shared.replace(diners=diners)


def quick(shared, gap_pct=3):
    return shared.replace(
        diners=[d.replace(scenario=d.scenario.replace(gap_pct=gap_pct, time_limit_s=4)) for d in shared.diners]
    )


@pytest.fixture(scope="module")
def couple():
    shared = quick(small_table(1, days=4, dishes=7, people=2))
    return shared, solve_shared(shared)


@pytest.mark.parametrize("seed", range(8))
def test_a_small_week_is_settled_exactly(seed):
    shared = small_table(seed, days=2 + seed % 2, people=2 - seed % 2, steps=seed % 4 < 2)
    best, plan = highs(shared), solve_shared(shared)
    if best.x is None:
        assert plan.status == "infeasible"
    else:
        assert (plan.status, faults(shared, plan)) == ("optimal", [])
        assert plan.cost == pytest.approx(best.fun, rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_a_searched_week_is_valid_and_its_bound_is_below_the_optimum(seed):
    shared = quick(small_table(seed, days=4, dishes=7, people=1 + seed % 2, steps=seed == 2), gap_pct=0)
    best, seen = highs(shared), []
    plan = solve_shared(shared, seen.append)
    assert plan.bound - 1e-6 <= best.fun <= plan.cost + 1e-6
    assert plan.cost <= 1.05 * best.fun
    assert seen
    assert not [fault for shown in [plan, *(news.plan for news in seen)] for fault in faults(shared, shown)]


@pytest.mark.parametrize(("days", "dishes"), [(1, 4), (3, 7)], ids=["settled", "searched"])
def test_of_three_people_only_one_skips_a_side(days, dishes):
    shared = quick(small_table(1, days=days, dishes=dishes, people=3), gap_pct=0)
    best, plan = highs(shared), solve_shared(shared)
    assert faults(shared, plan) == []
    assert plan.bound - 1e-6 <= best.fun <= plan.cost + 1e-6
    assert sum(item.course == "side" for item in plan.items) >= 2 * days


def test_the_formulation_of_one_scenario_has_the_same_optimum():
    shared = small_table(1, steps=True)
    assert optimise(Session(shared.first)).cost == pytest.approx(highs(shared).fun) == solve(shared.first).cost


def test_the_same_input_gives_the_same_week_with_or_without_a_listener(couple):
    shared, plan = couple
    assert solve_shared(SharedMenus(**shared.model_dump(mode="json")), lambda news: None) == plan


def test_no_week_names_the_person_and_the_limit_and_offers_the_nearest():
    shared = changed(small_table(1, people=2), 1, "sodium_mg", max=30)
    plan = solve_shared(shared)
    assert (plan.status, plan.items, plan.nearest.status) == ("infeasible", (), "infeasible")
    assert any("Person 1" in note and "Sodium at most 30 mg" in note for note in plan.notes)
    assert "Person 1: too much sodium_mg" in faults(shared, plan.nearest)
    assert any(note.startswith("Person 1: Day 1: Sodium") for note in plan.nearest.notes)


def test_too_few_dishes_are_named():
    plan = solve_shared(small_table(1, days=9))
    assert plan.status == "infeasible"
    assert "too few dishes" in plan.notes[1]


def test_only_a_floor_that_may_yield_is_lowered():
    shared = changed(small_table(1), 0, "iron_mg", min=40)
    assert solve_shared(shared).status == "infeasible"
    shared = changed(shared, 0, "iron_mg", may_yield=True)
    plan = solve_shared(shared)
    (floor,) = plan.lowered
    assert (floor.nutrient, floor.required, faults(shared, plan)) == ("iron_mg", 40, [])
    assert highs(changed(shared, 0, "iron_mg", min=1.01 * floor.held)).x is None
    assert plan.bound <= highs(changed(shared, 0, "iron_mg", min=floor.held)).fun + 1e-6


def test_a_budget_is_kept_by_lowering_floors_or_else_refused():
    shared = quick(small_table(1, days=4, dishes=7, people=2))
    for person in (0, 1):
        shared = changed(shared, person, "iron_mg", min=12 - 3 * person, may_yield=True)
    budget = 0.9 * solve_shared(shared).bound / 4
    refused = solve_shared(shared.replace(budget=budget))
    assert (refused.status, refused.conflicts[0].name) == ("infeasible", "cost")
    shared = shared.replace(budget=budget, aim="nutrition")
    plan = solve_shared(shared)
    assert (faults(shared, plan), bool(plan.lowered)) == ([], True)
    assert 0 <= plan.bound <= plan.objective


def test_the_check_finds_each_kind_of_fault(couple):
    shared, plan = couple
    main = plan.items[0]
    next_day = [replace(i, food=main.food) if (i.day, i.course) == (2, "main") else i for i in plan.items]
    for items, words in [
        (plan.items[1:], "has 0 portions"),
        ([replace(main, units=9), *plan.items[1:]], "above the maximum"),
        (next_day, "Not two days running"),
        ([item for item in plan.items if item.course != "side"], "0 dishes instead of one"),
    ]:
        scored = arranged(shared, items)
        assert scored.status == "infeasible"
        assert words in " ".join(scored.notes)
    with pytest.raises(InputError, match="not at the table"):
        arranged(shared, [replace(main, person="Guest")])


def test_swaps_change_one_meal_and_keep_every_limit(couple):
    shared, plan = couple
    others = alternatives(shared, plan, 2, 1, course="main")
    assert others
    for other in others:
        difference = {(i.day, i.course, i.food) for i in plan.items} ^ {(i.day, i.course, i.food) for i in other.items}
        assert {day for day, _, _ in difference} == {2}
        assert "main" in {course for _, course, _ in difference}
        assert faults(shared, other) == []


def test_a_pin_holds_and_has_no_swaps(couple):
    shared, plan = couple
    unused = next(f.name for f in shared.first.foods if all(item.food != f.name for item in plan.items))
    shared = shared.with_schedule(shared.schedule.replace(pins=[Pin(day=3, meal=1, course="main", food=unused)]))
    pinned = solve_shared(shared)
    assert faults(shared, pinned) == []
    assert alternatives(shared, pinned, 3, 1) == []


def test_rounding_spreading_and_another_week_keep_every_limit(couple):
    shared, plan = couple
    rounded, other = round_portions(shared, plan, 10), different_week(shared, [plan])
    assert all(item.grams % 10 == 0 for item in rounded.items)
    assert [faults(shared, week) for week in (rounded, other, spread_repeats(shared, plan))] == [[], [], []]
    mains = {item.food for item in plan.items if item.course == "main"}
    assert len({item.day for item in other.items if item.course == "main" and item.food not in mains}) >= 2
    assert other.bound <= plan.cost
    assert sum(batch.times for batch in kitchen_list(plan) if batch.food in mains) == 4


def dinners(prices, pairings, days):
    """Dishes of one fixed portion and no nutrient worth having, so that only the rules make a dinner dear."""
    foods = [
        Food(name=name, nutrients={"energy_kcal": 100}, price=price, min_g=100, max_g=100, courses=[name.split()[0]])
        for name, price in prices.items()
    ]
    meal = Meal(name="Dinner", courses=[Course(name="main"), Course(name="starch")])
    rules = [Pairing(name=f"{a}, {b}", when=Dishes(names=[a]), avoids=Dishes(names=[b])) for a, b in pairings]
    schedule = Schedule(meals=[meal], days=days, pairings=rules)
    return SharedMenus.alone(Scenario(foods=foods, targets=[Target(nutrient="energy_kcal", min=1)], schedule=schedule))


def totals_bound(shared):
    totals = Totals(arrays := Arrays(shared), Effort(60))
    totals.solve(arrays.limits)
    return totals.bound(arrays.limits)


def test_the_bound_knows_that_cheap_dishes_do_not_go_together():
    # Half of each cheap dish keeps every rule on average, at 2 a day. A real dinner needs a dear one: 1 + 3.
    prices = {"main a": 1, "main b": 1, "main c": 3, "starch a": 1, "starch b": 1, "starch c": 3}
    shared = dinners(prices, product(["main a", "main b"], ["starch a", "starch b"]), days=6)
    assert totals_bound(shared) == pytest.approx(24) == highs(shared).fun


@pytest.mark.parametrize("seed", range(12))
def test_with_any_pairings_and_nothing_else_the_bound_is_the_optimum(seed):
    random = np.random.default_rng(seed)
    mains, starches = ([f"{course} {n}" for n in range(6)] for course in ("main", "starch"))
    prices = {name: random.uniform(1, 5) for name in mains + starches}
    pairs = list(product(mains, starches))
    barred = [pair for pair in pairs if random.random() < 0.7]
    cheapest = min(prices[main] + prices[starch] for main, starch in pairs if (main, starch) not in barred)
    assert totals_bound(dinners(prices, barred, days=5)) == pytest.approx(5 * cheapest)
