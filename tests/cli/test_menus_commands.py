"""`recipes`, `week` and `solve --courses`."""

import json

import pytest
from click.testing import CliRunner

from model.cli import main

FILES = {
    "foods": "food,courses,price,min_g,max_g,max_uses,energy_kcal,iron_mg\n"
    "Stew,main,1,100,300,1,100,4\nPie,main,0.5,100,300,2,100,0\nRice,Starch; snack,0.2,100,200,2,100,0\n",
    "targets": "nutrient,min,max,per\nenergy_kcal,400,500,day\niron_mg,3,,week\n",
    "courses": "meal,course\nDinner,main\nDinner,starch\n",
}


def run(tmp_path, command, files, *options):
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text)
    named = [part for name in files for part in (f"--{name}", str(tmp_path / f"{name}.csv"))]
    return CliRunner().invoke(main, [command, *named, *map(str, options)], catch_exceptions=False)


def test_solve_holds_a_weekly_floor_on_the_mean(tmp_path):
    result = json.loads(run(tmp_path, "solve", FILES, "--days", 2, "--json").stdout)
    # Each day has 200 g of rice. One has 200 g of pie, and the other 200 g of stew, which gives the iron of both.
    assert (result["status"], result["cost"]) == ("optimal", pytest.approx(2 * 0.4 + 1 + 2))
    assert [(i["day"], i["meal"], i["course"]) for i in result["items"]] == [
        (d, 1, c) for d in (1, 2) for c in ("main", "starch")
    ]


@pytest.mark.parametrize("suffix", ["html", "pptx", "xlsx", "csv", "lp"])
@pytest.mark.parametrize(("days", "status"), [(2, 0), (3, 1)])
def test_menus_are_saved_and_exported_with_or_without_a_week(tmp_path, suffix, days, status):
    saved, exported = tmp_path / "week.json", tmp_path / f"week.{suffix}"
    assert run(tmp_path, "solve", FILES, "--days", days, "--save", saved, "--export", exported).exit_code == status
    assert exported.stat().st_size
    again = run(tmp_path, "run", {}, exported if suffix == "xlsx" else saved, "--json")
    assert json.loads(again.stdout)["cost"] == (None if status else pytest.approx(3.8))


@pytest.mark.parametrize(
    ("courses", "words"),
    [
        ("meal,course\nDinner,main\nDinner,main\n", "already has the course"),
        ("meal,course\nDinner,soup\n", "No dish has “soup”"),
        ("meal,dish\nDinner,main\n", "lacks “course”"),
    ],
)
def test_a_bad_courses_table_is_refused_by_its_cause(tmp_path, courses, words):
    result = run(tmp_path, "solve", FILES | {"courses": courses})
    assert result.exit_code == 2
    assert words in result.stderr


def test_recipes_are_shown_per_100_g_as_served(tmp_path):
    book = 'recipe,ingredient,grams,cooked_g\nPlain rice,"White rice, dry",100,{}\n'
    dry, cooked = (
        json.loads(run(tmp_path, "recipes", {"recipes": book.format(g)}, "--json").stdout)["foods"][0]
        for g in (100, 250)
    )
    assert (cooked["energy_kcal"], cooked["price"]) == pytest.approx(
        (dry["energy_kcal"] / 2.5, dry["price"] / 2.5), rel=1e-3
    )
    assert len(json.loads(run(tmp_path, "recipes", {}, "--json").stdout)["foods"]) >= 150


def test_week_gives_items_limits_and_shopping(tmp_path):
    people = {"people": "name,age,sex\nA,30,female\nB,8,male\n"}
    result = json.loads(run(tmp_path, "week", people, "--days", 2, "--time-limit", 5, "--json").stdout)
    assert {(item["person"], item["day"]) for item in result["items"]} == {(p, d) for p in "AB" for d in (1, 2)}
    assert sum(line["cost"] for line in result["shopping"]) == pytest.approx(result["cost"])
    limits = {row["nutrient"]: row for row in result["limits"] if row["person"] == "A"}
    assert [limits[key]["per"] for key in ("energy_kcal", "sodium_mg", "iron_mg")] == ["day", "day", "week"]
    assert limits["iron_mg"]["required"] == 18


def test_week_marks_the_nearest_where_there_is_none(tmp_path):
    result = run(tmp_path, "week", {"people": "name,age,sex\nA,30,female\n"}, "--days", 1, "--budget", 0.5)
    assert result.exit_code == 1
    assert "THE NEAREST WEEK" in result.stdout
    assert "budget of $0.50" in result.stdout
