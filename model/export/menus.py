"""The document of a household's menus, and of several; and their table and model."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ..domain import words
from ..domain.errors import InputError
from ..domain.plan import Plan
from ..engine.shared_text import shared_lp_text
from ..planner.menus import menu_notes
from ..report.document import Bars, Document, PeopleChart, Points, RatioChart, Section, Table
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
    notes = menu_notes(request)
    assumed = Section("What was assumed", Points(notes), media=("page", "workbook"))
    sections = [
        *(_week_sections(reading) if reading.plan.found else _nearest_sections(reading)),
        headlines.notes(list(cautions(reading)), _CAUTIONS),
        stated(asked, f"The menus are for {whom(request)}, for {period(request)}"),
        stated(assumed, f"The menus rest on {words.counted(len(notes), 'assumption')}"),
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
    yield _intake_section(reading)
    for index, person in enumerate(people):
        if person.condition:
            limits = tables.daily_limits(reading, index)
            section = Section(f"The daily limits of {person.name}", limits, sheet="Limits", required=True)
            yield stated(section, f"No day passes a limit that is set for {person.name}")
    portions, intake = tables.portions(reading), tables.adequacy(reading)
    yield from _shopping_sections(reading)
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


def _intake_section(reading: MenuReading) -> Section:
    if len(reading.members) > 1:
        chart = Section("People against nutrients", PeopleChart(reading.members), LEGEND)
        return stated(chart, headlines.of_people(reading.members))
    _, scenario, plan = reading.members[0]
    lead = "The mean of the days, in percent of each target."
    chart = Section("Nutrients against their targets", RatioChart(scenario, plan), lead)
    return stated(chart, headlines.of_ratios(scenario, plan))


def _shopping_sections(reading: MenuReading) -> Iterator[Section]:
    """Slides have the cost by aisle instead of the list."""
    by_aisle: dict[str, float] = defaultdict(float)
    for line in reading.shopping:
        by_aisle[line.aisle] += line.cost or 0.0
    items, lead = words.counted(len(reading.shopping), "item"), "The cost is that of what is used."
    if len(by_aisle) > 1 and (total := sum(by_aisle.values())):
        costs = dict(sorted(by_aisle.items(), key=lambda pair: -pair[1]))
        (aisle, most), *_ = costs.items()
        bars = Bars(words.with_unit("Cost", reading.request.currency), costs, list(map(reading.money, costs.values())))
        title = f"The aisle “{aisle}” takes {headlines.share(most / total)} of the cost"
        yield Section(title, bars, f"{items.capitalize()} for {period(reading.request)}. {lead}", topic="Cost by aisle")
    listed = Section("Shopping list", tables.shopping(reading), lead, "Shopping", media=("page", "workbook"))
    yield stated(listed, f"The shopping comes to {items}")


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
