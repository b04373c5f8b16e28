"""What every format says."""

import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest

from model import InputError, Plan
from model.export import COMPARISON_FORMATS, export, export_comparison
from model.export.text import printable
from model.report import household
from model.report.finding import DISCLAIMER, finding
from model.saved import Saved, run, run_household
from model.saved.results import is_about_household
from model.studies import STUDIES, load_study

DOCUMENTS = ("html", "pptx", "xlsx")
RAW = re.compile(r"\b(nan|None|inf)\b|[-−]0(\.0+)?(?![\d.])|\b\w+_(kcal|g|mg|ug|kg)\b|[\x00-\x09\x0b-\x1f]")


@pytest.mark.parametrize("format", DOCUMENTS)
def test_a_document_has_the_finding_and_nothing_raw(case, format, result, exported, texts):
    saved, plan = result(case)
    shown = texts(exported(case, format), format)
    said = household.finding(run_household(saved)) if is_about_household(saved) else finding(saved.problem(), plan)
    assert any(text.strip().startswith(printable(said).strip()) for text in shown)
    assert DISCLAIMER in shown
    assert [text for text in shown if RAW.search(text)] == []


@pytest.mark.parametrize("format", DOCUMENTS)
def test_a_study_brings_its_source_and_caveats(format, exported, texts):
    study = STUDIES["student"]
    assert {study.source, *study.caveats} <= set(texts(exported("student", format), format))


@pytest.mark.parametrize("format", ("html", "pptx"))
def test_without_prices_it_says_what_holds_the_plan_back(format, exported, texts):
    assert "Rice is 52% of the cost" in texts(exported("student", format), format)
    for case, title in (("india", "is the limit that costs most"), ("week", "The plan stands at a limit in")):
        shown = " ".join(texts(exported(case, format), format))
        assert title in shown
        assert "of the cost" not in shown


@pytest.mark.parametrize("format", (*DOCUMENTS, "csv"))
def test_no_plan_lists_the_conflict(format, exported, texts):
    assert "Calcium at least 1,000 mg" in texts(exported("no plan", format), format)


@pytest.mark.parametrize("status", ("time_limit", "unbounded"))
@pytest.mark.parametrize("format", (*DOCUMENTS, "csv"))
def test_no_plan_without_a_conflict(status, format, result, texts):
    saved, plan = result("student")[0], Plan(status)
    assert finding(saved.scenario, plan) in texts(export(saved, plan, format), format)


def test_a_household_has_each_cost_the_total_and_the_shopping(result, exported, sheets):
    book = sheets(exported("household", "xlsx"))
    _, adult, child, total = book["Household"]
    assert [adult[0], child[0], total[0]] == ["Adult", "Child", "Whole household"]
    assert adult[2] == round(result("household")[1].cost, 2)
    assert total[2] == pytest.approx(adult[2] + child[2], abs=0.011)
    assert sum(row[-1] for row in book["Shopping"][1:]) == pytest.approx(total[3], abs=0.2)


@pytest.mark.parametrize("format", DOCUMENTS)
def test_odd_names_stay_text(format, exported, texts, odd_names):
    shown = texts(exported("odd", format), format)
    assert {*odd_names, "Diet plan for </script>", "Cost (<b>$</b>)"} <= set(shown)


def test_csv_is_the_menu(result, exported):
    content = exported("student", "csv")
    assert content.startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert {row["Food"]: row["Grams"] for row in rows} == {i.food: f"{i.grams:.0f}" for i in result("student")[1].items}


@pytest.mark.parametrize("name", ("=1+1", "+1", "-1", "@a", "\t=1"))
def test_csv_guards_what_a_spreadsheet_would_run(name, result, texts):
    saved = result("odd")[0]
    saved = saved.replace(scenario=saved.scenario.with_food("=1+1", name=name))
    assert f"'{printable(name)}" in texts(export(saved, run(saved), "csv"), "csv")


@pytest.mark.parametrize("format", COMPARISON_FORMATS)
def test_a_comparison_shows_inputs_cost_ratios_and_foods(format, result, texts, odd_names):
    results = dict(zip(odd_names, map(result, ("student", "student goal", "no plan", "control")), strict=False))
    shown = texts(export_comparison(results, format), format)
    assert {"'=1+1" if format == "csv" else "=1+1", *odd_names[1:4]} <= set(shown)
    assert {"Weighted goals", "at least 1,000 mg", "RM 9.88", "RM 9.00", "86% (under)", "513 g"} <= set(shown)
    assert [text for text in shown if RAW.search(text)] == []


@pytest.mark.parametrize("format", COMPARISON_FORMATS)
def test_a_comparison_of_like_results_without_plans(format, result, texts):
    content = export_comparison({"A": result("no plan"), "B": result("no plan")}, format)
    assert texts(content, format).count("No diet exists") == 2


def test_a_comparison_states_each_cost_against_the_first(result, texts):
    content = export_comparison({"A": result("student"), "B": result("student goal")}, "html")
    assert "Against “A” at RM 9.88 a day, “B” costs 8.9% less. “B” misses 1 target." in texts(content, "html")


def test_what_cannot_be_exported_is_refused(result):
    student = result("student")
    with pytest.raises(InputError, match="Choose one of: html, pptx, xlsx, csv, lp"):
        export(*student, "pdf")
    with pytest.raises(InputError, match="cannot be exported as “lp”"):
        export_comparison({"A": student, "B": student}, "lp")
    for names in ("A", "ABCDE"):
        with pytest.raises(InputError, match="two to four"):
            export_comparison(dict.fromkeys(names, student), "csv")


def test_importing_loads_no_writer():
    code = "import sys, model.export; print([m for m in ('pyomo', 'pptx', 'xlsxwriter', 'jinja2') if m in sys.modules])"
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True).strip() == "[]"


def test_a_dialysis_report_carries_the_pages_warning():
    saved = Saved(kind="dialysis", scenario=load_study("dialysis", "dynamic-day").with_body_weight(120))
    assert "check 4,692 mg against the prescription" in export(saved, run(saved), "html").decode()


@pytest.mark.parametrize("format", COMPARISON_FORMATS)
def test_a_comparison_gives_a_households_whole_cost(format, result, texts):
    named = {"Ours": result("household"), "Tight": result("shared budget"), "Study": result("student")}
    shown = " ".join(texts(export_comparison(named, format), format))
    assert f"${run_household(named['Ours'][0]).cost:.2f}" in shown
    assert "Cost a day, Child" in shown and "RM 9.88" in shown


@pytest.mark.parametrize("format", [*DOCUMENTS, "csv"])
def test_every_format_holds_everyones_food(format, result, exported, texts):
    shown = texts(exported("household", format), format)
    for name, _, plan in run_household(result("household")[0]).members:
        assert {name, *(item.food for item in plan.items)} <= set(shown)
