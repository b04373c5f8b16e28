"""CSV that a spreadsheet opens as it is meant."""

import csv
import io
from collections.abc import Iterable, Sequence

from ..domain.limits import bound_text
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..markets import Assessment, MarketCosts
from ..markets.tidy import tidy_table
from ..planner import HouseholdPlan
from ..report import household
from ..report.document import Cell, Document, Table
from ..report.finding import finding
from ..report.tables import menu_table
from .household_result import menu_rows, obstacles
from .text import printable


def menu_csv(scenario: Scenario, plan: Plan) -> bytes:
    """The menu; where there is none, the finding and the limits in conflict."""
    if not plan.items:
        reasons = [finding(scenario, plan), *(bound_text(scenario, bound, 4) for bound in plan.conflicts)]
        return csv_file([["No menu"], *([reason] for reason in reasons)])
    table = Table.of(menu_table(scenario, plan))
    return csv_file([table.header, *table.rows])


def household_csv(result: HouseholdPlan) -> bytes:
    """Everyone's menu, a row for each person and food. Why anyone has none stands in a column of notes."""
    if result.is_over_budget or len(result.without_diet) == len(result.members):
        return csv_file([["No menu"], [household.finding(result)], *([reason] for reason in obstacles(result))])
    lacking: list[dict[str, Cell]] = [
        {"Person": m.name, "Note": finding(m.scenario, m.plan)} for m in result.without_diet
    ]
    table = Table.of(menu_rows(result) + lacking)
    return csv_file([table.header, *table.rows])


def markets_csv(asked: Assessment, result: MarketCosts) -> bytes:
    return csv_file(tidy_table(asked.survey, result))


def comparison_csv(document: Document) -> bytes:
    """The tables that have a column for each result, one under the other."""
    tables = [(s.sheet, s.content) for s in document.sections if isinstance(s.content, Table) and s.sheet != "Summary"]
    header = ["Part", "Item", *tables[0][1].header[1:]]
    return csv_file([header, *([part, *row] for part, table in tables for row in table.rows)])


def csv_file(rows: Iterable[Sequence[Cell]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows(map(_field, row) for row in rows)
    return output.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8


def _field(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:z.15g}"
    text = printable(cell)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
