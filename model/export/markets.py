"""The document of a survey's result, and of several."""

from collections.abc import Mapping

from ..domain.errors import InputError
from ..markets import Assessment, MarketCosts, explain
from ..markets.tidy import tidy_table
from ..report.document import Document, Points, Section, Table
from ..report.finding import DISCLAIMER
from ..report.markets import comparison, overview, point, policy
from ..report.markets.reading import MEANINGS, Reading, basis, cautions, finding, key_figures
from ..saved import Saved
from ..saved.results import Result

_TITLE = "The cost of a nutritious diet"


def markets_document(asked: Assessment, result: MarketCosts) -> Document:
    reading = Reading.of(asked, result)
    detail = explain(asked, reading.typical.market, reading.typical.month)
    header, *rows = tidy_table(asked.survey, result)
    others = [Reading.of(asked, result, currency) for currency in result.currencies if currency != reading.currency]
    doubts = [*filter(None, [point.why_dear(reading, detail)]), *cautions(reading), *overview.currencies(reading)]
    sources = [
        MEANINGS,
        "Composition is USDA's unless a table was supplied. The shipped matches of commodities to foods, the weights "
        "of pieces and the amounts that one could eat are model-labelled.",
        f"Requirements: {asked.household.requirements.source}",
        "Modelled with Pyomo and solved with GLPK.",
        DISCLAIMER,
    ]
    sections = [
        *(overview.over_time(one) for one in (reading, *others) if one.priced),
        overview.seasons(reading),
        overview.ranking(reading),
        overview.places(reading),
        overview.members(reading),
        point.groups(reading, detail),
        point.foods(reading, detail),
        point.drivers(reading, detail),
        *policy.affordability(reading),
        *policy.interventions(reading),
        Section("What to bear in mind", Points(doubts)),
        point.shortfalls(detail),
        Section("Prices that look like a wrong unit", overview.spikes(reading), "", "Spikes", ("page", "workbook")),
        Section("Every market and month", overview.all_points(reading), f"For {reading.whom}.", media=("page",)),
        Section("Costs", Table(list(map(str, header)), rows), sheet="Costs", media=("workbook",)),
        Section("What was asked", Table(["Setting", "Value"], list(comparison.settings(reading).items()))),
        Section("Notes on the data", Points(result.notes), media=("page", "workbook")),
        Section("Method and sources", Points(sources)),
    ]
    subtitle = ", ".join(filter(None, [asked.survey.title, reading.period]))
    return Document(
        _TITLE, subtitle, finding(reading), list(filter(None, sections)), key_figures(reading), basis(reading)
    )


def readings_of(results: Mapping[str, tuple[Saved, Result]]) -> dict[str, Reading]:
    readings = {name: Reading.of(s.assessment(), x) for name, (s, x) in results.items() if isinstance(x, MarketCosts)}
    if len(readings) < len(results):
        raise InputError("A survey's costs can be compared only with another survey's. Choose scenarios of one kind.")
    return readings


def markets_comparison(readings: Mapping[str, Reading]) -> Document:
    findings = Points([f"{name}: {finding(reading)}" for name, reading in readings.items()])
    sections = [Section("Each finding", findings), *comparison.side_by_side(readings)]
    return Document(_TITLE, " · ".join(readings), f"{len(readings)} scenarios, side by side.", sections)
