import io

from playwright.sync_api import expect
from pptx import Presentation


def test_a_chart_goes_from_the_page_into_a_titled_deck(server, visitor):
    page = visitor(f"{server.url}/student")
    holder = page.locator("[class*='st-key-addable']").first
    expect(holder.locator(".js-plotly-plot")).to_be_visible()
    assert holder.bounding_box()["height"] <= holder.locator(".js-plotly-plot").bounding_box()["height"] + 2
    holder.get_by_role("button", name="Add to the deck").click()
    expect(page.get_by_text("Added to the deck")).to_be_visible()
    page.get_by_role("button", name="Export").click()
    page.get_by_role("button", name="Arrange the deck").click()
    dialog = page.get_by_role("dialog").filter(has_text="The finding comes first")
    dialog.get_by_label("Title", exact=True).fill("For the <b>board</b>")
    dialog.get_by_label("Title", exact=True).press("Enter")
    dialog.get_by_role("button", name="Down").first.click()
    expect(dialog.get_by_role("textbox").nth(1)).to_have_accessible_name("Nutrients in detail (report only)")
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Slides").click()
    titles = [slide.shapes.title.text for slide in Presentation(io.BytesIO(download.value.path().read_bytes())).slides]
    assert titles[0] == "For the <b>board</b>"
    assert titles[2].startswith("No target is missed")
    assert sum(title.startswith("RM 9.88 a day meets") for title in titles) == 2
