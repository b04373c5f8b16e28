"""From a survey to a deck, in a real browser."""

from playwright.sync_api import expect
from pptx import Presentation

SURVEY = b"market,date,food,unit,price,currency\n" + b"".join(
    b"*North* <b>,2024-0%d,Maize,kg,%d,KES\n" % (month, 73 * month) for month in (1, 2)
)


def test_one_upload_gives_a_finding_on_the_first_screen_and_a_deck(server, visitor):
    page = visitor(f"{server.url}/markets")
    expect(page.get_by_text("This survey is made up")).to_be_visible()
    expect(page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=1)
    page.locator("input[type=file]").set_input_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": SURVEY})
    expect(page.locator(".st-key-finding")).to_contain_text("KES 93.20 a day in *North* <b>")  # 2,330 kcal of maize
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Slides").click()
    titles = [slide.shapes.title.text for slide in Presentation(download.value.path()).slides]
    assert any(title.startswith("Enough energy cost 100% more in February 2024 than in January") for title in titles)
