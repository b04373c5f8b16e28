"""The documents of menus, under titles that state their findings and with their warnings held fast."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain import words
from ..report.document import Document, PeopleChart, Points, Section, Table
from ..report.menus.reading import MenuReading, cautions, finding, period, whom
from ..saved import Saved
from ..saved.results import Result
from . import headlines
from .changes import each_result, from_baseline
from .menus import menus_comparison, menus_document, reading_of
from .sources import source_sections

_CAUTIONS = "What to bear in mind"


def of_menus(saved: Saved, result: Result) -> Document:
    document, reading = menus_document(saved, result), reading_of(saved, result)
    sections = [_stated(section, reading) for section in document.sections if section.title != "Sources"]
    return replace(document, sections=[*sections, *source_sections([saved])])


def _stated(section: Section, reading: MenuReading) -> Section:
    content, request = section.content, reading.request
    count = len(
        content.rows if isinstance(content, Table) else content.sentences if isinstance(content, Points) else ()
    )
    if isinstance(content, PeopleChart):
        return headlines.stated(section, headlines.of_people(content.members))
    if isinstance(content, Points) and section.title == _CAUTIONS:
        return headlines.notes(content.sentences, _CAUTIONS)
    if section.sheet == "Limits":
        title = f"Each day is held against the limits of {section.title.removeprefix('The daily limits of ')}"
        return replace(headlines.stated(section, title), required=True)
    dishes = words.counted(len({item.food for item in reading.plan.items}), "dish", "dishes")
    titles = {
        "The menus": f"It takes {dishes} to feed {whom(request)} for {period(request)}",
        "Shopping list": f"The shopping comes to {words.counted(count, 'item')}",
        "Each person's portions": f"{words.counted(count, 'dish', 'dishes')} are served, each in its own portions",
        "Each person's intake": f"The intake is checked against {words.counted(count, 'target')}",
        "What was asked": f"The menus are for {whom(request)}, for {period(request)}",
        "What was assumed": f"The menus rest on {words.counted(count, 'assumption')}",
        "What the nearest week breaks": f"Even the nearest week breaks its limits in {words.counted(count, 'way')}",
    }
    if section.title not in titles:
        return section
    return replace(headlines.stated(section, titles[section.title]), required=section.title.endswith("breaks"))


def of_compared_menus(results: Mapping[str, tuple[Saved, Result]]) -> Document:
    document, changes = menus_comparison(results), from_baseline(results)
    readings = {name: reading_of(*pair) for name, pair in results.items()}
    doubts = [f"{name}: {text}" for name, reading in readings.items() for text in cautions(reading)]
    sections = [
        each_result({name: finding(reading) for name, reading in readings.items()}, changes),
        *map(_compared, document.sections[1:]),
        headlines.notes(doubts, _CAUTIONS),
        *source_sections([saved for saved, _ in results.values()]),
    ]
    return replace(document, finding=" ".join(changes), sections=sections)


def _compared(section: Section) -> Section:
    if isinstance(content := section.content, PeopleChart):
        return headlines.stated(section, headlines.of_people(content.members))
    if not isinstance(content, Table):
        return section
    if section.sheet == "Inputs":
        return headlines.stated(section, headlines.of_inputs(str(row[0]) for row in content.rows))
    differing = sum(len(set(row[1:])) > 1 for row in content.rows)
    rows = words.counted(len(content.rows), words.lowered(content.header[0]))
    return headlines.stated(section, f"The plans differ in {differing} of {rows}")
