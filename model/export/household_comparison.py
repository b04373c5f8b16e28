"""The document of several results side by side, where at least one is a household's."""

from collections.abc import Mapping

from ..analysis.differences import ABSENT, differences
from ..domain import words
from ..planner import HouseholdPlan
from ..report import household as report
from ..report.document import Document, PeopleChart, Section, Table
from ..report.people_chart import LEGEND, compared_members
from ..report.tables import foods_side_by_side
from ..saved import Saved
from . import headlines
from .changes import cost_section, each_result, from_baseline
from .sources import source_sections, starting_point

Compared = Mapping[str, tuple[Saved, HouseholdPlan]]


def household_comparison(named: Compared) -> Document:
    results = {title: result for title, (_, result) in named.items()}
    costs = {f"{title}, for {report.whom(r)}": r.cost for title, r in results.items() if r.cost is not None}
    prices = [words.money(r.cost, r.currency) for r in results.values() if r.cost is not None]
    currencies = {result.currency for result in results.values()}
    differing, changes, (first, baseline) = input_differences(named), from_baseline(named), next(iter(results.items()))
    inputs = Table(["Input", *results], [[name, *values] for name, values in differing.items()])
    sections = [
        each_result({title: report.finding(result) for title, result in results.items()}, changes),
        Section(
            headlines.of_inputs(differing),
            inputs,
            sheet="Inputs",
            rows_on_slides=24,
            topic="What differs in the inputs",
        ),
    ]
    if len(costs) > 1 and len(currencies) == 1:
        topic = "Cost a day, everyone together"
        sections.append(cost_section(costs, baseline.currency, topic, f"{first}, for {report.whom(baseline)}"))
    members = compared_members(results)
    if any(member.plan.found for member in members):
        sections.append(
            Section(headlines.of_people(members), PeopleChart(members), LEGEND, topic="People against nutrients")
        )
    baskets = {title: result.pooled() for title, result in results.items()}
    notes = [f"{title}: {note}" for title, result in results.items() for note in report.warnings(result)]
    sections += [
        Section(
            " ".join(_summary(title, result) for title, result in results.items()).removesuffix("."),
            Table(["Measure", *results], Table.of(report.side_by_side(results)).rows),
            sheet="Results",
            topic="Results side by side",
        ),
        Section(
            headlines.of_foods([[item.food for item in plan.items] for _, plan in baskets.values()]),
            Table.of(foods_side_by_side(baskets)),
            "For everyone who has a diet, together.",
            "Menus",
            topic="Foods side by side",
        ),
        headlines.notes(notes, "Notes on the results"),
        *source_sections([saved for saved, _ in named.values()]),
    ]
    return Document(
        title=f"{len(results)} plans compared",
        subtitle=words.listing([f"“{title}”" for title in results]),
        finding=" ".join([_summary(first, baseline), *changes]),
        sections=sections,
        figures=dict(zip(costs, prices, strict=True)),
    )


def _summary(title: str, result: HouseholdPlan) -> str:
    if result.without_diet:
        return f"“{title}” has no diet for {words.listing([member.name for member in result.without_diet], 3)}."
    cost = "has no known cost" if result.cost is None else f"costs {words.money(result.cost, result.currency)} a day"
    missed = sum(len(report.misses(member)) for member in result.members)
    ending = f", and misses {words.counted(missed, 'target')}" if missed else ""
    return f"“{title}” {cost} for {report.whom(result)}{', over its budget' if result.is_over_budget else ''}{ending}."


def input_differences(named: Compared) -> dict[str, list[str]]:
    """What the households were asked, then the foods and settings that their people share."""
    inputs = [saved for saved, _ in named.values()]
    origins = [starting_point(saved) | _typed(saved) for saved in inputs]
    rows = {name: [origin.get(name) or ABSENT for origin in origins] for other in origins for name in other}
    bases = [s.scenario.model_copy(update={"targets": ()}) if s.household else s.scenario for s in inputs]
    return {name: values for name, values in rows.items() if len(set(values)) > 1} | differences(bases)


def _typed(saved: Saved) -> dict[str, str]:
    def sides(*amounts: float | None) -> str:
        said = zip(("at least", "at most", "aim at"), amounts, strict=False)
        return ", ".join(f"{side} {words.number(amount, 4)}" for side, amount in said if amount is not None) or "None"

    if saved.household is None:
        return {}
    rows = {
        f"Own table: {words.heading(t.nutrient)}": sides(t.min, t.max, t.target) for t in saved.household.own_targets
    }
    for person in saved.household.people:
        rows |= {f"{person.name}: {words.heading(t.nutrient)}": sides(t.min, t.max, t.target) for t in person.targets}
        rows |= {f"{person.name}: {x.rule.heading(x.name)}": sides(x.min, x.max) for x in person.limits}
    return rows
