"""A household's menus on the terminal, as JSON, and in files."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..domain import words
from ..export import export
from ..planner.menus import menu_record
from ..report.menus.reading import MenuReading
from ..saved import Saved, run
from .output import export_format, print_json, print_notes, write_file


def plan_and_report(
    saved: Saved, notes: Sequence[str] = (), *, as_json: bool, save: Path | None, export_to: Path | None
) -> None:
    """Plan, write the files asked for, print the week, and exit with its status."""
    format = export_format(export_to)
    if save:
        write_file(save, saved.to_json().encode())
    reading = MenuReading(saved.request(), plan := run(saved))
    if export_to and format:
        write_file(export_to, export(saved, plan, format))
    if as_json:
        print_json(menu_record(reading.request, plan) | {"notes": [*plan.notes, *notes, *reading.notes]})
    else:
        _print_week(reading, [*plan.notes, *notes, *reading.notes])
    raise SystemExit(0 if plan.found else 1)


def _print_week(reading: MenuReading, notes: list[str]) -> None:
    from ..report.finding import DISCLAIMER  # it imports pandas

    request, plan = reading.request, reading.plan
    if plan.found:
        gap = f" No week is more than {words.percent(plan.gap)} cheaper." if plan.gap and request.aim == "cost" else ""
        click.echo(f"{reading.money(plan.cost or 0.0)} for {words.counted(request.days, 'day')}.{gap}")
        _print_menus(reading)
        for person, left in reading.drinks.items():
            click.echo(f"\nLeft for {person} to drink, day by day: {', '.join(f'{ml:,}' for ml in left)} ml")
        click.echo("\nShopping")
        for line in reading.shopping:
            click.echo(f"  {line.aisle}: {line.food}, {line.amount}")
    else:
        click.echo(notes.pop(0))
    if plan.nearest:
        click.echo("\nTHE NEAREST WEEK, WHICH DOES NOT KEEP THE LIMITS")
        click.echo("\n".join(f"  - {note}" for note in plan.nearest.notes))
        _print_menus(reading)
    print_notes([*notes, DISCLAIMER])


def _print_menus(reading: MenuReading) -> None:
    for (day, meal), dishes in reading.served.items():
        click.echo(f"\nDay {day}, {reading.shared.schedule.meals[meal - 1].name.lower()}")
        for food, items in dishes.items():
            click.echo(f"  {food}: {', '.join(f'{i.person} {words.grams(i.grams or 0.0)}' for i in items)}")
