"""The dashboard in a real browser."""

import re
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.server import running_server
from model.domain.shipped import ROOT
from model.saved import Saved, load
from model.saved.links import to_link
from model.studies import load_study

# As a host starts it, without our launcher.
STREAMLIT_RUN = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.address", "127.0.0.1", "--server.port"]
NAMES = ["=1+1", "<b>x</b>", "*a* $5 $6", ":smile: a->b [c](d) www.e.org"]


def finding(page):
    return page.locator(".st-key-finding")


def settled(page):
    page.wait_for_timeout(500)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def type_into(page, label, value):
    field = page.get_by_label(label, exact=True)
    field.fill(str(value))
    field.press("Enter")


def edit_cell(page, row, column, text):
    """The grid is a canvas: select its first cell of a row, then go by keyboard."""
    page.get_by_test_id("data-grid-canvas").first.click(position={"x": 90, "y": 35 * row + 52}, force=True)
    for _ in range(column):
        page.wait_for_timeout(150)
        page.keyboard.press("ArrowRight")
    page.wait_for_timeout(150)
    page.keyboard.press("Enter")
    field = page.locator("#portal input, #portal textarea")
    field.fill(text)
    page.wait_for_timeout(150)
    field.press("Enter")


@pytest.mark.parametrize(
    ("path", "text", "label", "value", "after"),
    [
        ("toddler", "IDR 14,386 a day", "Budget a day (IDR)", 13000, "IDR 13,000 a day"),
        ("india", "2,700 kcal", "Energy level (kcal)", 2950, "2,950 kcal"),
        ("dialysis", "A week of", "Ideal body weight (kg)", 60, "2,100 kcal"),
        ("student", "RM 9.88 a day", "Budget a day (MYR)", 5, "No diet exists"),
        ("planner", "meets all", "Weight (kg)", 80, "Person 1 at 80 kg:"),
        ("compare", "RM 15.57 a day", None, None, None),
        ("", "RM 9.88 a day", None, None, None),
    ],
)
def test_a_deep_link_on_a_cold_server_then_a_control(visitor, path, text, label, value, after):
    with running_server(STREAMLIT_RUN) as cold:
        page = visitor(f"{cold.url}/{path}")
        main = page.get_by_test_id("stMain")
        expect(main).to_contain_text(text)
        expect(page.get_by_role("link", name="Hemodialysis week").first).to_be_visible()
        if label:
            expect(page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=1)
            type_into(page, label, value)
            expect(main).to_contain_text(after)


def test_two_table_edits_in_a_row_are_both_kept(visitor, server):
    page = visitor(f"{server.url}/student", height=1600)
    page.get_by_role("tab", name="Data").click()
    expect(page.get_by_text("A blank is unknown")).to_be_visible()
    settled(page)
    edit_cell(page, 0, 2, "1.1")
    expect(finding(page)).to_contain_text("RM 10.39")
    settled(page)
    edit_cell(page, 1, 0, "Chicken breast, roasted")
    settled(page)
    edit_cell(page, 1, 2, "2.6")
    expect(finding(page)).to_contain_text("RM 10.49")
    settled(page)
    edit_cell(page, 2, 2, "-3")
    expect(page.get_by_text("Beef: price cannot be negative").first).to_be_visible()
    expect(finding(page)).to_contain_text("RM 10.49")
    # Correcting the cell must not undo what the sidebar changed meanwhile.
    page.get_by_text("Change a food").click()
    type_into(page, "Price of a serving (MYR)", 1)
    expect(finding(page)).to_contain_text("RM 9.98")
    settled(page)
    edit_cell(page, 2, 2, "2")
    expect(page.get_by_text("cannot be negative")).to_have_count(0)
    settled(page)
    expect(finding(page)).to_contain_text("RM 9.98")


def test_from_no_diet_to_a_repaired_one_and_its_link(visitor, server):
    page = visitor(f"{server.url}/student")
    page.get_by_text("Calcium as a floor").click()
    expect(finding(page)).to_contain_text("No diet exists")
    page.get_by_role("button", name=re.compile("^Lower the minimum for calcium")).first.click()
    expect(finding(page)).to_contain_text("meets all 15 limits")
    settled(page)
    repaired = finding(page).inner_text()
    assert "RM 9.88" not in repaired
    expect(finding(visitor(page.url))).to_have_text(repaired)
    page.reload()
    expect(finding(page)).to_have_text(repaired)


def test_downloads(visitor, server):
    page = visitor(f"{server.url}/toddler")

    def download(tool, name):
        page.get_by_role("button", name=tool).click()
        with page.expect_download() as started:
            page.get_by_role("button", name=name).click()
        page.keyboard.press("Escape")
        settled(page)
        return started.value.path().read_bytes()

    assert "IDR 14,386 a day" in download("Export", "Report (HTML)").decode()
    assert load(download("Share", "Save scenario file")).scenario == load_study("toddler")


def test_names_stay_text(visitor, server):
    scenario = load_study("student")
    names = dict(zip(["Rice", "Chicken", "Broccoli", "Mushroom"], NAMES, strict=True))
    foods = [food.replace(name=names[food.name], min_g=300) for food in scenario.foods if food.name in names]

    def opened(scenario):
        return visitor(f"{server.url}/student?s={to_link(Saved(kind='student', scenario=scenario))}")

    plenty = scenario.replace(foods=foods, targets=scenario.targets[1:2])
    shown = opened(plenty)
    expect(shown.locator(".foods th")).to_have_text(NAMES)
    expect(shown.get_by_role("button", name="Download as CSV", include_hidden=True)).to_have_count(0)
    clash = finding(opened(plenty.with_target("cost", max=sum(f.price * 300 / f.serving_g for f in foods) - 0.1)))
    assert all(name in clash.inner_text().replace("\u2060", "") for name in NAMES)


def test_presenting_hides_the_controls(visitor, server):
    page = visitor(f"{server.url}/student")
    page.get_by_role("button", name="Present").click()
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(finding(page).locator("p")).to_have_css("font-size", "40px")


def test_a_phone_needs_no_sideways_scrolling(visitor, server):
    page = visitor(f"{server.url}/dialysis", width=390, height=844)
    expect(finding(page)).to_be_in_viewport()
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_patient_stays_as_entered_through_two_uploads(visitor, server):
    def upload(name, content):
        page.locator("input[type=file]").first.set_input_files(
            {"name": name, "mimeType": "text/csv", "buffer": content}
        )
        page.get_by_role("button", name=re.compile(r"Use these \d+ foods")).click()
        expect(page.get_by_text("foods are in use")).to_be_visible()
        settled(page)

    recipes = next((ROOT / "tests").rglob("renal_recipes.csv")).read_bytes()
    page = visitor(f"{server.url}/dialysis", height=1600)
    for label, value in (("Ideal body weight (kg)", 58), ("Most uses of a recipe", 7)):
        type_into(page, label, value)
        settled(page)
    page.get_by_role("tab", name="Data").click()
    page.get_by_text("Your own files").click()
    upload("recipes.csv", recipes)
    type_into(page, "Ceiling: Phosphorus (mg) a day", 1100)
    settled(page)
    upload("revised.csv", recipes.replace(b"Porridge with honey", b"Porridge"))
    for label, value in (
        ("Ideal body weight (kg)", 58),
        ("Most uses of a recipe", 7),
        ("Ceiling: Phosphorus (mg) a day", 1100),
    ):
        expect(page.get_by_label(label, exact=True)).to_have_value(str(value))
    expect(page.get_by_test_id("stMain")).to_contain_text("2,268 mg")
    page.get_by_role("button", name="Go back to the built-in foods").click()
    expect(page.get_by_test_id("stMain")).to_contain_text(
        "No longer limited, as these foods have no values for it: phosphorus"
    )
    expect(page.get_by_label("Ideal body weight (kg)", exact=True)).to_have_value("58")
