import io
import zipfile

import pytest
import xlsxwriter

from model import Food, InputError, Scenario, Target
from model.export import export, export_comparison, load_workbook
from model.export.cells import write_row
from model.saved import Saved, edits, run
from model.saved.starts import fresh
from model.tables import read_foods, read_targets, template


def saved_again(book):
    """A workbook with these sheets, as a spreadsheet would save it: with 15 digits."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as workbook:
        for name, rows in book.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                write_row(sheet, number, [float(f"{c:.15g}") if isinstance(c, float) else c for c in row])
    return output.getvalue()


def edited(book, sheet, name, **changes):
    header, *rows = book[sheet]
    row = next(row for row in rows if row[0] == name)
    for column, value in changes.items():
        row[header.index(column)] = value
    return saved_again(book)


@pytest.mark.parametrize("name", ("toddler", "week", "household", "odd", "control", "weightless", "no plan"))
def test_it_reads_back_as_it_was(name, result, exported, sheets):
    content = exported(name, "xlsx")
    assert {"Summary", "Menu", "Nutrients", "Foods", "Targets", "Scenario"} <= set(sheets(content))
    assert load_workbook(content) == result(name)[0]


def test_saving_it_again_is_no_edit(result, exported, sheets):
    assert load_workbook(saved_again(sheets(exported("household", "xlsx")))) == result("household")[0]


@pytest.mark.parametrize("name", ("student", "toddler", "dialysis day", "household", "weightless"))
def test_the_table_readers_read_its_foods_and_targets(name, result, exported):
    def rounded(rows):
        def near(value):
            return pytest.approx(value, rel=1e-12) if isinstance(value, float | dict) else value

        return [{field: near(value.strip() if field == "name" else value) for field, value in row} for row in rows]

    saved, content = result(name)[0], exported(name, "xlsx")
    foods = read_foods(content).foods
    table = read_targets(content, foods)
    assert [dict(food) for food in foods] == rounded(saved.scenario.foods)
    assert [dict(row) for row in table.targets] == rounded(
        row.replace(may_yield=False) for row in saved.problem().targets
    )
    assert [dict(row) for row in table.limits] == rounded(saved.problem().limits)


def test_an_edited_price_counts(result, exported, sheets):
    saved, plan = result("student")
    loaded = load_workbook(edited(sheets(exported("student", "xlsx")), "Foods", "Rice", price=2))
    assert loaded == saved.replace(scenario=saved.scenario.with_food("Rice", price=2))
    assert run(loaded).cost > plan.cost


def test_an_edited_target_counts(result, exported, sheets):
    loaded = load_workbook(edited(sheets(exported("student", "xlsx")), "Targets", "protein_g", min=70))
    assert loaded.scenario == result("student")[0].scenario.with_target("protein_g", min=70)


def test_in_a_household_an_edited_target_is_the_shown_persons(result, exported, sheets):
    saved = result("household")[0]
    loaded = load_workbook(edited(sheets(exported("household", "xlsx")), "Targets", "protein_g", min=95))
    assert loaded.problem().target_for("protein_g").min == 95
    assert loaded.household.people[1] == saved.household.people[1]


def test_an_edit_keeps_names_that_a_sheet_cannot_hold(result, exported, sheets):
    saved, book = result("control")[0], sheets(exported("control", "xlsx"))
    edited(book, "Foods", "a b", price=9)
    loaded = load_workbook(edited(book, "Targets", "a b", min=60))
    expected = saved.scenario.with_food("a\x00b", price=9)
    assert loaded.scenario == expected.replace(limits=[expected.limits[0].replace(min=60)])


def test_a_week_arranged_by_hand_is_kept_until_an_input_changes(result, sheets):
    saved, plan = result("two days")
    content = export(saved.with_menu(plan), plan, "xlsx")
    assert load_workbook(content) == saved.with_menu(plan)
    assert load_workbook(edited(sheets(content), "Targets", "energy_kcal", target=900)).menu == ()


def test_thousands_of_foods_fit_the_cells(sheets):
    foods = [Food(name=f"Food {n}", price=1 + n / 7, nutrients={"protein_g": 1 + n % 13 / 3}) for n in range(2000)]
    saved = Saved(scenario=Scenario(foods=foods, targets=[Target(nutrient="protein_g", min=50)]))
    content = export(saved, run(saved), "xlsx")
    assert 1000 < max(len(value) for _, value in sheets(content)["Scenario"]) <= 32_767
    assert load_workbook(content) == saved


def test_no_cell_is_a_formula_or_a_link(exported):
    with zipfile.ZipFile(io.BytesIO(exported("odd", "xlsx"))) as archive:
        xml = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    assert b"<c " in xml
    assert not any(mark in xml for mark in (b"<f>", b"<f ", b"hyperlink"))


@pytest.mark.parametrize(
    ("sheet", "row", "changes", "message"),
    [
        ("Scenario", "format_version", {"value": 99}, "newer Platewise"),
        ("Scenario", "format_version", {"setting": "other"}, "no format_version"),
        ("Scenario", "scenario.foods", {"value": "[{"}, "damaged"),
        ("Foods", "Rice", {"price": -1}, "negative"),
        ("Targets", "protein_g", {"min": "much"}, "much"),
    ],
)
def test_a_bad_cell_is_named(sheet, row, changes, message, exported, sheets):
    with pytest.raises(InputError, match=message):
        load_workbook(edited(sheets(exported("student", "xlsx")), sheet, row, **changes))


def test_other_files_are_refused(result, exported):
    compared = export_comparison(dict.fromkeys("AB", result("student")), "xlsx")
    for content in (b"", exported("student", "csv"), template("foods", "xlsx"), compared):
        with pytest.raises(InputError, match="not a workbook exported by Platewise"):
            load_workbook(content)
    for content in (exported("student", "xlsx")[:2000], exported("student", "pptx")):
        with pytest.raises(InputError, match="damaged, or is not a workbook"):
            load_workbook(content)


def test_an_edited_target_leaves_mapped_groups_and_accepted_savings_as_they_were(sheets):
    foods = [
        Food(name=name, group=group, price=1, nutrients={"energy_kcal": kcal, "protein_g": 5, "iron_mg": 2})
        for name, group, kcal in (("Nasi", "Serealia", 180), ("Pisang", "Buah", 100), ("Minyak", None, 884))
    ]
    saved = edits.with_household(fresh("planner", foods=tuple(foods)), group_map={"Buah": "Fruit"})
    saved = edits.with_accepted(saved, "iron_mg", 90)
    loaded = load_workbook(edited(sheets(export(saved, run(saved), "xlsx")), "Targets", "protein_g", min=60))
    assert [row.nutrient for row in loaded.household.people[0].targets if not row.is_blank] == ["protein_g"]
    assert {"Fruit", "Fats and oils", "solid food"} <= {limit.name for limit in saved.problem().limits}
    assert loaded.problem().limits == saved.problem().limits
    assert loaded.problem().target_for("iron_mg") == saved.problem().target_for("iron_mg")
