"""Every preset against values computed independently with HiGHS."""

import pytest

from model import score, solve
from model.studies import STUDIES, india, load_study, student, toddler

INDIA = {
    "plain": (31.5681, 2.95929, 15.0189, 28.8793, 47.0969),
    "weighted": (0.07969, 0.00971, 0.04621, 0.08500, 0.13105),
    "priority": (22.0527, 0.80413, 0, 6.61837, 24.2979),
}
OBJECTIVES = {
    ("toddler", "weighted"): 0,
    ("toddler", "weighted-two-sided"): 1.03761,
    ("toddler", "minmax"): 0.39276,
    ("toddler", "free-choice"): 9274.28,
    ("india", "min-energy"): 2452.13,
    ("india", "min-energy-icmr"): 1755.26,
    ("dialysis", "static-day"): 0,
    ("dialysis", "dynamic-day"): 0.966540,
    ("dialysis", "printed-sign-day"): 0.846399,
    ("dialysis", "published-week"): 8.525776,
    ("student", "least-cost-male"): 9.881194,
    ("student", "least-cost-female"): 9.095104,
    ("student", "goal-male"): 0.167586,
    ("student", "goal-female"): 0.019837,
    ("student", "full-energy-male"): 15.568280,
    ("student", "full-energy-female"): 12.533909,
    **{
        ("india", f"{model}-{level}"): value
        for model in ("plain", "weighted")
        for level, value in zip(india.LEVELS, INDIA[model], strict=True)
    },
}


def close(value):
    return pytest.approx(value, rel=1e-4, abs=5e-6)


@pytest.mark.parametrize(("study", "preset"), OBJECTIVES)
def test_objective(study, preset):
    plan = solve(load_study(study, preset))
    assert plan.status == "optimal"
    assert plan.objective == close(OBJECTIVES[study, preset])
    assert plan.bound == close(plan.objective)


@pytest.mark.parametrize(
    ("preset", "cost"),
    [("weighted", 14386.08), ("lexicographic", 14386.08), ("weighted-two-sided", 13473.33)],
)
def test_toddler_ties_go_to_the_cheapest_menu(preset, cost):
    assert solve(load_study("toddler", preset)).cost == close(cost)


@pytest.mark.parametrize(
    ("preset", "levels"),
    [("lexicographic", (0, 0, 0)), ("lexicographic-two-sided", (0.60547, 0.33340, 0.72607))],
)
def test_toddler_levels(preset, levels):
    assert solve(load_study("toddler", preset)).levels == close(levels)


@pytest.mark.parametrize(("level", "second"), list(zip(india.LEVELS, INDIA["priority"], strict=True)))
def test_india_priority_levels(level, second):
    plan = solve(load_study("india", f"priority-{level}"))
    assert plan.status == "optimal"
    assert len(plan.levels) == 5
    assert plan.levels[:2] == close((0, second))


@pytest.mark.parametrize(
    ("preset", "servings"),
    [
        ("least-cost-male", (5.1318, 1.0060, 0.5523, 3.5853)),
        ("least-cost-female", (4.4251, 0.8060, 0.4832, 4.5371)),
        ("goal-male", (4.1007, 1.0629, 0.5484, 3.6063)),
        ("goal-female", (4.2881, 0.8117, 0.4828, 4.5931)),
    ],
)
def test_student_baskets(preset, servings):
    basket = {item.food: item.servings for item in solve(load_study("student", preset)).items}
    assert basket == pytest.approx(
        dict(zip(["Rice", "Chicken", "Broccoli", "Mushroom"], servings, strict=True)), abs=1e-4
    )


def test_student_shadow_prices_and_slack():
    scenario = load_study("student", "least-cost-male")
    plan = solve(scenario)
    prices = {total.nutrient: total.shadow_price for total in plan.nutrients if total.shadow_price}
    expected = {
        "vitamin_b1_mg": 5.25817,
        "vitamin_b2_mg": 0.75065,
        "protein_g": 0.03796,
        "vitamin_a_ug": 0.00032,
    }
    assert prices == pytest.approx(expected, abs=5e-6)
    for nutrient, slack in student.PUBLISHED_MALE_SLACK.items():
        assert scenario.target_for(nutrient).max - plan.total(nutrient) == pytest.approx(slack, abs=0.05)


def test_student_goal_programme_overspends_under_percent_deviations():
    plan = solve(load_study("student", "goal-male").replace(normalise="percent"))
    assert (plan.objective, plan.cost) == close((0.097910, 9.881194))


def test_printed_sign_overfeeds():
    assert solve(load_study("dialysis", "printed-sign-day")).total("energy_kcal") / 2450 == pytest.approx(
        1.45, abs=0.01
    )


@pytest.mark.parametrize("method", toddler.PUBLISHED)
def test_published_toddler_menus_score_as_printed(method):
    scenario = load_study("toddler", method)
    plan = score(scenario, toddler.published_menu(method))
    printed = toddler.PUBLISHED[method] | {"fat_g": 100.0}  # the paper's 98.5% does not follow from its menu
    assert plan.cost == pytest.approx(printed["cost"], abs=2)
    for target in scenario.targets:
        assert 100 * plan.total(target.nutrient) / target.target == pytest.approx(printed[target.nutrient], abs=0.1)


def test_papaya_decides_whether_all_six_nutrients_fit_the_band():
    def within_band(foods):
        return solve(toddler.two_sided("least-cost", foods)).status

    as_printed = [food.replace(included=True, optional=True) for food in STUDIES["toddler"].foods()]
    assert within_band(as_printed) == "optimal"
    assert within_band(load_study("toddler", "free-choice").foods) == "infeasible"


def test_published_indian_baskets_miss_their_energy():
    scenario, baskets = load_study("india", "min-energy"), india.published_baskets()
    assert len(baskets) == 16
    assert round(score(scenario, baskets["Plain goals", 2525]).total("energy_kcal")) == 5229
    assert round(score(scenario, baskets["Least energy", 2878]).total("energy_kcal")) == 4476
