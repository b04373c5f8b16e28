"""The script that opens a workbook, in a process of its own.

Calamine lays a sheet out as one dense block, and aborts the process when a damaged file or one far-off cell
asks for more memory than there is. Here that ends only this script. It imports nothing of the project.
"""

import io
import marshal
import runpy
import sys
from collections import Counter
from datetime import datetime
from pathlib import Path
from typing import Any

_SPARSE_CELLS = 2_000_000  # a sheet that spans more, and is nearly empty, has a stray cell
_SPARSE_SHARE = 0.01


def _plain(cell: object) -> str | float:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, int):
        return float(cell)
    return cell.date().isoformat() if isinstance(cell, datetime) else str(cell)


def _oversized(name: str, scan: Any, most_cells: int) -> dict[str, Any] | None:
    span = scan.rows * scan.columns
    if span > most_cells or (span > _SPARSE_CELLS and scan.filled < _SPARSE_SHARE * span):
        return {"error": "reach", "sheet": name, "rows": scan.rows, "columns": scan.columns}
    return None


def _uncalculated(rows: list[list[Any]], scan: Any, left: int) -> tuple[int, int] | None:
    """The first formula of a column that is mostly formulas with no result, and might pass for one of text."""
    formulas: list[tuple[int, int]] = [place for place, fault in scan.faults.items() if fault.startswith("=")]
    for column, count in Counter(column for _, column in formulas).items():
        if count > 1 and 2 * count >= sum(row[column - left - 1] != "" for row in rows if len(row) >= column - left):
            return next(place for place in formulas if place[1] == column)
    return None


def _read(data: bytes, chosen: str | None, preferred: list[str], most_cells: int) -> dict[str, Any]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    scanner = runpy.run_path(str(Path(__file__).with_name("scan.py")))
    scans = scanner["scan_on_opening"](data)
    for name, scan in scans.items():
        if refusal := _oversized(name, scan, most_cells):
            return refusal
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
        scan = scans.get(name) or scanner["scan_xlsx"](data, name)
        if refusal := _oversized(name, scan, most_cells):
            return refusal
        sheet = book.get_sheet_by_name(name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return {"error": "size"}
        top, left = sheet.start or (0, 0)
        rows = sheet.to_python()
        for (number, column), fault in scan.faults.items():
            if number > top and column > left:  # a formula with no result may lie beyond the last value
                rows += [[] for _ in range(number - top - len(rows))]
                row = rows[number - top - 1]
                row += [""] * (column - left - len(row))
                row[column - left - 1] = fault
        if len(wanted) == 1 and (place := _uncalculated(rows, scan, left)):
            return {"error": "formulas", "sheet": name, "rows": place[0], "columns": place[1]}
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
