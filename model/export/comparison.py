"""The document of several results side by side."""

from collections.abc import Iterator, Mapping

from ..analysis.differences import ABSENT, differences
from ..domain import words
from ..domain.nutrients import COST
from ..domain.plan import Plan
from ..report.document import Bars, ComparedRatios, Document, Points, Results, Section, Table
from ..report.finding import finding, plan_notes
from ..report.ratios import ratios
from ..report.tables import foods_side_by_side, side_by_side
from ..saved import Saved
from ..saved.results import held
from .sources import source_sections, starting_point, title_of


def comparison_document(named: Mapping[str, tuple[Saved, Plan]]) -> Document:
    results = {name: (held(saved, plan), plan) for name, (saved, plan) in named.items()}
    inputs = [saved for saved, _ in named.values()]
    costs = {name: plan.cost / len(s.day_numbers) for name, (s, plan) in results.items() if plan.cost is not None}
    prices = {name: words.money(cost, results[name][0].currency) for name, cost in costs.items()}
    currencies = {results[name][0].currency for name in costs}
    if len(costs) < 2 or len(currencies) > 1:
        costs = {}  # they are shown, but not ranked
    findings = [[name, finding(*result)] for name, result in results.items()]
    sections = [Section("Each result", Table(["Result", "Finding"], findings)), _differences(inputs, results)]
    if costs:
        sections.append(Section("Cost a day", Bars(words.heading(COST, *currencies), costs, list(prices.values()))))
    if any(row.fraction is not None for s, plan in results.values() if plan.found for row in ratios(s, plan)):
        lead = "In percent of each result's own targets."
        sections.append(Section("Nutrients against their targets", ComparedRatios(results), lead))
    figures = Table.of(side_by_side(results))
    notes = [f"{name}: {note}" for name, result in results.items() for note in plan_notes(*result)]
    sections += [
        Section("Results side by side", Table(["Measure", *results], figures.rows), sheet="Results"),
        Section("Foods side by side", Table.of(foods_side_by_side(results)), sheet="Menus"),
        Section("Notes on the results", Points(notes)),
        *source_sections(inputs),
    ]
    return Document(
        title=f"{len(results)} plans compared",
        subtitle=words.listing([f"“{name}”" for name in results]),
        finding=" ".join(_findings(results, costs, prices)),
        sections=sections,
        figures=prices,
    )


def _findings(results: Results, costs: Mapping[str, float], prices: Mapping[str, str]) -> Iterator[str]:
    if costs and len(set(prices.values())) == 1:
        yield f"The cost is the same: {next(iter(prices.values()))} a day."
    elif costs:
        cheapest, *_, dearest = sorted(costs, key=costs.__getitem__)
        saving = words.percent(1 - costs[cheapest] / costs[dearest])
        yield f"“{cheapest}” costs least: {prices[cheapest]} a day, {saving} less than “{dearest}”."
    missed = {
        name: sum(r.verdict != "met" for r in ratios(s, plan)) for name, (s, plan) in results.items() if plan.found
    }
    if any(missed.values()):
        yield words.listing([f"“{name}” misses {words.counted(n, 'target')}" for name, n in missed.items() if n]) + "."
    elif missed:
        yield "No plan misses a target."
    if failed := [f"“{name}”" for name in results if name not in missed]:
        yield f"There is no plan for {words.listing(failed)}."


def _differences(inputs: list[Saved], results: Results) -> Section:
    origins = [{"Subject": "" if saved.household else title_of(saved)} | starting_point(saved) for saved in inputs]
    rows = {name: [origin.get(name) or ABSENT for origin in origins] for other in origins for name in other}
    rows = {name: values for name, values in rows.items() if len(set(values)) > 1}
    rows |= differences([scenario for scenario, _ in results.values()])
    table = Table(["Input", *results], [[name, *values] for name, values in rows.items()])
    content = table if rows else Points(["The inputs are the same."])
    return Section("What differs in the inputs", content, sheet="Inputs", rows_on_slides=24)
