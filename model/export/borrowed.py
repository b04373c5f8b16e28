"""The warnings and sources of parts that were added from other results."""

from collections.abc import Sequence
from dataclasses import replace

from ..domain.plan import Plan
from ..planner import HouseholdPlan
from ..report import finding, household
from ..report.document import Document, Points
from ..report.markets.reading import Reading, cautions
from ..report.menus.reading import cautions as menu_cautions
from ..saved import Saved
from ..saved.results import Result, held, study_warnings
from . import headlines
from .menus import reading_of
from .sources import source_sections, title_of


def with_borrowed(document: Document, own: Sequence[Saved], origins: Sequence[tuple[Saved, Result]]) -> Document:
    others = {id(saved): (saved, result) for saved, result in origins if saved not in own}.values()
    if not others:
        return document
    said = {
        text for s in document.sections if s.required and isinstance(s.content, Points) for text in s.content.sentences
    }
    warnings = dict.fromkeys(
        f"{title_of(saved)}: {text}"
        for saved, result in others
        for text in _warnings(saved, result)
        if text not in said
    )
    sources = list(source_sections([*own, *(saved for saved, _ in others)]))
    replaced = {section.key for section in sources}
    kept = [section for section in document.sections if section.key not in replaced]
    return replace(document, sections=[*kept, headlines.notes(list(warnings), "Notes on the added parts"), *sources])


def _warnings(saved: Saved, result: Result) -> list[str]:
    if saved.menus:
        return list(menu_cautions(reading_of(saved, result)))
    if isinstance(result, Plan):
        return [*finding.warnings(held(saved, result), result), *study_warnings(saved, result)]
    if isinstance(result, HouseholdPlan):
        return household.warnings(result)
    return list(cautions(Reading.of(saved.assessment(), result)))
