"""The options that settle how a food table is read, and the refusals that name them."""

import json

import pytest
from click.testing import CliRunner

from model.cli import main
from model.domain.shipped import ROOT

CASES = ROOT / "tests" / "tables" / "cases"


def platewise(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def unclear(tmp_path):
    path = tmp_path / "foods.csv"
    path.write_text("Survey,of,the,market\nWhat,Energy,X1,Paid\nOats,1673.6,0.004,20\n")
    return path


def test_a_refusal_names_the_option_that_settles_it(unclear):
    refused = platewise("foods", unclear, "--header-row", 2)
    assert (refused.exit_code, "--column" in refused.stderr, "Layout" in refused.stderr) == (2, True, False)
    chosen = ["--column", "energy=energy_kcal:kJ", "--column", "3=iron:g", "--column", "Paid=price:kg"]
    result = platewise("foods", unclear, "--header-row", 2, "--basis", "100g", *chosen, "--json")
    assert json.loads(result.stdout)["foods"] == [{"food": "Oats", "price": 2, "energy_kcal": 400, "iron_mg": 4}]


@pytest.mark.parametrize(
    ("choice", "cause"),
    [("Nope=ignore", "2 “Energy”"), ("9=ignore", "no column"), ("X1=vim", "not a role"), ("X1", "form")],
)
def test_a_bad_choice(unclear, choice, cause):
    result = platewise("foods", unclear, "--header-row", 2, "--column", choice)
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_with_no_targets_the_food_file_s_limits_are_used():
    result = platewise("solve", "--foods", CASES / "limit_rows.csv", "--json")
    assert json.loads(result.stdout)["cost"] == pytest.approx(1.5)
    refused = platewise("solve", "--foods", CASES / "same_price.csv")
    assert (refused.exit_code, "--targets" in refused.stderr) == (2, True)


def test_limits_on_servings_hold_beside_a_targets_file():
    result = platewise(
        "solve", "--foods", CASES / "servings_limit.csv", "--targets", CASES / "two_targets.csv", "--json"
    )
    # Pie is the cheapest energy: all 4 servings, the 1 of stew that is required, and yam for the last 50 kcal.
    assert json.loads(result.stdout)["cost"] == pytest.approx(4 * 2.1 + 2.6 + 1.7 * 50 / 300)
