"""The same table, however it was saved; and files that are no table."""

import io
import subprocess
import sys
import unicodedata
import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from model.domain.errors import InputError
from model.tables import Layout, preview, read_foods, read_prices, read_targets, template
from model.tables.files import caps

CLEAN = "food,price,energy_kcal,iron_mg\nCrème brûlée,1500,250.5,0.4\nRice,2.25,130,1.2\n"
FOODS = read_foods(CLEAN.encode()).foods
HEAD, FIRST, SECOND = CLEAN.splitlines()
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")

SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "cp1252": CLEAN.encode("cp1252"),
    "separate accents": unicodedata.normalize("NFD", CLEAN),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1500", "1.500"),
    "thousands spaces": EUROPEAN.replace("1500", "1\u202f500,00 €"),
    "thousands commas": CLEAN.replace("1500", '"$1,500"'),
    "separator line": "sep=;\n" + EUROPEAN,
    "title rows": "My foods, with prices\nSource: market, 2024\n\n" + CLEAN,
    "empty rows": f"{HEAD}\n\n{FIRST}\n,,,\n   \n{SECOND}\n,,,\n",
    "case and spaces": CLEAN.replace(HEAD, " FOOD , Price,Energy (KCAL) ,  Iron [mg]"),
    "units row": CLEAN.replace(HEAD, "Food,Price,Energy,Iron\n,,kcal,mg"),
    "units twice": CLEAN.replace(HEAD, HEAD + "\n,,kcal,mg"),
    "units in cells": CLEAN.replace("0.4", "400 µg").replace("1.2", "1.2mg"),
    "group row": f",,Nutrients,\n{CLEAN}",
    "sections and total": f"{HEAD}\nDesserts,,,\n{FIRST}\n{HEAD}\n{SECOND}\nTotal,1502.25,380.5,1.6\nSee p. 4\n",
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "code fence": f"```csv\n{CLEAN}```\n",
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(saved):
    assert read_foods(saved if isinstance(saved, bytes) else saved.encode()).foods == FOODS


@pytest.mark.parametrize("format", ["xlsx", "xls", "ods"])
def test_a_workbook_reads_like_a_clean_file(workbook, format):
    table = read_foods(workbook({"About": "Made in May", "Data": "Title\n\n" + CLEAN}, format))
    assert table.foods == FOODS
    assert "Of 2 sheets, “Data” was read." in table.notes


def test_an_exported_workbook_gives_its_foods_and_its_targets(workbook):
    other = "food,grams,energy_kcal\nRice,100,130\n"
    book = workbook(
        {
            "Summary": "Cost,1",
            "Menu": other,
            "Nutrients": "nutrient,total,min\niron_mg,9,1\n",
            "Foods": CLEAN,
            "Targets": "nutrient,min\niron_mg,8\n",
        }
    )
    assert read_foods(book).foods == FOODS
    assert read_targets(book, FOODS).targets[0].min == 8


def test_two_likely_sheets_need_a_choice(workbook):
    book = workbook({"May": CLEAN, "June": CLEAN.replace("2.25", "3")})
    with pytest.raises(InputError, match="“May” and “June”"):
        read_foods(book)
    assert preview(book).sheets == ("May", "June")
    assert read_foods(book, layout=Layout(sheet="June")).foods[1].price == 3
    with pytest.raises(InputError, match="no sheet called “July”"):
        read_foods(book, layout=Layout(sheet="July"))


def test_a_workbooks_errors_are_not_blanks():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row("B3", ["food", "max_g", "iron_mg"])
        sheet.write_row("B4", ["Rice"])
        sheet.write_formula("C4", "=1/0", None, "#DIV/0!")
        sheet.write_formula("D4", "=1+1", None, "")
    with pytest.raises(InputError) as refusal:
        read_foods(output.getvalue())
    assert refusal.value.problems[0] == "Row 4, column “max_g”: “#DIV/0!” is a spreadsheet error."
    assert "formula with no saved result" in refusal.value.problems[1]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Гречневая крупа", "cp1251"), ("鸡蛋 猪肉 西红柿 土豆 玉米", "gbk"), ("こめ、たまご、とうふ", "cp932")],
)
def test_another_code_page_is_detected_and_noted(name, encoding):
    table = read_foods(f"food,iron_mg\n{name},1\n".encode(encoding))
    assert table.foods[0].name == name
    assert any("not UTF-8" in note for note in table.notes)


def test_a_code_page_that_cannot_be_told_needs_a_choice():
    saved = "food,iron_mg\n김치찌개,1\n".encode("cp949")
    with pytest.raises(InputError, match="Choose its encoding"):
        read_foods(saved)
    assert read_foods(saved, layout=Layout(encoding="cp949")).foods[0].name == "김치찌개"


def _zip(**members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


REFUSED = {
    "is empty": b" \n",
    "no foods": HEAD.encode(),
    "not a table": bytes(range(256)) * 9,
    "web page, XML or JSON": b'[{"food": "Rice"}]',
    "damaged, or is not a workbook": _zip(letter="Dear reader"),
    "is damaged": template("foods", "xlsx")[:900],
    "not a workbook": b"\xd0\xcf\x11\xe0" + bytes(600),
    "opened and not closed": CLEAN.replace("Crème", '"Crème').encode(),
    "it has 5 cells, but the header has 4": CLEAN.replace("Rice", "Rice, white").encode(),
    "1,000 columns": ",".join(["food"] * 1001).encode(),
    "no column of nutrients": b"Dear reader\nthank you\n",
}


@pytest.mark.parametrize(("cause", "content"), REFUSED.items(), ids=REFUSED)
def test_a_refusal_names_its_cause(cause, content):
    with pytest.raises(InputError, match=cause):
        read_foods(content, name="upload.csv")


def test_a_path_that_cannot_be_read(tmp_path):
    with pytest.raises(InputError, match="There is no file"):
        read_foods(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="cannot be opened"):
        read_foods(tmp_path)


def test_past_each_cap_comes_a_refusal(monkeypatch):
    with pytest.raises(InputError, match="larger than 50 MB"):
        read_foods(bytes(caps.MAX_BYTES + 1))
    with pytest.raises(InputError, match="more than 100,000 foods"):
        read_foods(b"food,iron_mg\n" + b"a,1\n" * 100_001)
    monkeypatch.setattr(caps, "MAX_UNPACKED_BYTES", caps.MB)
    with pytest.raises(InputError, match="unpacks to 2 MB"):
        read_foods(_zip(sheet=bytes(2 * caps.MB)))


def test_one_far_cell_does_not_exhaust_memory():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "food")
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="stray cells"):
        read_foods(output.getvalue())


PIECES = [*',;\t\n\n"().-<%$e019 ', "food", "price", "min", "nutrient", "kJ", "iron_mg", "serving_g", "per kg", "²"]


@settings(max_examples=150, deadline=None)
@given(st.sampled_from(["foods", "targets", "prices"]), st.integers(0, 300), st.lists(st.sampled_from(PIECES)))
def test_any_damage_gives_a_table_or_sentences(kind, at, pieces):
    whole = template(kind)
    damaged = whole[:at] + "".join(pieces).encode() + whole[at:]
    foods = read_foods(template("foods")).foods
    read = {"foods": read_foods, "prices": read_prices, "targets": lambda b: read_targets(b, foods)}[kind]
    try:
        sentences = read(damaged).notes
    except InputError as error:
        sentences = error.problems
        assert sentences
    assert all(sentence.endswith((".", "?")) for sentence in sentences)


def test_importing_loads_no_heavy_library(data):
    script = "import sys, model.tables, model.domain.quality; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], cwd=data.parent, capture_output=True, check=True)
    heavy = {b"pandas", b"streamlit", b"python_calamine", b"xlsxwriter", b"charset_normalizer"}
    assert heavy.isdisjoint(done.stdout.split())
