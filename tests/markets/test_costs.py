import csv
import pickle
import random

import numpy as np
import pytest
from scipy.optimize import linprog

from model.domain.membership import is_drink
from model.domain.targets import Target
from model.markets import Assessment, assess, explain, survey_of
from model.markets.assessment import ONE_WOMAN, Income, TypedPrice
from model.markets.commodities import KINDS, shipped_food
from model.markets.costing import Costing
from model.markets.example import example_survey, survey_template
from model.planner import Household, Person
from model.planner.interventions import Supplement
from model.tables import read_prices

# WHO/FAO's floors for a woman of 30 at moderate absorption, EFSA's protein, and the DRI's ceilings.
FLOORS = {"energy_kcal": 2330, "protein_g": 47.3, "vitamin_a_ug": 500, "vitamin_b1_mg": 1.1, "vitamin_b2_mg": 1.1}
FLOORS |= {"niacin_mg": 14, "pantothenic_acid_mg": 5, "vitamin_b6_mg": 1.3, "folate_ug": 400, "vitamin_b12_ug": 2.4}
FLOORS |= {"vitamin_c_mg": 45, "calcium_mg": 1000, "iron_mg": 29.4, "magnesium_mg": 220, "zinc_mg": 4.9}
CEILINGS = {"energy_kcal": 2377, "calcium_mg": 2500, "iron_mg": 45, "zinc_mg": 40, "selenium_ug": 400}
CEILINGS |= {"retinol_ug": 3000, "copper_mg": 10, "manganese_mg": 11, "phosphorus_mg": 4000, "sodium_mg": 2300}


def highs_cost(prices):
    """The woman's programme, written without the product's formulation."""
    foods = [shipped_food(name).food for name in prices]

    def of(key):
        other_form = {"vitamin_a_ug": "vitamin_a_re_ug", "niacin_mg": "niacin_ne_mg"}.get(key)
        return np.array([food.nutrients.get(other_form, food.nutrients.get(key, 0)) for food in foods])

    rows = [(-of(key), -low) for key, low in FLOORS.items()] + [(of(key), high) for key, high in CEILINGS.items()]
    rows += [(0.2 * of("energy_kcal") - 9 * of("fat_g"), 0), (9 * of("fat_g") - 0.35 * of("energy_kcal"), 0)]
    rows += [(np.array([100 * (food.group == name) for food in foods]), kind.max_g) for name, kind in KINDS.items()]
    # A day holds 2 kg of food, and 1.3 kg of drinks besides.
    rows += [(np.array([0 if is_drink(food) else 100 for food in foods]), 2000), (np.full(len(foods), 100), 3300)]
    bounds = [(0, (food.max_g or KINDS[food.group].food_max_g) / 100) for food in foods]
    return linprog(list(prices.values()), [row for row, _ in rows], [side for _, side in rows], bounds=bounds).fun


def agree_with_highs(asked, count):
    book, points = Costing(asked).book, assess(asked).points
    costs = []
    for place, point in random.Random(1).sample(list(zip(book.places, points, strict=True)), count):
        costs.append(highs_cost({name: price.per_100_g for name, price in book.at(place).items()}))
        assert point.nutrient_cost == (costs[-1] and pytest.approx(costs[-1], rel=1e-6))
        assert bool(point.short_nutrients or point.excess_nutrients) == (costs[-1] is None)
    return costs


def test_costs_agree_with_highs_however_many_prices_are_missing():
    chance, survey = random.Random(2), example_survey()
    thinned = [x.replace(prices={m: p for m, p in x.prices.items() if chance.random() < 0.5}) for x in survey.series]
    costs = agree_with_highs(Assessment(survey=survey.replace(series=thinned), fill=False), 60)
    assert 10 < costs.count(None) < 50


@pytest.mark.parametrize("country", ["pse", "uga"])
def test_real_surveys_agree_with_highs(shared_survey, country):
    assert any(agree_with_highs(Assessment(survey=shared_survey(country)), 40))


def test_the_west_bank_basket(shared_survey, shared_prices):
    with (shared_prices / "healthy_basket_west_bank_2023_06.csv").open(encoding="utf-8") as file:
        expected = {row["commodity"]: float(row["cost_per_day"]) for row in csv.DictReader(file) if row["cost_per_day"]}
    detail = explain(Assessment(survey=shared_survey("pse")), "West Bank", "2023-06")
    found = {line.price.commodity: line.cost for line in detail.lines if line.diet == "healthy"}
    assert found == pytest.approx(expected, abs=1e-5)
    assert (detail.point.energy_cost, detail.point.healthy_cost) == pytest.approx((1.944, 8.958), abs=5e-4)
    assert detail.point.filled_share == 0


@pytest.fixture(scope="module")
def one_point():
    return Assessment(survey=example_survey(), markets=["Ambel"], months=["2023-01"])


def test_a_household_costs_the_sum_of_its_members_and_breast_milk_is_free(one_point):
    toddler = Person(name="Toddler", age=1.5, sex="male", breastfed=True, energy_kcal=900)
    asked = one_point.replace(household=Household(people=(*ONE_WOMAN.people, toddler), standard="who"))
    detail = explain(asked, "Ambel", "2023-01")
    woman, child = detail.point.members
    assert child.energy_cost == pytest.approx(woman.energy_cost * (900 - 346) / 2330, rel=1e-3)
    assert {line.person for line in detail.lines if line.food == "Groundnuts"} == {"Woman"}  # a choking risk
    assert detail.point.nutrient_cost == pytest.approx(woman.nutrient_cost + child.nutrient_cost)
    assert [line.cost for line in detail.lines if line.food == "Breast milk"] == [0, 0, 0]
    for diet in ("energy", "nutrient", "healthy"):
        assert sum(detail.by_group(diet).values()) == pytest.approx(assess(asked).points[0].cost(diet))


def test_one_member_without_a_diet_leaves_the_household_without_a_cost(one_point):
    baby = Person(name="Baby", age=0.6, sex="male")
    asked = one_point.replace(household=Household(people=(*ONE_WOMAN.people, baby), standard="who"))
    (point,) = assess(asked).points
    assert point.members[0].nutrient_cost and point.nutrient_cost is None
    assert "iron_mg" in point.short_nutrients
    assert explain(asked, "Ambel", "2023-01").by_group("nutrient") == {}


def test_a_driver_is_what_a_higher_floor_really_costs(one_point):
    detail = explain(one_point, "Ambel", "2023-01")
    driver = next(driver for driver in detail.drivers if driver.nutrient == "iron_mg")
    raised = ONE_WOMAN.with_person(0, targets=[Target(nutrient="iron_mg", min=29.4 * 1.0001, max=45)])
    rise = assess(one_point.replace(household=raised)).points[0].nutrient_cost - detail.point.nutrient_cost
    assert driver.cost_of_1_pct == pytest.approx(100 * rise, rel=1e-3)


def test_the_wanted_prices_complete_the_diets_and_none_is_spare(plain):
    asked = Assessment(survey=plain(*(f"A,N,2024-01,{food},kg,10,KES" for food in ("Maize", "Maize flour", "Beans"))))
    detail = explain(asked, "A", "2024-01")
    assert "starchy staples" in detail.point.missing_groups  # two forms of maize count once
    assert {miss.nutrient: miss.reached for miss in detail.misses}["vitamin_b12_ug"] == 0

    def complete(foods):
        (point,) = assess(asked.replace(typed_prices=[TypedPrice(food=food, per_kg=20) for food in foods])).points
        return bool(point.nutrient_cost and point.healthy_cost)

    assert detail.would_complete and complete(detail.wanted)
    assert not any(complete(set(detail.wanted) - {food}) for food in detail.wanted)


def test_vitamin_d_is_waived_with_a_note_unless_all_is_demanded(one_point):
    assert any("None is held for vitamin D" in note for note in assess(one_point).notes)
    full = assess(one_point.replace(household=ONE_WOMAN.replace(full_requirements=True)))
    assert "vitamin_d_ug" in full.points[0].short_nutrients


def test_inputs_are_json_and_results_reach_another_process(one_point):
    asked = one_point.replace(interventions=[Supplement(dose={"iron_mg": 10})], incomes=[Income(amount=300)])
    assert Assessment.model_validate_json(asked.model_dump_json()) == asked
    heard = []
    result = assess(asked, heard.append)
    assert pickle.loads(pickle.dumps(result)) == result
    assert heard == [(1, 1)]


def test_the_time_limit_gives_what_is_finished_and_says_so():
    result = assess(Assessment(survey=example_survey(), time_limit_s=1e-6))
    assert (len(result.points), result.is_complete) == (1, False)
    assert result.notes[0].startswith("The time ran out after 1 of 120")


def test_a_nutritious_diet_that_is_dearer_than_the_basket_is_explained(shared_survey, one_point):
    dear = assess(Assessment(survey=shared_survey("pse"), markets=["West Bank"], months=["2023-06"]))
    assert "usually iron" in dear.notes[0]
    assert not any("usually iron" in note for note in assess(one_point).notes)


def test_the_template_is_a_complete_survey():
    (point,) = assess(Assessment(survey=survey_of(read_prices(survey_template())))).points
    assert 0 < point.energy_cost < point.nutrient_cost < point.healthy_cost
