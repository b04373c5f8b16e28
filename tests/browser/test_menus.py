"""A week of real meals in a real browser, from the first screen to paper."""

import re

from playwright.sync_api import expect

from model.saved import edits, menus
from model.saved.links import to_link
from model.saved.starts import fresh


def test_a_patients_week_is_on_the_first_screen_and_the_handout_fills_one_page(server, visitor):
    with_urine = edits.with_target(fresh("dialysis", "real-meals"), "water_g", max=1500)
    first_valid_week = menus.with_choices(with_urine, gap_pct=100, time_limit_s=30)
    page = visitor(f"{server.url}/dialysis?s={to_link(first_valid_week)}")
    expect(page.get_by_role("columnheader", name="Left to drink").first).to_be_visible()
    expect(page.locator("table.menu").get_by_text("Day 7")).to_be_in_viewport()
    page.get_by_role("textbox", name="Patient").fill("Patient 12")
    page.keyboard.press("Enter")
    with page.expect_download() as download:
        page.get_by_role("button", name="Handout for Patient 12").click()
    paper = page.context.new_page()
    paper.set_content(download.value.path().read_text(encoding="utf-8"))
    expect(paper.get_by_text("Meal plan for Patient 12")).to_be_visible()
    for format in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", paper.pdf(format=format, prefer_css_page_size=True))) == 1
