"""A first pass over a workbook's raw cells, for what calamine hides or learns too late.

It finds how far each sheet's values reach, before memory is spent on them, and the errors and uncalculated
formulas, which calamine gives as blanks or zeros. It runs inside unpack.py, and imports nothing of the project.
"""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat

_CHUNK = 1 << 22


class Sheet:
    """Rows and columns count from 1. A cell that is only formatted is not counted."""

    def __init__(self) -> None:
        self.rows = self.columns = self.filled = 0
        self.faults: dict[tuple[int, int], str] = {}  # "#DIV/0!", or "=" and the formula

    def reach(self, row: int, column: int, cells: int = 1) -> None:
        self.rows, self.columns, self.filled = max(self.rows, row), max(self.columns, column), self.filled + cells


def scan_on_opening(data: bytes) -> dict[str, Sheet]:
    """Every sheet of an xls or ods file, since calamine lays them all out as it opens one."""
    try:
        if not data.startswith(b"PK"):
            return _xls(data)
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
            return _Ods().read(content)
    except (OSError, KeyError, ValueError, IndexError, struct.error, expat.ExpatError):
        return {}  # xlsx, or a file for calamine to judge


_VALUE = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<(?!/)')
_CELL = re.compile(
    rb'<(?:\w+:)?c ([^>]*?\br="([A-Z]+)(\d+)"[^>]*)(?<!/)>\s*'
    rb"(<(?:\w+:)?f\b[^>]*?(?:/>|>([^<]*)</(?:\w+:)?f>))?\s*(?:<(?:\w+:)?v>([^<]*)<)?"
)
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")


def scan_xlsx(data: bytes, name: str) -> Sheet:
    sheet = Sheet()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
            entry = next(e for e in book.iterfind(".//{*}sheet") if e.get("name") == name)
            link = next(value for key, value in entry.items() if key.endswith("}id"))
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            target = next(e.attrib["Target"] for e in links if e.get("Id") == link)
            # A program that cannot calculate stores 0 for each formula, and asks the spreadsheet to do it.
            stale = any(e.get("fullCalcOnLoad") in ("1", "true") for e in book.iterfind("{*}calcPr"))
            with archive.open(target[1:] if target.startswith("/") else f"xl/{target}") as xml:
                for rows in _whole_rows(xml):
                    _scan_rows(rows, sheet, stale)
    except (zipfile.BadZipFile, KeyError, StopIteration, ElementTree.ParseError):
        pass  # a layout that only calamine understands
    return sheet


def _whole_rows(xml: IO[bytes]) -> Iterator[bytes]:
    rest = b""
    while chunk := xml.read(_CHUNK):
        rows, end, rest = (rest + chunk).rpartition(b"row>")
        yield rows + end


def _scan_rows(xml: bytes, sheet: Sheet, stale: bool) -> None:
    if cells := _VALUE.findall(xml):
        columns, rows = map(set, zip(*cells, strict=True))
        sheet.reach(max(map(int, rows)), max(map(_column, columns)), len(cells))
    if b't="e"' not in xml and not _FORMULA.search(xml):
        return
    for attributes, letters, row, is_formula, formula, value in _CELL.findall(xml):
        if b't="e"' in attributes:
            sheet.faults[int(row), _column(letters)] = value.decode(errors="replace") or "#N/A"
        elif is_formula and ((stale and value in (b"", b"0")) or (not value and b't="str"' not in attributes)):
            sheet.faults[int(row), _column(letters)] = "=" + formula.decode(errors="replace")


def _column(letters: bytes) -> int:
    return sum((letter - 64) * int(26**place) for place, letter in enumerate(reversed(letters)))


class _Ods:
    def __init__(self) -> None:
        self._sheets: dict[str, Sheet] = {}
        self._sheet = Sheet()
        self._row = self._repeats = self._column = 0
        self._empty: list[tuple[Sheet, int, int]] = []  # formulas with no result
        self._calculated = False

    def read(self, content: IO[bytes]) -> dict[str, Sheet]:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.ParseFile(content)
        if not self._calculated:  # else they gave an empty text
            for sheet, row, column in self._empty:
                sheet.faults[row, column] = "=…"
        return self._sheets

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet = self._sheets[attributes.get("table:name", "")] = Sheet()
            self._row = 0
        elif tag == "table:table-row":
            self._repeats = int(attributes.get("table:number-rows-repeated", 1))
            self._row, self._column = self._row + self._repeats, 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            width = int(attributes.get("table:number-columns-repeated", 1))
            self._column += width
            if "office:value-type" in attributes:
                self._sheet.reach(self._row, self._column, width * self._repeats)
                self._calculated |= "table:formula" in attributes
            elif "table:formula" in attributes:
                self._sheet.reach(self._row, self._column)
                self._empty.append((self._sheet, self._row, self._column))
            if attributes.get("calcext:value-type") == "error":
                self._sheet.faults[self._row, self._column] = "#ERROR"


_SHEET_NAME, _END, _FORMULA_CELL, _FLAG_OR_ERROR, _RUN_OF_NUMBERS = 0x85, 0x0A, 0x06, 0x205, 0xBD
_BIFF_VALUES = {_FORMULA_CELL, _FLAG_OR_ERROR, _RUN_OF_NUMBERS, 0x203, 0x204, 0x27E, 0xFD}
_PASSWORD = 0x2F
_ERRORS = {7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_NOT_A_NUMBER, _ERROR_RESULT, _EMPTY_RESULT = b"\xff\xff", 2, 3


def _xls(data: bytes) -> dict[str, Sheet]:
    import olefile

    with olefile.OleFileIO(io.BytesIO(data)) as container:
        stream = container.openstream("Workbook").read()
    sheets = {}
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            break
        if kind == _SHEET_NAME:
            name = body[8:].decode("utf-16-le" if body[7] & 1 else "latin-1")
            sheets[name] = _xls_sheet(stream, int.from_bytes(body[:4], "little"))
    return sheets


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _xls_sheet(stream: bytes, start: int) -> Sheet:
    sheet, empty, calculated = Sheet(), [], False
    for kind, body in _records(stream, start):
        if kind not in _BIFF_VALUES:
            continue
        row, column = (place + 1 for place in struct.unpack_from("<HH", body))
        width = (len(body) - 6) // 6 if kind == _RUN_OF_NUMBERS else 1
        sheet.reach(row, column + width - 1, width)
        if kind == _FLAG_OR_ERROR and body[7]:
            sheet.faults[row, column] = _ERRORS.get(body[6], "#NULL!")
        elif kind == _FORMULA_CELL:
            result = body[6] if body[12:14] == _NOT_A_NUMBER else None
            if result == _ERROR_RESULT:
                sheet.faults[row, column] = _ERRORS.get(body[8], "#NULL!")
            if result == _EMPTY_RESULT:
                empty.append((row, column))
            else:
                calculated = True
    if not calculated:  # a program that cannot calculate leaves every result empty
        sheet.faults |= dict.fromkeys(empty, "=…")
    return sheet
