"""Results as files to present, print or work on. See docs/exports.md.

Each writer is imported when its format is asked for, so that the dashboard's server stays light.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..domain.errors import InputError
from ..domain.plan import Plan
from ..saved import Saved

if TYPE_CHECKING:
    from ..report.document import Document

__all__ = ["COMPARISON_FORMATS", "FORMATS", "export", "export_comparison", "load_workbook"]


class Format(NamedTuple):
    title: str
    mime: str


_OFFICE = "application/vnd.openxmlformats-officedocument"
FORMATS: Mapping[str, Format] = {
    "html": Format("Report (HTML)", "text/html"),
    "pptx": Format("Slides (PowerPoint)", f"{_OFFICE}.presentationml.presentation"),
    "xlsx": Format("Workbook (Excel)", f"{_OFFICE}.spreadsheetml.sheet"),
    "csv": Format("Table (CSV)", "text/csv"),
    "lp": Format("Model (LP file)", "text/plain"),
}
COMPARISON_FORMATS: Mapping[str, Format] = {key: about for key, about in FORMATS.items() if key != "lp"}


def export(saved: Saved, plan: Plan, format: str) -> bytes:
    """One result as a file. `plan` is the result of `saved.problem()`; explaining it takes further solves."""
    _check(format, FORMATS, "A result")
    if format == "lp":
        from .lp import lp_file

        return lp_file(saved.problem(), plan)
    if format == "csv":
        from .delimited import menu_csv

        return menu_csv(saved.problem(), plan)
    from .result import result_document

    return _written(result_document(saved, plan), format, saved)


def export_comparison(results: Mapping[str, tuple[Saved, Plan]], format: str) -> bytes:
    """Two to four named results, side by side."""
    _check(format, COMPARISON_FORMATS, "A comparison")
    if not 2 <= len(results) <= 4:
        raise InputError(f"A comparison takes two to four results, but was given {len(results)}.")
    from .comparison import comparison_document

    return _written(comparison_document(results), format)


def load_workbook(content: bytes) -> Saved:
    """Read an exported workbook back, with any edits to its Foods and Targets sheets."""
    from .inputs import read_inputs

    return read_inputs(content)


def _check(format: str, known: Mapping[str, Format], subject: str) -> None:
    if format not in known:
        raise InputError(f"{subject} cannot be exported as “{format}”. Choose one of: {', '.join(known)}.")


def _written(document: "Document", format: str, saved: Saved | None = None) -> bytes:
    if format == "html":
        from .page import page

        return page(document)
    if format == "pptx":
        from .deck import deck

        return deck(document)
    if format == "xlsx":
        from .workbook import workbook

        return workbook(document, saved)
    from .delimited import comparison_csv

    return comparison_csv(document)
