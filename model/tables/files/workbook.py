"""A workbook (xlsx, xls, ods) to rows, within the caps."""

import io
import marshal
import re
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path
from string import ascii_uppercase

from ...domain.errors import InputError
from ...domain.words import listing
from . import caps
from .cells import Row
from .messages import quoted

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "The file is damaged, or is not a workbook. Open it in a spreadsheet and save it as xlsx or CSV."
_PASSWORD = "The workbook is protected by a password. Save a copy without one."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_sheets(
    data: bytes, chosen: str | None, preferred: Sequence[str]
) -> tuple[list[str], dict[str, list[tuple[int, Row]]]]:
    """All sheet names, and the numbered rows of the chosen sheet, else a preferred one, else all visible."""
    if data.startswith(_ZIP):
        _check_unpacked_size(data)
    request = (data, chosen, list(preferred), caps.MAX_CELLS, caps.WORKBOOK_MEMORY_BYTES)
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).with_name("unpack.py"))],
            input=marshal.dumps(request),
            capture_output=True,
            timeout=caps.WORKBOOK_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise InputError("The workbook takes too long to open. Save the sheet as CSV.") from None
    if done.returncode == 0:
        answer = marshal.loads(done.stdout)
    else:
        too_big = re.search(rb"memory allocation|limit exceeded", done.stderr, re.IGNORECASE)
        answer = {"error": "size" if too_big else "damaged"}
    if answer.get("error") == "reach":
        raise InputError(
            f"The sheet {quoted(answer['sheet'])} has values as far as {_address(answer)}, which is too much to "
            "read. Delete any stray cells far from the table, or save the table as CSV."
        )
    if answer.get("error") == "formulas":
        raise InputError(
            f"The workbook was never calculated: the formulas in {quoted(answer['sheet'])}, such as that in "
            f"{_address(answer)}, have no saved result. Open it in a spreadsheet, recalculate it and save it."
        )
    if answer.get("error") == "size":
        raise InputError(
            f"The workbook spans more than {caps.MAX_CELLS:,} cells, the most that can be read, or is "
            "damaged. Delete any stray cells far from the table, or save the sheet as CSV."
        )
    if "error" in answer:
        raise InputError(_PASSWORD if answer["error"] == "password" else _DAMAGED)
    if chosen is not None and chosen not in answer["names"]:
        names = listing(map(quoted, answer["names"]), 12)
        raise InputError(f"There is no sheet called {quoted(chosen)}. The workbook has {names}.")
    return answer["names"], answer["tables"]


def _address(answer: dict[str, int]) -> str:
    letters, column = "", answer["columns"]
    while column:
        column, letter = divmod(column - 1, len(ascii_uppercase))
        letters = ascii_uppercase[letter] + letters
    return f"{letters}{answer['rows']}"


def _check_unpacked_size(data: bytes) -> None:
    """A file that understates its size gets past this, and meets the memory cap in unpack.py instead."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, zlib.error, ValueError, OSError, NotImplementedError):
        raise InputError(_DAMAGED) from None
    if size > caps.MAX_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size / caps.MB:,.0f} MB; the most that can be read is "
            f"{caps.MAX_UNPACKED_BYTES / caps.MB:,.0f} MB. Save the sheet as CSV."
        )
