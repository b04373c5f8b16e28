"""The document of a household's menus, and of several; and their table and model."""

from collections.abc import Iterator, Mapping

from ..domain import words
from ..domain.errors import InputError
from ..domain.plan import Plan
from ..engine.shared_text import shared_lp_text
from ..report.document import Document, PeopleChart, Points, Section, Table
from ..report.menus import comparison, tables
from ..report.menus.reading import NEAREST, MenuReading, cautions, finding, key_figures, period, quality, whom
from ..report.people_chart import LEGEND
from ..saved import Saved
from ..saved.results import Result
from . import headlines
from .changes import each_result, from_baseline
from .delimited import csv_file
from .headlines import stated
from .lp import commented
from .sources import source_sections

_CAUTIONS = "What to bear in mind"


def reading_of(saved: Saved, result: Result) -> MenuReading:
    if not (saved.menus and isinstance(result, Plan)):
        raise InputError("Menus of real meals can be set only beside other menus. Choose scenarios of one kind.")
    return MenuReading(saved.request(), result)


def menus_document(saved: Saved, result: Result) -> Document:
    reading = reading_of(saved, result)
    request = reading.request
    asked = Section("What was asked", Table(["Setting", "Value"], list(comparison.settings(request).items())))
    assumed = Section("What was assumed", Points(reading.notes), media=("page", "workbook"))
    sections = [
        *(_week_sections(reading) if reading.plan.found else _nearest_sections(reading)),
        headlines.notes(list(cautions(reading)), _CAUTIONS),
        stated(asked, f"The menus are for {whom(request)}, for {period(request)}"),
        stated(assumed, f"The menus rest on {words.counted(len(reading.notes), 'assumption')}"),
        *source_sections([saved]),
    ]
    subtitle = f"Shared dishes and each person's portions, for {period(request)}"
    title = f"Menus for {whom(request)}"
    return Document(title, subtitle, finding(reading), sections, key_figures(reading), quality(reading))


def _week_sections(reading: MenuReading) -> Iterator[Section]:
    request, people = reading.request, reading.people
    dishes = words.counted(len({item.food for item in reading.plan.items}), "dish", "dishes")
    week = Section("The menus", tables.week(reading, people[0].name if len(people) == 1 else None))
    yield stated(week, f"It takes {dishes} to feed {whom(request)} for {period(request)}")
    chart = Section("People against nutrients", PeopleChart(reading.members), LEGEND)
    yield stated(chart, headlines.of_people(reading.members))
    for index, person in enumerate(people):
        if person.condition:
            limits = tables.daily_limits(reading, index)
            section = Section(f"The daily limits of {person.name}", limits, sheet="Limits", required=True)
            yield stated(section, f"Each day is held against the limits of {person.name}")
    shopping, portions, intake = tables.shopping(reading), tables.portions(reading), tables.adequacy(reading)
    yield stated(
        Section("Shopping list", shopping, "The cost is that of what is used.", "Shopping"),
        f"The shopping comes to {words.counted(len(shopping.rows), 'item')}",
    )
    yield stated(
        Section("Each person's portions", portions, sheet="Menu", media=("page", "workbook")),
        f"{words.counted(len(portions.rows), 'dish', 'dishes')} are served, each in its own portions",
    )
    yield stated(
        Section("Each person's intake", intake, sheet="Nutrients", media=("page", "workbook")),
        f"The intake is checked against {words.counted(len(intake.rows), 'target')}",
    )
    rows = [
        [card.name, batch, line[0], line[column]]
        for card in tables.cards(reading)
        for column, batch in enumerate(card.amounts.header[1:], 1)
        for line in card.amounts.rows
    ]
    recipes = Table(["Recipe", "For", "Ingredient", "Amount"], rows)
    yield Section("Recipes", recipes, sheet="Recipes", media=("workbook",))


def _nearest_sections(reading: MenuReading) -> Iterator[Section]:
    if nearest := reading.plan.nearest:
        broken = Section("What the nearest week breaks", Points(nearest.notes), required=True)
        yield stated(broken, f"Even the nearest week breaks its limits in {words.counted(len(nearest.notes), 'way')}")
        yield Section("The nearest week, which is not to be served", tables.week(reading), NEAREST)


def menus_data(saved: Saved, result: Result, format: str) -> bytes:
    """The CSV file or the LP file."""
    reading = reading_of(saved, result)
    if format == "lp":
        return _model(reading)
    table = tables.items(reading) if reading.plan.found else Table(["No menu"], [[note] for note in reading.plan.notes])
    return csv_file([table.header, *table.rows])


def _model(reading: MenuReading) -> bytes:
    """Least cost, with the floors that the plan held."""
    comments = [
        f"Platewise: {finding(reading)}",
        "The objective is the cost for everyone and all days, with the floors that this week holds.",
        *(f"person{number} is {person.name}" for number, person in enumerate(reading.people, 1)),
        "All days and people stand in one model, so glpsol may take very long. Set a limit with --tmlim SECONDS.",
    ]
    return commented(comments, shared_lp_text(reading.shared.holding(reading.plan.lowered)))


def menus_comparison(results: Mapping[str, tuple[Saved, Result]]) -> Document:
    readings = {name: reading_of(*pair) for name, pair in results.items()}
    changes = from_baseline(results)
    doubts = [f"{name}: {text}" for name, reading in readings.items() for text in cautions(reading)]
    sections = [
        each_result({name: finding(reading) for name, reading in readings.items()}, changes),
        *map(_compared, comparison.side_by_side(readings)),
        headlines.notes(doubts, _CAUTIONS),
        *source_sections([saved for saved, _ in results.values()]),
    ]
    subtitle = words.listing(f"“{name}”" for name in readings)
    return Document("Menus compared", subtitle, " ".join(changes), sections)


def _compared(section: Section) -> Section:
    if isinstance(content := section.content, PeopleChart):
        return stated(section, headlines.of_people(content.members))
    if not isinstance(content, Table):
        return section
    if section.sheet == "Inputs":
        return stated(section, headlines.of_inputs(str(row[0]) for row in content.rows))
    differing = sum(len(set(row[1:])) > 1 for row in content.rows)
    rows = words.counted(len(content.rows), words.lowered(content.header[0]))
    return stated(section, f"The plans differ in {differing} of {rows}")
