"""The document of a survey's result, and of several."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain import words
from ..domain.errors import InputError
from ..markets import MarketCosts, explain
from ..markets.tidy import tidy_table
from ..report.document import Bars, Document, Points, Section, Table
from ..report.markets import comparison, overview, point, policy
from ..report.markets.reading import Reading, basis, cautions, finding, key_figures
from ..saved import Saved
from ..saved.results import Result
from . import headlines
from .changes import each_result, from_baseline
from .sources import source_sections, title_of


def markets_document(saved: Saved, result: MarketCosts) -> Document:
    asked = saved.assessment()
    reading = Reading.of(asked, result)
    detail = explain(asked, reading.typical.market, reading.typical.month)
    header, *rows = tidy_table(asked.survey, result)
    others = [Reading.of(asked, result, currency) for currency in result.currencies if currency != reading.currency]
    doubts = [*filter(None, [point.why_dear(reading, detail)]), *cautions(reading), *overview.currencies(reading)]
    found = {
        **{
            f"Over time, in {one.currency}" if others else "Over time": overview.over_time(one)
            for one in (reading, *others)
            if one.priced
        },
        "Seasons": overview.seasons(reading),
        "Markets ranked": overview.ranking(reading),
        "Places": overview.places(reading),
        "The household": overview.members(reading),
        "Food groups": point.groups(reading, detail),
        "Foods bought": point.foods(reading, detail),
        "The limits that drive the cost": point.drivers(reading, detail),
    }
    spikes, markets = overview.spikes(reading), len({one.market for one in reading.points})
    scope = f"{words.counted(markets, 'market')}, {reading.period}"
    sections = [
        *(replace(section, topic=topic) for topic, section in found.items() if section),
        *_policy(policy.affordability(reading), "Affordability"),
        *_policy(policy.interventions(reading), "Interventions"),
        *(replace(section, topic="Shortfalls") for section in [point.shortfalls(detail)] if section),
        Section(
            f"{words.counted(len(spikes.rows), 'price')} may be in a wrong unit",
            spikes,
            sheet="Spikes",
            media=("page", "workbook"),
            topic="Prices that look like a wrong unit",
        ),
        Section(
            f"The survey covers {scope}",
            overview.all_points(reading),
            f"For {reading.whom}.",
            media=("page",),
            topic="Every market and month",
        ),
        Section("Costs", Table(list(map(str, header)), rows), sheet="Costs", media=("workbook",)),
        Section(
            f"The costs are for {reading.whom} in {scope}",
            Table(["Setting", "Value"], [row for row in comparison.settings(reading).items() if row[1] != "–"]),
            topic="What was asked",
        ),
        headlines.notes(doubts, "What to bear in mind"),
        Section(
            f"Reading the prices left {words.counted(len(result.notes), 'note')}",
            Points(result.notes),
            media=("page", "workbook"),
            topic="Notes on the data",
        ),
        *source_sections([saved]),
    ]
    subtitle = ", ".join(filter(None, [asked.survey.title, reading.period]))
    return Document(title_of(saved), subtitle, finding(reading), sections, key_figures(reading), basis(reading))


def _policy(sections: list[Section], topic: str) -> list[Section]:
    """A chart states the finding, and its table gives the detail."""
    charts = [replace(section, topic=topic) for section in sections if isinstance(section.content, Bars)]
    # Bars that are all nought would leave an empty chart.
    drawn = [chart for chart in charts if isinstance(chart.content, Bars) and any(chart.content.values.values())]
    title = f"In detail: {words.lowered(drawn[0].title)}" if drawn else "".join(chart.title for chart in charts[:1])
    return [*drawn, *(headlines.stated(one, title) for one in sections if not isinstance(one.content, Bars))]


def readings_of(results: Mapping[str, tuple[Saved, Result]]) -> dict[str, Reading]:
    readings = {name: Reading.of(s.assessment(), x) for name, (s, x) in results.items() if isinstance(x, MarketCosts)}
    if len(readings) < len(results):
        raise InputError("A survey's costs can be compared only with another survey's. Choose scenarios of one kind.")
    return readings


def markets_comparison(results: Mapping[str, tuple[Saved, Result]]) -> Document:
    readings, inputs = readings_of(results), [saved for saved, _ in results.values()]
    costs, differing = comparison.side_by_side(readings)
    names = [str(row[0]) for row in differing.content.rows] if isinstance(differing.content, Table) else []
    doubts = [f"{name}: {text}" for name, reading in readings.items() for text in cautions(reading)]
    changes = from_baseline(results)
    sections = [
        each_result({name: finding(reading) for name, reading in readings.items()}, changes),
        headlines.stated(costs, changes[0].removesuffix(".")),
        headlines.stated(differing, headlines.of_inputs(names)),
        headlines.notes(doubts, "What to bear in mind"),
        *source_sections(inputs),
    ]
    return Document(title_of(inputs[0]), " · ".join(readings), " ".join(changes), sections)
