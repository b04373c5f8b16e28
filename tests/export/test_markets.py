import io
import json

import pytest
from click.testing import CliRunner
from pptx import Presentation

from model import InputError
from model.cli.commands import main
from model.domain.shipped import DATA
from model.export import export, export_comparison, load_workbook
from model.markets import assess
from model.markets.assessment import Income
from model.planner.interventions import PriceChange
from model.saved import load, surveys
from model.saved.starts import fresh


@pytest.fixture(scope="module")
def costed():
    saved = surveys.with_choices(fresh("markets"), incomes=[Income(amount=900)])
    saved = saved.replace(interventions=[PriceChange(food="Maize", pct=-30)])
    return saved, assess(saved.assessment())


def test_the_file_and_the_workbook_read_back(costed):
    assert load(costed[0].to_json()) == load_workbook(export(*costed, "xlsx")) == costed[0]


def test_the_deck_has_native_charts_under_titles_that_state_the_finding(costed):
    slides = Presentation(io.BytesIO(export(*costed, "pptx"))).slides
    charts = {s.shapes.title.text: x.chart.chart_type.name for s in slides for x in s.shapes if x.has_chart}
    assert {"LINE_MARKERS", "XY_SCATTER", "BAR_CLUSTERED"} == set(charts.values())
    said = [x.text for s in slides for x in s.shapes if x.has_text_frame]
    assert any(text.startswith("Maize, white 30% cheaper cuts the cost by") for text in said)


def test_the_report_says_that_the_survey_is_made_up(costed):
    assert "This survey is made up" in export(*costed, "html").decode()


def test_a_survey_has_no_lp_file(costed):
    with pytest.raises(InputError, match="html, pptx, xlsx, csv"):
        export(*costed, "lp")


@pytest.mark.parametrize("format", ["csv", "xlsx", "pptx"])
def test_two_surveys_side_by_side(costed, format):
    assert export_comparison({"One": costed, "Two": costed}, format).startswith(
        (b"PK", b"\xef\xbb\xbfPart,Item,One,Two")
    )


def test_run_gives_what_markets_saved(tmp_path):
    people, file = tmp_path / "people.csv", str(tmp_path / "saved.json")
    people.write_text("name,age,sex\nAda,30,female\nBo,8,male")
    survey = ["--prices", str(DATA / "markets" / "made_up_survey.csv"), "--month", "2023-03"]
    first = CliRunner().invoke(main, ["markets", *survey, "--people", str(people), "--save", file, "--json"])
    results = json.loads(first.stdout)["results"]
    assert [member["name"] for member in results[0]["members"]] == ["Ada", "Bo"]
    assert json.loads(CliRunner().invoke(main, ["run", file, "--json"]).stdout)["results"] == results
