"""Limits beside the foods, and targets for several groups of people, on the page and the command line."""

import json

import pytest
from click.testing import CliRunner

from model.cli import main
from model.domain.shipped import ROOT
from model.saved import run

GROUPS = b"Nutrient,Child,Adult\nProtein (g),20,50\n"


def case(name):
    return next((ROOT / "tests").rglob(name))


def uploaded(page, name):
    shown = page("planner").open(tab="Data", data="Your own files")
    return shown.upload("A table of foods", name, case(name).read_bytes()).press("Use these")


def test_limits_that_stand_beside_the_foods(page):
    shown = uploaded(page, "limit_rows.csv").press("Use the ")
    assert run(shown.saved).cost == pytest.approx(1.5)


def test_a_group_of_people_is_chosen_on_the_page(page):
    shown = uploaded(page, "egg_foods.csv").upload("A table of targets", "t.csv", GROUPS)
    assert "Choose one under “Targets for” below" in shown.errors
    shown.set("Targets for", "Adult").press("Use these 1 target")
    assert shown.saved.problem().target_for("protein_g").min == 50


def test_and_on_the_command_line(tmp_path):
    (tmp_path / "t.csv").write_bytes(GROUPS)
    command = ["solve", "--foods", str(case("egg_foods.csv")), "--targets", str(tmp_path / "t.csv"), "--json"]
    refused, solved = (CliRunner().invoke(main, command + more) for more in ([], ["--targets-column", "Child"]))
    assert refused.exit_code == 2 and "Choose one with --targets-column" in refused.stderr
    totals = {row["nutrient"]: row["total"] for row in json.loads(solved.stdout)["nutrients"]}
    assert totals["protein_g"] == pytest.approx(20)
