"""Results as files to present, print or work on. See docs/exports.md.

Each writer is imported when its format is asked for, so that the dashboard's server stays light.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from ..domain.errors import InputError
from ..markets import Assessment, MarketCosts
from ..planner import Household, HouseholdPlan
from ..saved import Saved
from ..saved.results import Result, as_household, held, is_about_household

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


def formats_for(saved: Saved) -> Mapping[str, Format]:
    """A survey is thousands of models, so it has no LP file."""
    return COMPARISON_FORMATS if saved.markets else FORMATS


def export(saved: Saved, plan: Result, format: str) -> bytes:
    """One result as a file. Explaining it takes further solves.

    `plan` is what `run` or `run_household` gave. Given one person's plan, the rest of a household is solved here.
    For a Markets scenario it is what `assess` gave.
    """
    _check(format, formats_for(saved), "A result")
    if saved.menus:
        from .menus import menus_data, menus_document

        is_data = format in ("lp", "csv")
        return menus_data(saved, plan, format) if is_data else _written(menus_document(saved, plan), format, saved)
    if isinstance(plan, MarketCosts):
        return _markets_export(saved, saved.assessment(), plan, format)
    if saved.household and is_about_household(saved):
        return _household_export(saved, saved.household, as_household(saved, plan), format)
    plan = plan.members[0].plan if isinstance(plan, HouseholdPlan) else plan
    if format == "lp":
        from .lp import lp_file

        return lp_file(held(saved, plan), plan)
    if format == "csv":
        from .delimited import menu_csv

        return menu_csv(held(saved, plan), plan)
    from .result import result_document

    return _written(result_document(saved, plan), format, saved)


def _markets_export(saved: Saved, asked: Assessment, result: MarketCosts, format: str) -> bytes:
    if format == "csv":
        from .delimited import markets_csv

        return markets_csv(asked, result)
    from .markets import markets_document

    return _written(markets_document(asked, result), format, saved)


def _household_export(saved: Saved, household: Household, result: HouseholdPlan, format: str) -> bytes:
    if format == "lp":
        from .lp import household_lp_file

        return household_lp_file(household, result)
    if format == "csv":
        from .delimited import household_csv

        return household_csv(result)
    from .household_result import household_document

    return _written(household_document(saved, household, result), format, saved)


def export_comparison(results: Mapping[str, tuple[Saved, Result]], format: str) -> bytes:
    """Two to four named results, side by side."""
    _check(format, COMPARISON_FORMATS, "A comparison")
    if not 2 <= len(results) <= 4:
        raise InputError(f"A comparison takes two to four results, but was given {len(results)}.")
    if any(saved.menus for saved, _ in results.values()):
        from .menus import menus_comparison

        return _written(menus_comparison(results), format)
    whole = {name: (s, as_household(s, x)) for name, (s, x) in results.items() if not isinstance(x, MarketCosts)}
    if len(whole) < len(results):
        from .markets import markets_comparison, readings_of

        return _written(markets_comparison(readings_of(results)), format)
    if any(is_about_household(saved) for saved, _ in whole.values()):
        from .household_comparison import household_comparison

        return _written(household_comparison(whole), format)
    from .comparison import comparison_document

    return _written(comparison_document({name: (s, one.members[0].plan) for name, (s, one) in whole.items()}), format)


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
