"""Results as files to present, print or work on. See docs/exports.md.

Each writer is imported when its format is asked for, so that the dashboard's server stays light.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..domain.errors import InputError
from ..markets import MarketCosts
from ..planner import HouseholdPlan
from ..saved import Saved
from ..saved.results import Result, as_household, held, is_about_household
from .outline import Outline

if TYPE_CHECKING:
    from ..report.document import Document

__all__ = ["COMPARISON_FORMATS", "FORMATS", "Outline", "export", "export_comparison", "load_workbook"]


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
"""The formats that `export` writes, by file ending."""
COMPARISON_FORMATS: Mapping[str, Format] = {key: about for key, about in FORMATS.items() if key != "lp"}
"""The formats that `export_comparison` writes, by file ending."""


def formats_for(saved: Saved) -> Mapping[str, Format]:
    """A survey is thousands of models, so it has no LP file."""
    return COMPARISON_FORMATS if saved.markets else FORMATS


def export(
    saved: Saved, plan: Result, format: str, baseline: Saved | None = None, outline: Outline | None = None
) -> bytes:
    """One result as a file. Explaining it takes further solves.

    `plan` is what `run` or `run_household` gave. Given one person's plan, the rest of a household is solved here.
    For a Markets scenario it is what `assess` gave. A `baseline` that asks something else is solved too, for a section
    on what changed. An `outline` titles, extends, orders and trims the report and the deck.
    """
    _check(format, formats_for(saved), "A result")
    if format in ("lp", "csv"):
        return _data_file(saved, plan, format)
    from .documents import of_result

    return _written(of_result(saved, plan, baseline), format, [saved], outline)


def _data_file(saved: Saved, result: Result, format: str) -> bytes:
    from . import delimited, lp, menus

    if saved.menus:
        return menus.menus_data(saved, result, format)
    if isinstance(result, MarketCosts):
        return delimited.markets_csv(saved.assessment(), result)
    if saved.household and is_about_household(saved):
        whole = as_household(saved, result)
        return lp.household_lp_file(saved.household, whole) if format == "lp" else delimited.household_csv(whole)
    plan = result.members[0].plan if isinstance(result, HouseholdPlan) else result
    return (lp.lp_file if format == "lp" else delimited.menu_csv)(held(saved, plan), plan)


def export_comparison(
    results: Mapping[str, tuple[Saved, Result]],
    format: str,
    baseline: str | None = None,
    outline: Outline | None = None,
) -> bytes:
    """Two to four named results, side by side, measured from the one named `baseline`, or else the first."""
    _check(format, COMPARISON_FORMATS, "A comparison")
    if not 2 <= len(results) <= 4:
        raise InputError(f"A comparison takes two to four results, but was given {len(results)}.")
    from .documents import of_comparison

    return _written(of_comparison(results, baseline), format, [saved for saved, _ in results.values()], outline)


def result_contents(saved: Saved, result: Result, baseline: Saved | None) -> "Document":
    """The standard parts of what `export` would write, for a user to arrange."""
    from .documents import contents, of_result

    return contents(of_result(saved, result, baseline))


def comparison_contents(results: Mapping[str, tuple[Saved, Result]]) -> "Document":
    from .documents import contents, of_comparison

    return contents(of_comparison(results))


def load_workbook(content: bytes) -> Saved:
    """Read an exported workbook back, with any edits to its Foods and Targets sheets."""
    from .inputs import read_inputs

    return read_inputs(content)


def _check(format: str, known: Mapping[str, Format], subject: str) -> None:
    if format not in known:
        raise InputError(f"{subject} cannot be exported as “{format}”. Choose one of: {', '.join(known)}.")


def _written(document: "Document", format: str, inputs: list[Saved], outline: Outline | None) -> bytes:
    from .documents import outlined

    if format == "html":
        from .page import page

        return page(outlined(document, inputs, outline))
    if format == "pptx":
        from .deck import deck

        return deck(outlined(document, inputs, outline))
    if format == "xlsx":
        from .workbook import workbook

        return workbook(document, inputs[0] if len(inputs) == 1 else None)
    from .delimited import comparison_csv

    return comparison_csv(document)
