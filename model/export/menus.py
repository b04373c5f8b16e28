"""The document of a household's menus, and of several; and their table and model."""

from collections.abc import Iterator, Mapping

from ..domain import words
from ..domain.errors import InputError
from ..domain.plan import Plan
from ..engine.shared_text import shared_lp_text
from ..report.document import Document, PeopleChart, Points, Section, Table
from ..report.finding import DISCLAIMER
from ..report.menus import comparison, tables
from ..report.menus.reading import NEAREST, MenuReading, cautions, finding, key_figures, period, quality, whom
from ..report.people_chart import LEGEND
from ..saved import Saved
from ..saved.results import Result
from ..standards import hemodialysis
from .delimited import _csv
from .lp import _commented


def reading_of(saved: Saved, result: Result) -> MenuReading:
    if not (saved.menus and isinstance(result, Plan)):
        raise InputError("Menus of real meals can be set only beside other menus. Choose scenarios of one kind.")
    return MenuReading(saved.request(), result)


def menus_document(saved: Saved, result: Result) -> Document:
    reading = reading_of(saved, result)
    request = reading.request
    sources = [
        f"Requirements: {request.household.requirements.source}",
        *([hemodialysis.SOURCE] if any(person.condition for person in reading.people) else []),
        "Modelled with Pyomo and solved with GLPK.",
        DISCLAIMER,
    ]
    sections = [
        *(_week_sections(reading) if reading.plan.found else _nearest_sections(reading)),
        Section("What to bear in mind", Points(list(cautions(reading)))),
        Section("What was asked", Table(["Setting", "Value"], list(comparison.settings(request).items()))),
        Section("What was assumed", Points(reading.notes), media=("page", "workbook")),
        Section("Sources", Points(sources)),
    ]
    subtitle = f"Shared dishes and each person's portions, for {period(request)}"
    title = f"Menus for {whom(request)}"
    return Document(title, subtitle, finding(reading), sections, key_figures(reading), quality(reading))


def _week_sections(reading: MenuReading) -> Iterator[Section]:
    yield Section("The menus", tables.week(reading, reading.people[0].name if len(reading.people) == 1 else None))
    yield Section("People against nutrients", PeopleChart(reading.members), LEGEND)
    for index, person in enumerate(reading.people):
        if person.condition:
            yield Section(f"The daily limits of {person.name}", tables.daily_limits(reading, index), sheet="Limits")
    yield Section("Shopping list", tables.shopping(reading), "The cost is that of what is used.", "Shopping")
    yield Section("Each person's portions", tables.portions(reading), sheet="Menu", media=("page", "workbook"))
    yield Section("Each person's intake", tables.adequacy(reading), sheet="Nutrients", media=("page", "workbook"))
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
        yield Section("What the nearest week breaks", Points(nearest.notes))
        yield Section("The nearest week, which is not to be served", tables.week(reading), NEAREST)


def menus_data(saved: Saved, result: Result, format: str) -> bytes:
    """The CSV file or the LP file."""
    reading = reading_of(saved, result)
    if format == "lp":
        return _model(reading)
    table = tables.items(reading) if reading.plan.found else Table(["No menu"], [[note] for note in reading.plan.notes])
    return _csv([table.header, *table.rows])


def _model(reading: MenuReading) -> bytes:
    """Least cost, with the floors that the plan held."""
    comments = [
        f"Platewise: {finding(reading)}",
        "The objective is the cost for everyone and all days, with the floors that this week holds.",
        *(f"person{number} is {person.name}" for number, person in enumerate(reading.people, 1)),
        "All days and people stand in one model, so glpsol may take very long. Set a limit with --tmlim SECONDS.",
    ]
    return _commented(comments, shared_lp_text(reading.shared.holding(reading.plan.lowered)))


def menus_comparison(results: Mapping[str, tuple[Saved, Result]]) -> Document:
    readings = {name: reading_of(*pair) for name, pair in results.items()}
    findings = Points([f"{name}: {finding(reading)}" for name, reading in readings.items()])
    sections = [Section("Each finding", findings), *comparison.side_by_side(readings)]
    subtitle = words.listing(f"“{name}”" for name in readings)
    return Document("Menus compared", subtitle, f"{len(readings)} plans of meals, side by side.", sections)
