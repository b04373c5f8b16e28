"""Text to rows: CSV with any usual separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ...domain.errors import InputError
from .caps import MAX_CELLS, MAX_COLUMNS, MAX_LINES
from .cells import Row

_SEPARATORS = "\t;,|"
_SEP_LINE = re.compile(r'"?sep=(.)"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
_TOO_WIDE = f"The table has more than {MAX_COLUMNS:,} columns, the most that can be read."


def split_rows(text: str, most_rows: int) -> tuple[list[tuple[int, Row]], str]:
    """The rows that hold anything, each with its number, and the separator. Stops after `most_rows`."""
    if re.match(r'\s*(<(!doctype|html|\?xml|table)|[\[{]\s*["{\[])', text[:200], re.IGNORECASE):
        raise InputError("The file is a web page, XML or JSON, not a table. Save it as CSV or xlsx.")
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(f"The file has more than {MAX_LINES:,} lines, the most that can be read.")
    declared = _SEP_LINE.match(text)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared and declared[1] != '"' else _find_separator(text[:100_000])
    if text.count(separator) > 2 * MAX_CELLS:
        raise InputError(f"The table has more than {MAX_CELLS:,} cells, the most that can be read.")
    return list(islice(_rows(text, separator), most_rows)), separator


def _rows(text: str, separator: str) -> Iterator[tuple[int, Row]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    number = line = cells = 0
    try:
        for number, row in enumerate(reader, 1):
            lines, line = reader.line_num - line, reader.line_num
            if lines > 1 and any(_swallowed_rows(cell, separator) for cell in row):
                raise InputError(f"Row {number}: a quotation mark is opened and not closed.")
            if not "".join(row).strip() or row[0].startswith("```"):
                continue
            if len(row) > MAX_COLUMNS and any(row[MAX_COLUMNS:]):
                raise InputError(_TOO_WIDE)
            if (cells := cells + len(row)) > MAX_CELLS:
                raise InputError(f"The table has more than {MAX_CELLS:,} cells, the most that can be read.")
            yield number, row[:MAX_COLUMNS]
    except csv.Error:
        raise InputError(
            f"Row {number + 1}: a cell is far too long. A quotation mark may be opened and not closed."
        ) from None


def _swallowed_rows(cell: str, separator: str) -> bool:
    """An unclosed quotation mark takes the following rows into one cell, and those foods would vanish."""
    lines = cell.splitlines()
    return "\n" in cell.replace("\r", "\n") and all(re.search(re.escape(separator) + r"\d", line) for line in lines[:2])


def _find_separator(sample: str) -> str:
    """The separator that gives the most rows one width. csv.Sniffer is misled by titles and decimal commas."""

    def merit(separator: str) -> tuple[float, int]:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        try:
            rows = [row for row in islice(reader, 200) if len(row) > 1]
        except csv.Error:
            return 0, 0
        if not rows:
            return 0, 0
        width, count = Counter(map(len, rows)).most_common(1)[0]
        # Rows of another width count a little, so that a ragged file keeps its separator.
        return count + 0.9 * (len(rows) - count), width if separator != "," else 0

    return max(_SEPARATORS, key=merit) if any(s in sample for s in _SEPARATORS) else ","
