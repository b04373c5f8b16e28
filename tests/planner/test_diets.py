"""The planner's scenarios, solved: feasible for a spread of people, edible, and as cheap as HiGHS finds."""

import random
from collections import Counter

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from model import solve
from model.planner import Household, Person, default_household, person_scenario, starter_scenario, unrestricted

AGES = (1, 1.5, 2, 3, 4, 6, 9, 12, 14, 17, 19, 30, 45, 60, 75, 90)
# Roughly the median height by age, and a usual BMI.
GROWTH_AGES = (1, 2, 4, 6, 9, 12, 14, 17, 20, 90)
HEIGHTS = {
    "female": (74, 85, 101, 115, 133, 151, 160, 163, 163, 157),
    "male": (76, 87, 102, 116, 134, 149, 164, 175, 177, 171),
}
BMIS = (16.8, 16.3, 15.5, 15.3, 16.2, 18, 19.3, 21, 24, 25)


def households(count, seed):
    """Ages, diets and standards in turn, so that a short run has them all; the rest by chance."""
    rng = random.Random(seed)
    for n in range(count):
        age, sex = AGES[n % len(AGES)], rng.choice(["female", "male"])
        height = float(np.interp(age, GROWTH_AGES, HEIGHTS[sex])) * rng.uniform(0.94, 1.06)
        bmi = float(np.interp(age, GROWTH_AGES, BMIS)) * rng.uniform(0.85, 1.15 if age < 14 else 1.4)
        maternity = {}
        if sex == "female" and 14 <= age <= 50:
            maternity = rng.choice(
                [{}, {"pregnancy_week": rng.randint(1, 42)}, {"lactation_month": rng.randint(1, 12)}]
            )
        person = Person(
            name="Someone",
            age=age,
            sex=sex,
            height_cm=round(height),
            weight_kg=round(bmi * (height / 100) ** 2, 1),
            activity=rng.choice(["inactive", "low active", "active", "very active"]),
            **maternity,
        )
        diet, standard = ("any", "vegetarian", "vegan")[n % 3], ("dri", "akg")[n // 48 % 2]
        yield Household(people=(person,), diet=diet, standard=standard)


def highs(scenario):
    """The least-cost diet from a matrix written here: grams of each food, then whether each is used."""
    foods = [food for food in scenario.foods if food.included]
    n = len(foods)

    def per_gram(key):
        return np.array([food.nutrients.get(key, 0) / 100 for food in foods] + [0] * n)

    def between(row, low, high):
        return LinearConstraint(row, low or 0, np.inf if high is None else high)

    rows = [between(per_gram(t.nutrient), t.min, t.max) for t in scenario.targets]
    for limit in scenario.limits:
        if limit.kind == "group":
            rows.append(between([float(f.group == limit.name) for f in foods] + [0] * n, limit.min, limit.max))
            continue
        if limit.kind == "weight":
            drinks = ("milk", "juice") if limit.name == "solid food" else ()
            rows.append(between([float(not any(w in f.name for w in drinks)) for f in foods] + [0] * n, 0, limit.max))
            continue
        kcal = per_gram(limit.name) * (4 if limit.name in ("protein_g", "carbohydrate_g") else 9)
        if limit.kind == "group-share":
            kcal = per_gram("energy_kcal") * ([f.group == limit.name for f in foods] + [0] * n)
        rows.append(between(kcal - (limit.min or 0) / 100 * per_gram("energy_kcal"), 0, None))
        rows.append(between(limit.max / 100 * per_gram("energy_kcal") - kcal, 0, None))
    rows.append(between(np.hstack([np.eye(n), -np.diag([food.min_g for food in foods])]), 0, None))
    rows.append(between(np.hstack([-np.eye(n), np.diag([food.max_g for food in foods])]), 0, None))
    rows.append(between([0] * n + [1] * n, scenario.min_foods, None))
    return milp(
        [food.price / 100 for food in foods] + [0] * n,
        constraints=rows,
        integrality=[0] * n + [1] * n,
        bounds=Bounds(0, [np.inf] * n + [1] * n),
        options={"mip_rel_gap": scenario.gap_pct / 100},
    )


def describe(household):
    person = household.people[0]
    return f"{household.standard}-{household.diet}-{person.sex}-{person.age:g}"


def group_grams(scenario, plan):
    group_of = {food.name: food.group for food in scenario.foods}
    grams = Counter()
    for item in plan.items:
        grams[group_of[item.food]] += item.grams
    return grams


@pytest.mark.parametrize("household", list(households(96, seed=1)), ids=describe)
def test_everyone_gets_an_edible_diet(household):
    # Any diet within the limits proves the point, so the search may stop early.
    scenario = person_scenario(starter_scenario().replace(gap_pct=5), household, 0)
    plan = solve(scenario)
    assert plan.found, plan.conflicts
    foods = {food.name: food for food in scenario.foods}
    for item in plan.items:
        food = foods[item.food]
        assert food.min_g - 1e-3 <= item.grams <= food.max_g + 1e-3
        assert household.diet == "any" or household.diet in food.tags
    kcal = plan.total("energy_kcal")
    assert kcal == pytest.approx(scenario.target_for("energy_kcal").target, rel=0.021)
    assert 0.6 < kcal / sum(item.grams for item in plan.items) < 1.8  # neither bulk nor concentrate
    assert len(plan.items) >= (15 if household.people[0].age >= 2 else 10)


def test_the_default_diet_meets_every_requirement_in_full_with_ordinary_food():
    scenario = person_scenario(starter_scenario(), default_household(), 0)
    plan = solve(scenario)
    assert plan.lowered == ()
    grams = group_grams(scenario, plan)
    assert sum(g for group, g in grams.items() if "vegetables" in group) + grams["Fruit"] >= 400
    assert min(grams["Bread"], grams["Grains"], grams["Meat and poultry"], grams["Pulses and soy"]) > 50
    assert grams["Sweets"] + grams["Fats and oils"] < 70


def test_glpk_and_highs_agree_on_the_default_diet():
    scenario = person_scenario(starter_scenario(), default_household(), 0)
    best = highs(scenario.replace(gap_pct=0)).fun
    assert solve(scenario.replace(gap_pct=0)).cost == pytest.approx(best, rel=1e-6)
    assert best - 1e-6 <= solve(scenario).cost <= best / 0.99


def test_realism_has_a_cost():
    scenario = person_scenario(starter_scenario(), default_household(), 0)
    realistic, free = solve(scenario), solve(unrestricted(scenario))
    assert free.cost < 0.9 * realistic.cost
    assert len(free.items) < len(realistic.items)


def test_iron_in_pregnancy_is_met_in_full():
    scenario = person_scenario(starter_scenario(), default_household().with_person(0, pregnancy_week=30), 0)
    assert solve(scenario).total("iron_mg") >= 27 - 1e-6


def test_vegan_vitamin_d_in_full_is_refused_with_its_cause():
    household = default_household().replace(diet="vegan", full_requirements=True)
    plan = solve(person_scenario(starter_scenario(), household, 0))
    assert plan.status == "infeasible"
    assert "vitamin_d_ug" in [conflict.name for conflict in plan.conflicts]
