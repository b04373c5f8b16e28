import io

import pytest
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow

from model.domain.errors import InputError
from model.tables import read_foods
from model.tables.files.messages import Problems
from model.tables.files.workbook import read_sheets


def xlsx(rows, finish=lambda book, sheet: None):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        finish(book, sheet)
    return output.getvalue()


def xls(cells):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Foods")
    for (row, column), value in cells.items():
        sheet.write(row, column, value)
    book.save(output)
    return output.getvalue()


def ods(last, gap=1_048_574):
    book, table, output = OpenDocumentSpreadsheet(), Table(name="Foods"), io.BytesIO()
    for repeats, cells in ((1, [ONE]), (gap, [{}]), (1, [{"numbercolumnsrepeated": 19}, last])):
        row = TableRow(numberrowsrepeated=repeats)
        for cell in cells:
            row.addElement(TableCell(**cell))
        table.addElement(row)
    book.spreadsheet.addElement(table)
    book.write(output)
    return output.getvalue()


ONE = {"valuetype": "float", "value": 1}
HEAD = ["food", "energy_kcal"]


def test_a_stray_value_is_named_before_the_sheet_is_laid_out():
    for data, cell in (
        (xlsx([[1]], lambda _, sheet: sheet.write("T1048576", 1)), "T1048576"),
        (xlsx([[1]], lambda _, sheet: sheet.write("E1048576", 1)), "E1048576"),
        (xls({(0, 0): 1, (65535, 255): 1}), "IV65536"),
        (ods(ONE), "T1048576"),
    ):
        with pytest.raises(InputError, match=f"as far as {cell}"):
            read_sheets(data, None, [])


def test_formatting_far_down_is_no_obstacle():
    bold = xlsx([[1]], lambda book, sheet: sheet.write_blank("T1048576", None, book.add_format({"bold": True})))
    for data in (bold, xls({(0, 0): 1, (65535, 255): None}), ods({})):
        assert list(read_sheets(data, None, [])[1].values()) == [[(1, [1.0])]]


def test_a_formula_that_was_never_calculated_is_not_zero():
    with pytest.raises(InputError, match=r"Row 3.*=2.5\*400.*no saved result"):
        read_foods(xlsx([HEAD, ["Yam", 110], ["Oil", "=2.5*400"]]))
    with pytest.raises(InputError, match=r"never calculated.*B2"):
        read_foods(xlsx([HEAD, ["Yam", "=100+10"], ["Oil", "=2*400"]]))
    with pytest.raises(InputError, match="no saved result"):
        read_foods(xls({(0, 0): "food", (0, 1): "energy_kcal", (1, 0): "Oil", (1, 1): xlwt.Formula("2*400")}))
    assert read_sheets(ods({"formula": "of:=2*400"}, gap=1), None, [])[1]["Foods"][-1][1][-1] == "=…"


def test_a_formula_with_its_result_is_read():
    data = xlsx([HEAD, ["Oil"]], lambda _, sheet: sheet.write_formula("B2", "=2*400", None, 800))
    assert read_foods(data).foods[0].nutrients == {"energy_kcal": 800}


def test_one_line_for_each_cause():
    problems = Problems()
    for row in range(2, 27):
        problems.add(f"“meal {row}” is not a number.", row, "meals")
        problems.add(f"Dish {row}: the minimum, {row} g, is above the maximum, 1 g.", row)
    for column in "abcde":
        problems.add("“?!” is too large.", 30, column)
    assert problems.sentences() == [
        "Rows 2, 3, 4, 5, 6, 7 and 19 more, column “meals”: “meal 2” is not a number. "
        "Likewise “meal 3”, “meal 4”, “meal 5” and others.",
        "Rows 2, 3, 4, 5, 6, 7 and 19 more: Dish 2: the minimum, 2 g, is above the maximum, 1 g. "
        "Likewise “Dish 3”, “Dish 4”, “Dish 5” and others.",
        "Row 30, columns “a”, “b”, “c”, “d” and “e”: “?!” is too large.",
    ]
