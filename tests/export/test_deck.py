import io
import zipfile
from itertools import combinations

import pytest
from pptx import Presentation

from model.export import export, export_comparison
from model.export.deck.fitting import clipped, height_of, paged
from model.report.ratios import ratios
from model.saved import run, run_household
from model.saved.starts import fresh
from model.studies import STUDIES


def charts(content):
    return [
        shape.chart for slide in Presentation(io.BytesIO(content)).slides for shape in slide.shapes if shape.has_chart
    ]


def test_slides_are_wide_titled_and_hold_their_shapes(case, exported):
    deck = Presentation(io.BytesIO(exported(case, "pptx")))
    assert deck.slide_width * 9 == deck.slide_height * 16
    for slide in deck.slides:
        assert slide.shapes.title.text
        assert all(shape.text for shape in slide.placeholders)
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert 0 <= shape.left <= deck.slide_width - shape.width
            assert 0 <= shape.top <= deck.slide_height - shape.height
        for table in (shape for shape in slide.shapes if shape.has_table):
            for a, b in combinations(slide.shapes, 2):
                assert table not in (a, b) or a.top + a.height <= b.top or b.top + b.height <= a.top


def test_ratio_charts_hold_every_nutrient(result, exported):
    saved, plan = result("one person")
    series = [one for chart in charts(exported("one person", "pptx")) for one in chart.series]
    drawn = [value for one in series if one.name == "Percent of target" for value in one.values]
    percents = [100 * row.fraction for row in ratios(saved.problem(), plan)]
    assert sorted(drawn) == pytest.approx(sorted(min(max(drawn), percent) for percent in percents), abs=1e-5)
    assert max(drawn) > 100


def test_the_cost_chart_adds_up(result, exported):
    assert sum(charts(exported("household", "pptx"))[-1].series[0].values) == pytest.approx(
        run_household(result("household")[0]).cost, abs=1e-4
    )


def test_embedded_workbooks_hold_the_charts_data_as_text(result, exported, sheets, odd_names):
    compared = export_comparison(dict.fromkeys(odd_names[:4], result("student")), "pptx")
    for content, names in ((exported("odd", "pptx"), odd_names), (compared, odd_names[:4])):
        seen = set()
        for chart in charts(content):
            blob = chart.part.chart_workbook.xlsx_part.blob
            header, *rows = sheets(blob)["Sheet1"]
            assert header[1:] == [series.name for series in chart.series]
            assert [row[0] for row in rows] == list(chart.plots[0].categories)
            assert [row[1] for row in rows] == pytest.approx(chart.series[0].values)
            xml = zipfile.ZipFile(io.BytesIO(blob)).read("xl/worksheets/sheet1.xml")
            assert b"<f" not in xml
            assert b"hyperlink" not in xml
            seen |= {*header, *(row[0] for row in rows)}
        assert set(names) <= seen


def test_a_week_is_one_slide(exported):
    slides = [
        s for s in Presentation(io.BytesIO(exported("week", "pptx"))).slides if "7 days take" in s.shapes.title.text
    ]
    assert [len(shape.table.rows) for slide in slides for shape in slide.shapes if shape.has_table] == [8]


def test_rows_are_shared_evenly_among_slides():
    assert paged("abcdefg", [10] * 7, 60) == ["abcd", "efg"]
    assert paged("ab", [90, 10], 60) == ["a", "b"]


def test_text_is_cut_only_when_it_does_not_fit():
    assert clipped("Rice", 10, 100, 12) == "Rice"
    cut = clipped("W" * 100, 10, 100, 24)
    assert cut.endswith("…")
    assert height_of(cut, 10, 100) == 24


def test_charts_and_tables_never_lie_on_each_other(result):
    compared = export_comparison({"A": result("student"), "B": result("student goal")}, "pptx")
    for slide in Presentation(io.BytesIO(compared)).slides:
        for a, b in combinations([shape for shape in slide.shapes if shape.has_chart or shape.has_table], 2):
            assert a.top + a.height <= b.top


@pytest.mark.parametrize("study", ["student", "toddler", "india"])
def test_no_table_or_chart_of_a_what_if_leaves_its_slide_half_empty(study):
    start = fresh(study)
    for question in STUDIES[study].questions:
        saved = start.replace(scenario=question.change(start.scenario))
        deck = Presentation(io.BytesIO(export(saved, run(saved), "pptx", baseline=start)))
        for slide in deck.slides:
            if any(shape.has_table or shape.has_chart for shape in slide.shapes):
                bottom = max(shape.top + shape.height for shape in slide.shapes if not shape.is_placeholder)
                assert bottom > 0.6 * deck.slide_height, (question.text, slide.shapes.title.text)


def test_the_slide_on_a_change_says_what_stayed_as_well():
    start = fresh("student")
    saved = start.replace(scenario=start.scenario.with_food("Rice", price=1.2))
    slide = Presentation(io.BytesIO(export(saved, run(saved), "pptx", baseline=start))).slides[2]
    table = next(shape.table for shape in slide.shapes if shape.has_table)
    rows = [[cell.text for cell in row.cells] for row in table.rows]
    assert rows[1] == ["Cost a day", "RM 9.88", "RM 10.91", "+RM 1.03"]
    assert ["Rice", "513 g", "513 g", "the same"] in rows
