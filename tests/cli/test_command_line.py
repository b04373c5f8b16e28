"""The command line's contract: JSON, files and exit statuses."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from model.cli import main
from model.domain.shipped import DATA, ROOT
from model.studies import STUDIES

FOODS = "food,price,energy_kcal,protein_g\nBread,1,200,5\nCheese,4,400,25\n"
TARGETS = "nutrient,min,max,target\nenergy_kcal,1000,,\nprotein_g,40,,\n"


def near(value):
    return pytest.approx(value, rel=2e-4)


def platewise(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def solve(tmp_path):
    def run(*options, foods=FOODS, targets=TARGETS):
        (tmp_path / "foods.csv").write_text(foods)
        (tmp_path / "targets.csv").write_text(targets)
        return platewise("solve", "--foods", tmp_path / "foods.csv", "--targets", tmp_path / "targets.csv", *options)

    return run


def test_json_of_a_study_from_a_real_process():
    command = [sys.executable, "-m", "model", "study", "student", "--preset", "least-cost-male", "--json"]
    result = json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
    assert (result["status"], result["levels"], result["conflicts"]) == ("optimal", [], [])
    assert [result[key] for key in ("objective", "bound", "cost")] == pytest.approx([9.881194] * 3)
    rice = {"food": "Rice", "grams": near(513.18), "servings": near(5.1318), "day": None, "meal": None}
    assert result["items"][0] == rice
    protein = {"nutrient": "protein_g", "total": near(62), "day": None, "shadow_price": near(0.03796)}
    assert result["nutrients"][1] == protein


@pytest.mark.parametrize(("study", "preset"), [(key, preset) for key in STUDIES for preset in STUDIES[key].presets])
def test_every_preset_is_listed_and_prints_a_table(study, preset):
    assert preset in platewise("study", study).stdout
    result = platewise("study", study, "--preset", preset)
    assert result.exit_code == 0
    assert "Objective:" in result.stdout and "not medical advice" in result.stdout


def test_weekly_options():
    result = json.loads(
        platewise(
            "study", "dialysis", "--preset", "varied-week", "--days", 2, "--max-uses", 1, "--time-limit", 20.5, "--json"
        ).stdout
    )
    assert [(item["day"], item["meal"]) for item in result["items"]] == [(d, m) for d in (1, 2) for m in range(1, 6)]
    assert len({item["food"] for item in result["items"]}) == 10
    assert {total["day"] for total in result["nutrients"]} == {1, 2}
    assert any("does not limit phosphorus or fluid" in note for note in result["notes"])


def test_other_foods_replace_the_studys(tmp_path):
    dearer = tmp_path / "foods.csv"
    dearer.write_text((DATA / "student" / "foods.csv").read_text().replace("Rice,100,1,", "Rice,100,1.1,"))
    result = platewise("study", "student", "--preset", "least-cost-male", "--foods", dearer, "--json")
    assert json.loads(result.stdout)["cost"] == pytest.approx(9.881194 + 0.51318, rel=1e-5)


@pytest.mark.parametrize(
    ("method", "objective"), [("least-cost", 7), ("weighted", 0), ("lexicographic", 0), ("minmax", 0)]
)
def test_own_tables(solve, method, objective):
    result = json.loads(solve("--method", method, "--json").stdout)
    assert (result["objective"], result["cost"]) == pytest.approx((objective, 7), abs=1e-6)


def test_prices_from_their_own_file(solve, tmp_path):
    (tmp_path / "prices.csv").write_text("food,price,unit\nbread,20,kg\nCHEESE,80,kg\n")
    assert json.loads(solve("--prices", tmp_path / "prices.csv", "--json").stdout)["cost"] == pytest.approx(14)


def test_no_diet_exits_with_1(solve):
    result = solve("--json", targets="nutrient,min,max\nenergy_kcal,,100\nprotein_g,40,\n")
    assert result.exit_code == 1
    assert [(c["name"], c["side"]) for c in json.loads(result.stdout)["conflicts"]] == [
        ("energy_kcal", "max"),
        ("protein_g", "min"),
    ]


@pytest.mark.parametrize(
    ("tables", "options", "named"),
    [
        ({"foods": FOODS.replace("Bread,1,", "Bread,-1,")}, [], ["negative", "price"]),
        ({"foods": FOODS.replace("400", "plenty")}, [], ["plenty", "energy_kcal"]),
        ({"foods": "food,price,energy_kcal\n"}, [], ["no foods"]),
        ({"targets": "nutrient,min,max\nprotein_g,50,40\n"}, [], ["protein", "50", "40"]),
        ({"targets": "nutrient,min\nunobtainium_g,1\n"}, [], ["unobtainium_g"]),
        ({"targets": "nutrient,target\nprotein_g,0\n"}, ["--method", "weighted"], ["protein", "zero"]),
        ({}, ["--time-limit", "-1"], ["time limit"]),
        ({}, ["--export", "plan.doc"], ["plan.doc", ".pptx"]),
        ({}, ["--save", "no/such/folder/plan.json"], ["cannot write"]),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(solve, tables, options, named):
    result = solve(*options, **tables)
    assert (result.exit_code, result.stdout) == (2, "")
    assert all(word in result.stderr.lower() for word in named), result.stderr


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["study", "mars"], "mars"),
        (["study", "student", "--preset", "cheapest"], "least-cost-male"),
        (["study", "student", "--preset", "goal-male", "--days", "3"], "--days"),
        (["study", "dialysis", "--preset", "varied-week", "--max-uses", "0"], "number of uses"),
        (["foods", "missing.csv"], "missing.csv"),
        (["run", DATA / "student" / "foods.csv"], "not a scenario file"),
    ],
)
def test_bad_arguments(arguments, named):
    result = platewise(*arguments)
    assert result.exit_code == 2 and named in result.stderr


def test_foods_shows_unknowns_and_warnings(tmp_path):
    (tmp_path / "foods.csv").write_text("Food;Energy (kJ);Protein (g)\nLard;4184;\nEgg;600,5;12,5\n")
    table = json.loads(platewise("foods", tmp_path / "foods.csv", "--json").stdout)
    assert table["foods"][0] == {"food": "Lard", "price": None, "energy_kcal": pytest.approx(1000), "protein_g": None}
    assert any("900 kcal" in note for note in table["notes"])
    assert "Lard" in platewise("foods", tmp_path / "foods.csv").stdout


@pytest.mark.parametrize(("option", "name"), [("--save", "plan.json"), ("--export", "plan.xlsx")])
def test_what_is_written_runs_again(solve, tmp_path, option, name):
    first = json.loads(solve("--method", "minmax", option, tmp_path / name, "--json").stdout)
    again = json.loads(platewise("run", tmp_path / name, "--json").stdout)
    assert again["items"] == first["items"] != []
