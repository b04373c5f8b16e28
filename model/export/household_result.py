"""The document of a household's result: everyone together, then each person's own diet."""

from collections.abc import Iterator

from ..analysis.differences import settings
from ..domain import words
from ..domain.limits import bound_text
from ..planner import Household, HouseholdPlan
from ..report import household as report
from ..report.document import Cell, Document, PeopleChart, Points, Section, Table
from ..report.people_chart import LEGEND
from ..report.tables import limit_table, menu_table, nutrient_table
from ..saved import Saved
from ..saved.results import household_assumptions
from . import headlines
from .changes import intervention_sections
from .drivers import cost_by_food
from .household import household_sections
from .result import intakes
from .sources import source_sections, starting_point, title_of

_PEOPLE_ACROSS = 6
_SHARED_SETTINGS = ("Method", "A target is met within", "Whole servings")


def household_document(saved: Saved, household: Household, result: HouseholdPlan) -> Document:
    scenario, basket = result.pooled()
    caveat = "These diets cost more than the budget. " if result.is_over_budget else ""
    costs = {name: plan.cost for name, _, plan in result.members if plan.cost is not None}
    assumed = [*household_assumptions(saved), *report.remarks(result)]
    sections = [_obstacles(result)]
    if len(result.without_diet) < len(result.members):
        sections.append(
            Section(
                headlines.of_people(result.members),
                PeopleChart(result.members),
                caveat + LEGEND,
                topic="People against nutrients",
            )
        )
    sections += [
        Section(
            headlines.of_costs(costs, result.currency),
            Table.of(report.people_table(result)),
            caveat,
            media=("page", "deck"),
            topic="Each person's diet in brief",
        ),
        *_foods(result, caveat),
        *([cost_by_food(scenario, basket, basket.cost, "the household's")] if basket.cost else []),
        *household_sections(saved.scenario, household, [member.plan for member in result.members], caveat),
        *intervention_sections(saved),
        *_own_diets(result),
        headlines.assumptions(saved.scenario, _settings(saved)),
        headlines.notes(report.warnings(result)),
        Section(
            f"The diets rest on {words.counted(len(assumed), 'assumption')}",
            Points(assumed),
            topic="What was assumed",
            media=("page", "workbook"),
        ),
        *source_sections([saved]),
    ]
    return Document(
        title=title_of(saved),
        subtitle=f"{words.listing([member.name for member in result.members])} · {household.requirements.title}",
        finding=report.finding(result),
        sections=sections,
        figures=report.key_figures(result),
        remark=report.quality(result),
    )


def menu_rows(result: HouseholdPlan) -> list[dict[str, Cell]]:
    """Everyone's menu as one long table."""
    return [
        {"Person": name} | {str(key): cell for key, cell in row.items()}
        for name, scenario, plan in result.members
        for row in menu_table(scenario, plan).to_dict("records")
    ]


def obstacles(result: HouseholdPlan) -> list[str]:
    return [
        f"{name}: {reason}"
        for name, scenario, plan in result.without_diet
        for reason in (*plan.notes, *(bound_text(scenario, bound, 4) for bound in plan.conflicts))
    ]


def _obstacles(result: HouseholdPlan) -> Section:
    title = f"There is no diet for {words.listing([member.name for member in result.without_diet], 3)}"
    lead = "A person's limits here cannot all hold."
    return Section(title, Points(obstacles(result)), lead, topic="What stands in the way", required=True)


def _foods(result: HouseholdPlan, caveat: str) -> Iterator[Section]:
    title = headlines.of_menu(*result.pooled()) + (" for all" if len(result.members) > 1 else "")
    for start in range(0, len(result.members), _PEOPLE_ACROSS):
        table = Table.of(report.foods_table(result, slice(start, start + _PEOPLE_ACROSS)))
        yield Section(title, table, f"{caveat}In a day.", media=("page", "deck"), topic="What each person eats")
    yield Section("The menu", Table.of(menu_rows(result)), sheet="Menu", media=("workbook",))


def _own_diets(result: HouseholdPlan) -> Iterator[Section]:
    fed = [member for member in result.members if member.plan.found]
    for name, scenario, plan in fed:
        for topic, title, table in (
            ("the menu", headlines.of_menu(scenario, plan), menu_table(scenario, plan)),
            ("nutrients", headlines.of_ratios(scenario, plan), nutrient_table(scenario, plan)),
        ):
            yield Section(title, Table.of(table), "A day.", media=("page",), topic=f"{name}: {topic}")
    nutrients = ({"Person": name} | row for name, scenario, plan in fed for row in intakes(scenario, plan))
    yield Section("Nutrients", Table.of(nutrients), sheet="Nutrients", media=("workbook",))
    limits = (
        {"Person": name} | {str(key): cell for key, cell in row.items()}
        for name, scenario, plan in fed
        for row in limit_table(scenario, plan).to_dict("records")
    )
    yield Section("Other limits", Table.of(limits), sheet="Limits", media=("workbook",))


def _settings(saved: Saved) -> dict[str, str]:
    return starting_point(saved) | {k: v for k, v in settings(saved.scenario).items() if k in _SHARED_SETTINGS}
