"""The Published tabs: the papers' figures as printed, and ours as HiGHS gives them."""

from unittest.mock import ANY

import pytest


def rows(shown):
    table = next(t.value for t in shown.app.dataframe)
    return [[str(cell) for cell in row] for row in table.itertuples(index=False)]


def test_toddler(page):
    shown = page("toddler").open(tab="Published")
    by_name = {name: figures for name, *figures in rows(shown)}
    assert by_name["Cost"] == ["IDR 16,383", ANY, "IDR 14,386", "IDR 16,097", ANY, "IDR 14,386"]
    scored = [int(cost.removeprefix("IDR ").replace(",", "")) for cost in by_name["Cost"][1::3]]
    assert scored == pytest.approx([16383, 16097], abs=2)  # the menus are printed in rounded grams
    printed = {name: (figures[0], figures[3]) for name, figures in by_name.items() if name != "Cost"}
    assert printed == {
        "Energy": ("108.7%", "109.9%"),
        "Protein": ("195.8%", "201.4%"),
        "Fat": ("98.5%", "100.0%"),
        "Carbohydrate": ("100.0%", "100.0%"),
        "Iron": ("109.5%", "107.8%"),
        "Vitamin C": ("252.4%", "110.5%"),
    }
    assert "10.6% less" in shown.text


def test_india(page):
    shown = page("india").open(tab="Published")
    assert "2,878 kcal (published)" in shown.text and "2,452 kcal here" in shown.text
    scored = {(model, published): kcal for model, published, kcal, *_ in rows(shown)}
    assert len(scored) == 16
    assert (scored["Plain goals", "2525"], scored["Least energy", "2878"]) == ("5229", "4476")


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        (
            "dialysis",
            [
                ["Recipes", "66, of which 34 are printed", "34"],
                ["Largest miss at the end of a day", "0", "0%"],
                ["Distance from the goals after each meal, over the week", "Not given", "853%"],
                ["Different days in the paper's model", "No rule on variety", "1 of 7"],
                ["Energy delivered with the sign as printed", "Not given", "145% of the goal"],
            ],
        ),
        (
            "student",
            [
                ["Least cost, male", "RM 9.88", "RM 9.88"],
                ["Least cost, female", "RM 9.10", "RM 9.10"],
                ["Slack of energy, male", "1,192.48 kcal", "1,192.48 kcal"],
                ["Slack of fat, male", "59.83 g", "59.83 g"],
                ["Slack of calcium, male", "928.19 mg", "928.19 mg"],
                ["Slack of sodium, male", "654.2 mg", "654.2 mg"],
                ["Vitamin B1 in the goal programme, male", "1.37 mg", "1.03 mg, short of 1.2 mg"],
            ],
        ),
    ],
)
def test_figure_by_figure(page, kind, expected):
    assert rows(page(kind).open(tab="Published")) == expected
