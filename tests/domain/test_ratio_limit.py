"""The ratio of two nutrients, from every way in. Figures are worked by hand or by HiGHS."""

import random

import pytest

from model import Food, InputError, Limit, Scenario, Target, score, solve
from model.analysis import repair, sensitivity
from model.export import export, load_workbook
from model.planner import default_household, starter_scenario
from model.report.explanations import relaxation_text
from model.report.finding import finding
from model.saved import Saved, edits, load, run
from model.tables import read_targets
from tests.oracle import Oracle, random_scenario

RATIO = "phosphorus_mg/protein_g"
FOODS = [
    Food(name="Cheese", price=1, nutrients={"protein_g": 20, "phosphorus_mg": 400, "energy_kcal": 400}),
    Food(name="Egg white", price=2, nutrients={"protein_g": 10, "phosphorus_mg": 20, "energy_kcal": 50}),
]


def scenario(most):
    limit = Limit(kind="ratio", name=RATIO, max=most)
    return Scenario(foods=FOODS, targets=[Target(nutrient="protein_g", min=60)], limits=[limit])


def test_by_hand():
    # Half the protein at 20 mg/g and half at 2 makes 11: 150 g of cheese and 300 g of egg white.
    plan = solve(scenario(11))
    assert {item.food: item.grams for item in plan.items} == pytest.approx({"Cheese": 150, "Egg white": 300})
    # Each mg/g more moves 60/18 g of protein from 0.20 to 0.05 a gram.
    prices = {limit.bound.kind: limit.shadow_price for limit in sensitivity(scenario(11)).binding}
    assert prices["ratio"] == pytest.approx(-0.5)
    assert score(scenario(11), {"Cheese": 300}).notes == (
        "Phosphorus-to-protein ratio at most 11 mg per g is not kept: it comes to 20 mg per g.",
    )


def test_a_conflict_names_it_and_its_repair_is_the_least():
    tight = scenario(1.5)
    plan = solve(tight)
    assert (
        finding(tight, plan) == "No diet exists: the limits on protein and phosphorus-to-protein ratio cannot all hold."
    )
    texts = [relaxation_text(tight, way) for way in repair(tight, plan.conflicts).relaxations]
    assert "Raise the maximum for phosphorus-to-protein ratio from 1.5 mg per g to 2 mg per g" in texts


def test_a_diet_with_none_of_the_second_nutrient():
    salt = Food(name="Phosphate", price=1, nutrients={"protein_g": 0, "phosphorus_mg": 900})
    asked = scenario(11).replace(foods=[salt], targets=[Target(nutrient="phosphorus_mg", min=700)])
    assert "without any protein" in score(asked, {"Phosphate": 100}).notes[0]
    ways = repair(asked, solve(asked).conflicts).relaxations
    assert ways and all(solve(asked.with_bounds(way.after)).found for way in ways)


def test_agrees_with_highs():
    found = 0
    for seed in range(30):
        base, rng = random_scenario(seed), random.Random(seed)
        low = rng.uniform(10, 30)
        limit = Limit(kind="ratio", name="sodium_mg/protein_g", min=low, max=low + 4)
        oracle = Oracle(base)
        sodium, protein = oracle.content("sodium_mg"), oracle.content("protein_g")
        rows = [(sodium - limit.min * protein, 0, float("inf")), (limit.max * protein - sodium, 0, float("inf"))]
        expected = oracle.minimum(oracle.content("cost"), rows)
        cost = solve(base.replace(limits=[*base.limits, limit])).cost
        assert cost == (None if expected is None else pytest.approx(expected, rel=1e-6))
        found += expected is not None
    assert found >= 10


@pytest.mark.parametrize(
    ("row", "name", "most"),
    [
        ("Phosphorus/protein,12", RATIO, 12),
        ("Phosphorus per g of protein,12", RATIO, 12),
        ("Phosphorus (mg/g protein),12", RATIO, 12),
        ("Phosphorus:protein ratio (g/g),0.012", RATIO, 12),
        ("Ratio of phosphorus to protein (mg per g),12", RATIO, 12),
        ("Protein (g per 1000 kcal),50", "protein_g/energy_kcal", 0.05),
    ],
)
def test_from_a_targets_file(row, name, most):
    table = read_targets(f"nutrient,max\n{row}\n".encode(), FOODS, name="targets.csv")
    assert table.limits == (Limit(kind="ratio", name=name, max=most),)


def test_a_molar_ratio_is_never_read_as_one_by_weight():
    foods = starter_scenario().foods
    for row in ("Sodium/potassium (mmol/mmol)", "Sodium/potassium (molar)"):
        with pytest.raises(InputError):
            read_targets(f"nutrient,max\n{row},1\n".encode(), foods, name="targets.csv")


def test_it_holds_for_a_person_and_survives_files():
    saved = Saved(scenario=starter_scenario().replace(min_foods=0), household=default_household())
    limit = Limit(kind="ratio", name="sodium_mg/potassium_mg", max=0.3)
    saved = edits.with_limits(saved, [*edits.limits_of(saved), limit])
    plan = run(saved)
    assert plan.total("sodium_mg") / plan.total("potassium_mg") == pytest.approx(0.3, abs=0.02)
    assert load(saved.to_json()) == saved == load_workbook(export(saved, plan, "xlsx"))


@pytest.mark.parametrize("name", ["protein_g", "protein_g/protein_g", "a/b/c", "cost/protein_g"])
def test_a_bad_name(name):
    with pytest.raises(InputError, match="is not a ratio"):
        Limit(kind="ratio", name=name, max=1)
