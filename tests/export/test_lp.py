import os
import re
import shutil
import subprocess

import pytest

from model.export import export
from model.saved import Saved, edits, run, run_household
from model.studies import STUDIES, load_study

# glpsol may take very long over a whole week; "two days" stands in for those.
PRESETS = [(key, preset) for key, study in STUDIES.items() for preset in study.presets if "week" not in preset]


@pytest.fixture
def glpsol(tmp_path):
    """The optimum of an LP file, or None if it has none."""
    if not (program := shutil.which("glpsol")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("glpsol is not on the PATH")

    def optimum(content):
        (tmp_path / "model.lp").write_bytes(content)
        command = [program, "--lp", "model.lp", "--tmlim", "60", "-o", "solution.txt"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        solution = (tmp_path / "solution.txt").read_text()
        proven = re.search(r"Status: +(INTEGER )?OPTIMAL", solution)
        return float(re.search(r"Objective: .* = (\S+)", solution)[1]) if proven else None

    return optimum


@pytest.mark.parametrize(("kind", "preset"), PRESETS)
def test_glpsol_reaches_a_presets_optimum(kind, preset, glpsol):
    saved = Saved(kind=kind, preset=preset, scenario=load_study(kind, preset))
    plan = run(saved)
    assert glpsol(export(saved, plan, "lp")) == pytest.approx(plan.objective, rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("name", ("two days", "odd", "control", "weightless"))
def test_glpsol_agrees_on_users_tables(name, result, exported, glpsol):
    assert glpsol(exported(name, "lp")) == pytest.approx(result(name)[1].objective, rel=1e-6)


def test_glpsol_finds_no_diet_either(exported, glpsol):
    assert glpsol(exported("no plan", "lp")) is None


def test_a_plan_stopped_within_a_gap_brackets_the_optimum(result, exported, glpsol):
    plan = result("one person")[1]
    assert plan.bound - 1e-6 <= glpsol(exported("one person", "lp")) <= plan.objective + 1e-6


def test_a_households_budget_is_in_its_model(result, exported, glpsol):
    assert glpsol(exported("small budget", "lp")) is None
    enough = edits.with_household(result("small budget")[0], budget=100)
    everyone = run_household(enough)
    assert glpsol(export(enough, everyone, "lp")) == pytest.approx(everyone.cost)
    shared = run_household(result("shared budget")[0])
    assert glpsol(exported("shared budget", "lp")) == pytest.approx(shared.shortfalls[1], abs=1e-3)


def test_columns_are_named_after_foods(exported):
    assert b" amount_Rice." in exported("student", "lp")
    assert b" used_day2_meal1_Recipe_3" in exported("week", "lp")
    assert "is 米饭" in exported("control", "lp").decode()


def test_a_week_warns_of_a_long_solve(exported):
    assert b"may take very long" in exported("week", "lp")
    assert b"may take very long" not in exported("dialysis day", "lp")
