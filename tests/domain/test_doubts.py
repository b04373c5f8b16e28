"""Forms of vitamins, and which gaps in the data deserve a warning."""

import pytest

from model import Food, Scenario, Target, solve
from model.domain.quality import plan_remarks, plan_warnings
from model.export import export, load_workbook
from model.saved import Saved, run
from model.tables import read_foods

BOTH = b"food,price,VITA (mcg),VITA_RAE (mcg),Sugars (g)\nCarrot,1,1600,800,<0.5\n"


def asking(foods, form, nutrient="vitamin_a_ug", **amounts):
    return Scenario(foods=foods, targets=[Target(nutrient=nutrient, form=form, **(amounts or {"min": 800}))])


def said(scenario):
    plan = solve(scenario)
    return plan_warnings(scenario, plan), plan_remarks(scenario, plan)


def test_the_target_s_form_is_used_and_switching_back_loses_nothing():
    rae = asking(read_foods(BOTH).foods, "RAE")
    re = rae.with_target("vitamin_a_ug", form="RE")
    assert (solve(rae).cost, solve(re).cost) == (pytest.approx(1), pytest.approx(0.5))
    assert said(rae) == said(re) == ([], [])
    assert re.with_target("vitamin_a_ug", form="RAE") == rae


@pytest.mark.parametrize("form", ["RAE", "RE"])
def test_an_exported_sheet_keeps_forms_and_detection_limits(form):
    saved = Saved(scenario=asking(read_foods(BOTH).foods, form))
    content = export(saved, run(saved), "xlsx")
    assert load_workbook(content) == saved
    assert saved.scenario.replace(foods=read_foods(content).foods) == saved.scenario


def test_a_larger_form_warns_only_where_the_floor_is_at_risk():
    foods = read_foods(b"food,price,VITA (mcg)\nCarrot,1,1600").foods
    (warning,), _ = said(asking(foods, "RAE"))
    assert "may fall short unseen" in warning
    warnings, (remark,) = said(asking([foods[0].replace(min_g=200)], "RAE"))
    assert (warnings, "retinol equivalents" in remark) == ([], True)


def test_a_smaller_form_is_a_quiet_note():
    warnings, (remark,) = said(asking([Food(name="A", price=1, nutrients={"niacin_mg": 8})], "NE", "niacin_mg", min=16))
    assert warnings == []
    assert remark.endswith("preformed niacin, so the diet holds at least what is shown.")


@pytest.mark.parametrize(
    ("headings", "cells", "nutrient", "form", "value"),
    [
        ("VITA (mcg),RETOL (mcg)", "700,100", "vitamin_a_ug", "RAE", 400),
        ("VITA_RAE,RETOL (mcg)", "400,100", "vitamin_a_ug", "RE", 700),
        ("RETOL (mcg),CARTBEQ (mg)", "100,1.2", "vitamin_a_ug", "RAE", 200),
        ("FOL (mcg),FOLAC (mcg)", "150,100", "folate_ug", "DFE", 220),
        ("Niacin (mg),Tryptophan (g)", "2,0.12", "niacin_mg", "NE", 4),
    ],
)
def test_a_form_follows_from_its_parts(headings, cells, nutrient, form, value):
    (food,) = asking(read_foods(f"food,price,{headings}\nA,1,{cells}".encode()).foods, form, nutrient).foods
    assert (food.nutrients[nutrient], food.form_of(nutrient)) == (value, form)


@pytest.mark.parametrize(("ceiling", "warns"), [(11, False), (5, True)])
def test_an_unknown_warns_only_where_it_could_cross_the_ceiling(ceiling, warns):
    foods = [
        Food(name="Oats", price=1, min_g=100, nutrients={"manganese_mg": 4.8}),
        Food(name="Corn oil", price=1, min_g=30, nutrients={}),
    ]
    warnings, remarks = said(asking(foods, None, "manganese_mg", max=ceiling))
    assert (len(warnings), len(remarks)) == ((1, 0) if warns else (0, 1))
