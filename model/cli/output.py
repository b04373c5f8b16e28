"""Results on the terminal, as JSON, and in files."""

import json
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..domain import words
from ..domain.errors import InputError
from ..domain.limits import bound_text
from ..domain.plan import Plan
from ..domain.quality import food_warnings
from ..domain.scenario import Scenario
from ..export import FORMATS, export
from ..planner import HouseholdPlan, household_cost
from ..saved import Saved, run
from ..saved.results import held, is_about_household, own_plan, run_household
from ..tables import FoodTable


def solve_and_report(
    saved: Saved, notes: Sequence[str] = (), *, as_json: bool, save: Path | None, export_to: Path | None
) -> None:
    """Solve, write the files asked for, print the result, and exit with its status."""
    format = export_format(export_to)
    if save:
        write_file(save, saved.to_json().encode())
    everyone = run_household(saved) if is_about_household(saved) and not saved.menu else None
    plan = own_plan(everyone, saved.person) if everyone else run(saved)
    scenario = held(saved, plan)
    if export_to and format:
        write_file(export_to, export(saved, everyone or plan, format))
    plan = replace(plan, notes=tuple(dict.fromkeys([*saved.notes(plan), *notes, *food_warnings(saved.scenario.foods)])))
    household = _household(saved, everyone, plan)
    if as_json:
        print_json(plan.to_dict() | ({"household": household} if household else {}))
    else:
        _print_plan(scenario, plan, household)
    raise SystemExit(0 if plan.found else 1)


def export_format(export_to: Path | None, formats: Collection[str] = FORMATS) -> str | None:
    format = export_to.suffix.lower().lstrip(".") if export_to else None
    if export_to and format not in formats:
        raise InputError(f"Cannot export to “{export_to.name}”: the name must end in .{', .'.join(formats)}.")
    return format


def print_json(value: Any) -> None:
    click.echo(json.dumps(value, indent=2))


def print_foods(table: FoodTable) -> None:
    import pandas as pd  # slow to import, and JSON does not need it

    def shown(value: Any) -> str:
        if isinstance(value, dict):
            return " ".join(f"{key}={shown(part)}" for key, part in value.items()) or "–"
        if isinstance(value, list):
            return " ".join(map(str, value))
        return f"{value:g}" if isinstance(value, float) else str(value)

    rows = [{key: "–" if v is None else shown(v) for key, v in row.items()} for row in table.to_dict()["foods"]]
    click.echo(pd.DataFrame(rows).to_string(index=False))
    print_notes(table.notes)


def _household(saved: Saved, everyone: HouseholdPlan | None, shown: Plan) -> dict[str, Any] | None:
    if saved.household is None or everyone is None:
        return None
    from ..report.household import finding  # it imports pandas

    plans = [member.plan for member in everyone.members]
    people = [
        {"name": name} | (shown if index == saved.person and not everyone.is_over_budget else plan).to_dict()
        for index, (name, _, plan) in enumerate(everyone.members)
    ]
    about = {"status": everyone.status, "budget": everyone.budget, "finding": finding(everyone)}
    return (
        vars(household_cost(saved.household, plans)) | {"people": people, "shown": people[saved.person]["name"]} | about
    )


def _print_plan(scenario: Scenario, plan: Plan, household: dict[str, Any] | None) -> None:
    from ..report import finding, tables  # these import pandas

    if household:
        click.echo(f"{household['finding']}\n\nThe diet of {household['shown']}:")
    click.echo(finding.finding(scenario, plan))
    if plan.found:
        objective = f"Objective: {words.number(plan.objective or 0, 7)}."
        levels = f" Levels: {'; '.join(words.number(level, 6) for level in plan.levels)}." if plan.levels else ""
        click.echo(f"{objective}{levels} {finding.quality(scenario, plan)}")
        for table in (tables.menu_table(scenario, plan), tables.nutrient_table(scenario, plan)):
            if not table.empty:
                click.echo("\n" + table.to_string(index=False, na_rep="–"))
    for bound in plan.conflicts:
        click.echo(f"  - {bound_text(scenario, bound)}")
    if plan.nearest:
        click.echo("\nTHE NEAREST WEEK, WHICH DOES NOT KEEP THE LIMITS")
        click.echo("\n".join(f"  - {note}" for note in plan.nearest.notes))
        click.echo("\n" + tables.menu_table(scenario, plan.nearest).to_string(index=False, na_rep="–"))
    if household:
        click.echo()
        for person in household["people"]:
            cost = (
                "no diet, or no known cost"
                if person["cost"] is None
                else words.money(person["cost"], scenario.currency)
            )
            click.echo(f"{person['name']}: {cost}")
        click.echo(f"Household: {words.money(household['day'], scenario.currency)} a day")
    print_notes([*plan.notes, finding.DISCLAIMER])


def print_notes(notes: Sequence[str]) -> None:
    click.echo("\n" + "\n".join(f"Note: {note}" for note in notes))


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write “{path}”: {error.strerror}.") from None
