"""The document of several results side by side."""

from collections.abc import Iterator, Mapping

from ..analysis.differences import ABSENT, differences
from ..domain import words
from ..domain.plan import Plan
from ..report.document import ComparedRatios, Document, Results, Section, Table
from ..report.finding import finding, plan_notes
from ..report.ratio_chart import on_scale
from ..report.ratios import Ratio, ratios
from ..report.tables import foods_side_by_side, side_by_side
from ..saved import Saved
from ..saved.results import held, study_warnings
from . import headlines
from .changes import cost_section, each_result, from_baseline
from .sources import source_sections, starting_point, title_of


def comparison_document(named: Mapping[str, tuple[Saved, Plan]]) -> Document:
    results = {name: (held(saved, plan), plan) for name, (saved, plan) in named.items()}
    inputs = [saved for saved, _ in named.values()]
    costs = {name: plan.cost / len(s.day_numbers) for name, (s, plan) in results.items() if plan.cost is not None}
    prices = {name: words.money(cost, results[name][0].currency) for name, cost in costs.items()}
    currencies = {results[name][0].currency for name in costs}
    if len(costs) < 2 or len(currencies) > 1:
        costs = {}  # they are shown, but not ranked
    findings = {name: finding(*result) for name, result in results.items()}
    sections = [each_result(findings, from_baseline(named)), _differences(inputs, results)]
    if costs:
        sections.append(cost_section(costs, currencies.pop(), "Cost a day", next(iter(results))))
    if any(row.fraction is not None for s, plan in results.values() if plan.found for row in ratios(s, plan)):
        lead, topic = "In percent of each result's own targets.", "Nutrients against their targets"
        sections.append(Section(_furthest_moved(results), ComparedRatios(results), lead, topic=topic))
    figures = Table(["Measure", *results], Table.of(side_by_side(results)).rows)
    notes = [f"{name}: {note}" for name, result in results.items() for note in plan_notes(*result)]
    notes += [f"{name}: {warning}" for name, result in named.items() for warning in study_warnings(*result)]
    foods = headlines.of_foods([[item.food for item in plan.items] for _, plan in results.values()])
    sections += [
        Section(" ".join(_misses(results)).removesuffix("."), figures, sheet="Results", topic="Results side by side"),
        Section(foods, Table.of(foods_side_by_side(results)), sheet="Menus", topic="Foods side by side"),
        headlines.notes(notes, "Notes on the results"),
        *source_sections(inputs),
    ]
    return Document(
        title=f"{len(results)} plans compared",
        subtitle=words.listing([f"“{name}”" for name in results]),
        finding=" ".join([*_costs(next(iter(results)), costs, prices), *_misses(results)]),
        sections=sections,
        figures=prices,
    )


def _costs(baseline: str, costs: Mapping[str, float], prices: Mapping[str, str]) -> Iterator[str]:
    if costs and len(set(prices.values())) == 1:
        yield f"The cost is the same: {next(iter(prices.values()))} a day."
    elif costs.get(baseline):
        steps = {name: cost / costs[baseline] - 1 for name, cost in costs.items() if name != baseline}
        others = [
            f"“{name}” costs "
            + (
                "the same"
                if prices[name] == prices[baseline]
                else f"{words.percent(abs(step))} {'more' if step > 0 else 'less'}"
            )
            for name, step in steps.items()
        ]
        yield f"Against “{baseline}” at {prices[baseline]} a day, {words.listing(others)}."
    elif costs:
        cheapest = min(costs, key=costs.__getitem__)
        yield f"“{cheapest}” costs least: {prices[cheapest]} a day."


def _furthest_moved(results: Results) -> str:
    (first, baseline), *others = (
        (name, {row.label: row for row in ratios(*result) if row.fraction is not None} if result[1].found else {})
        for name, result in results.items()
    )
    pairs = [(name, baseline[label], row) for name, rows in others for label, row in rows.items() if label in baseline]
    if not pairs:
        return f"No target can be measured against “{first}”"

    def move(pair: tuple[str, Ratio, Ratio]) -> tuple[bool, float]:
        _, old, new = pair
        return old.verdict != new.verdict, abs(on_scale(new, new.total) - on_scale(old, old.total))

    name, old, new = max(pairs, key=move)
    if old.percent == new.percent:
        return "Every nutrient keeps its verdict"
    return f"{new.label} goes from {old.percent} of its target to {new.percent} in “{name}”"


def _misses(results: Results) -> Iterator[str]:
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
    return Section(
        headlines.of_inputs(rows), table, sheet="Inputs", rows_on_slides=24, topic="What differs in the inputs"
    )
