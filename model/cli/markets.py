"""The `markets` command. See docs/markets.md."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import get_args

import click

from ..domain import words
from ..export import export, formats_for
from ..markets import Assessment, MarketCosts, assess, survey_of
from ..markets.assessment import ONE_WOMAN
from ..markets.matching import matches_in_use
from ..markets.results import DIETS, MarketProgress, Point
from ..saved import Saved
from ..saved.surveys import saved_assessment
from ..standards import STANDARDS
from ..standards.absorption import Absorption
from ..tables import FoodTable, read_foods, read_people, read_prices
from ..tables.matches import matches_csv, read_matches
from .options import FILE, result_options
from .output import export_format, print_json, print_notes, write_file

_NEW_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.option("--prices", type=FILE, required=True, help="The price survey.")
@click.option("--market", "chosen_markets", multiple=True, metavar="NAME", help="Repeatable. Without it, all.")
@click.option("--month", "months", multiple=True, metavar="YYYY-MM", help="Repeatable. Without it, all.")
@click.option("--no-fill", is_flag=True, help="Take no price from another month or market.")
@click.option("--drop-spikes", is_flag=True, help="Leave out prices that look like a wrong unit.")
@click.option("--matches", type=FILE, help="Your corrections to the matches of commodities to foods.")
@click.option("--write-matches", type=_NEW_FILE, help="Write the matches in use as CSV, to correct and keep.")
@click.option("--foods", type=FILE, help="Your own composition table.")
@click.option("--people", type=FILE, help="The household's table of people. Without it, one woman of 30.")
@click.option("--standard", type=click.Choice(list(STANDARDS)), default=ONE_WOMAN.standard, show_default=True)
@click.option("--absorption", type=click.Choice(get_args(Absorption)), default=ONE_WOMAN.absorption, show_default=True)
@click.option("--time-limit", type=float, metavar="S", help="Seconds after which no further market or month is begun.")
@result_options
def markets(
    prices: Path,
    chosen_markets: tuple[str, ...],
    months: tuple[str, ...],
    no_fill: bool,
    drop_spikes: bool,
    matches: Path | None,
    write_matches: Path | None,
    foods: Path | None,
    people: Path | None,
    standard: str,
    absorption: Absorption,
    time_limit: float | None,
    save: Path | None,
    export_to: Path | None,
    as_json: bool,
) -> None:
    """Cost three diets in each market and month of a price survey."""
    table = read_foods(foods) if foods else FoodTable(())
    household, notes = ONE_WOMAN, list(table.notes)
    if people:
        listed = read_people(people)
        for problem in listed.left_out:
            click.echo(f"Warning: {people.name}: {problem}", err=True)
        household = household.replace(people=listed.people)
        notes += [*listed.left_out, *listed.notes]
    assessment = Assessment(
        survey=survey_of(read_prices(prices), prices.name),
        household=household.replace(standard=standard, absorption=absorption),
        markets=chosen_markets,
        months=months,
        matches=read_matches(matches) if matches else (),
        foods=table.foods,
        fill=not no_fill,
        drop_spikes=drop_spikes,
        time_limit_s=time_limit,
    )
    if write_matches:  # before solving, as a survey that matches nothing needs the table most
        write_file(write_matches, matches_csv(matches_in_use(assessment)))
    cost_and_report(saved_assessment(assessment), notes, as_json=as_json, save=save, export_to=export_to)


def cost_and_report(
    saved: Saved, notes: Sequence[str] = (), *, as_json: bool, save: Path | None, export_to: Path | None
) -> None:
    """Cost a Markets scenario, write the files asked for, print the result, and exit with its status."""
    format = export_format(export_to, formats_for(saved))
    if save:
        write_file(save, saved.to_json().encode())
    result = assess(saved.assessment(), _show_progress if sys.stderr.isatty() else None)
    result = replace(result, notes=(*result.notes, *notes))
    if export_to and format:
        write_file(export_to, export(saved, result, format))
    if as_json:
        print_json(result.to_dict())
    else:
        _print_costs(result)
    raise SystemExit(0 if result.found and result.is_complete else 1)


def _show_progress(progress: MarketProgress) -> None:
    click.echo(
        f"\r{progress.done:,} of {progress.total:,} markets and months", err=True, nl=progress.done == progress.total
    )


def _print_costs(result: MarketCosts) -> None:
    click.echo("Costs are for all the people, a day.\n")
    _print_points(result.points)
    for what_if in result.what_ifs:
        click.echo(f"\n{what_if.label}:")
        _print_points(what_if.points)
    print_notes(result.notes)


def _print_points(points: Sequence[Point]) -> None:
    rows = [["Market", "Month", *DIETS.values(), "Filled", "Lacking"], *map(_cells, points)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def _cells(point: Point) -> list[str]:
    costs = ["–" if (cost := point.cost(diet)) is None else words.money(cost, point.currency) for diet in DIETS]
    excess = (f"too much {words.inline(key)}" for key in point.excess_nutrients)
    lacking = [*point.missing_groups, *map(words.inline, point.short_nutrients), *excess]
    return [point.market, point.month, *costs, words.percent(point.filled_share), ", ".join(lacking)]
