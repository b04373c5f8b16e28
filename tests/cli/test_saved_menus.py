"""Menus that are saved, run again, exported, and planned as a study's preset."""

import json

from click.testing import CliRunner

from model.cli.commands import main


def platewise(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)))
    assert result.exit_code == 0, result.output
    return result.stdout


def test_a_week_is_saved_exported_and_run_again(tmp_path):
    people, saved, table = tmp_path / "people.csv", tmp_path / "week.json", tmp_path / "week.csv"
    people.write_text("name,age,sex\nAnn,40,female\n")
    asked = ("--people", people, "--days", 1, "--time-limit", 4)
    week = json.loads(platewise("week", *asked, "--save", saved, "--export", table, "--json"))
    again = json.loads(platewise("run", saved, "--json"))
    assert again["limits"] == week["limits"] and len(table.read_text().splitlines()) == len(week["items"]) + 1


def test_the_dialysis_study_has_real_meals():
    assert "real-meals" in platewise("study", "dialysis")
    week = json.loads(
        platewise("study", "dialysis", "--preset", "real-meals", "--days", 1, "--time-limit", 4, "--json")
    )
    potassium = next(row["total"] for row in week["nutrients"] if row["nutrient"] == "potassium_mg")
    assert potassium <= 2500 and week["left_to_drink"]["Patient"][0] >= 200 - 1e-6
