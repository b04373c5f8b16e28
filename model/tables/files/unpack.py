"""The script that opens a workbook, in a process of its own.

Calamine lays a sheet out as one dense block, and aborts the process when a damaged file or one far-off cell
asks for more memory than there is. Here that ends only this script. It imports nothing of the project.
"""

import io
import marshal
import re
import sys
import zipfile
from datetime import datetime
from typing import Any
from xml.etree import ElementTree


def _plain(cell: object) -> str | float:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, int):
        return float(cell)
    return cell.date().isoformat() if isinstance(cell, datetime) else str(cell)


def _faults(data: bytes, sheet: str) -> dict[tuple[int, int], str]:
    """The errors and uncalculated formulas of an xlsx sheet, by row number and column position.

    Calamine gives both as blanks, which would drop a limit or a price without a word.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
            entry = next(e for e in book.iterfind(".//{*}sheet") if e.get("name") == sheet)
            link = next(value for key, value in entry.items() if key.endswith("}id"))
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            target = next(e.attrib["Target"] for e in links if e.get("Id") == link)
            xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    except (zipfile.BadZipFile, KeyError, StopIteration, ElementTree.ParseError):
        return {}  # xls, ods, or a layout that only calamine understands
    if b' t="e"' not in xml and b"</f>" not in xml:
        return {}
    faults = {}
    cell = rb'<c r="([A-Z]+)(\d+)"([^>]*)>(?:<f[^>]*>([^<]*)</f>|<f[^>]*/>)?(?:<v>([^<]*)</v>|<v ?/>)?</c>'
    for found in re.finditer(cell, xml):
        letters, row, attributes, formula, value = found.groups()
        if b't="e"' in attributes or (formula and not value and b't="str"' not in attributes):
            column = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
            faults[int(row), column] = (value or b"=" + (formula or b"")).decode(errors="replace")
    return faults


def _read(data: bytes, chosen: str | None, preferred: list[str], most_cells: int) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible] or names
    if chosen is not None:
        wanted = [name for name in names if name == chosen]
    else:
        wanted = [name for name in visible if name.strip().casefold() in preferred][:1] or visible
    tables = {}
    for name in wanted:
        sheet = book.get_sheet_by_name(name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return {"error": "size"}
        top, left = sheet.start or (0, 0)
        rows = sheet.to_python()
        for (number, column), fault in _faults(data, name).items():
            if 0 < number - top <= len(rows) and 0 <= column - left < len(rows[0]):
                rows[number - top - 1][column - left] = fault
        tables[name] = [
            (number, [cell if type(cell) in (str, float) else _plain(cell) for cell in row])
            for number, row in enumerate(rows, top + 1)
            if any(cell.strip() if isinstance(cell, str) else True for cell in row)
        ]
    return {"names": names, "tables": tables}


def main() -> None:
    data, chosen, preferred, most_cells, most_memory = marshal.loads(sys.stdin.buffer.read())
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import PasswordError

    try:
        answer = _read(data, chosen, preferred, most_cells)
    except PasswordError:
        answer = {"error": "password"}
    except MemoryError:
        answer = {"error": "size"}
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
