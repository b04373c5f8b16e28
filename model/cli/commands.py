"""The commands and their options."""

import io
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

import click

from ..domain.errors import InputError, SolverError
from ..domain.quality import food_warnings
from ..domain.scenario import Method, Normalisation, Scenario
from ..domain.shipped import ROOT
from ..export.opening import open_saved
from ..saved.format import LARGEST_FILE, Saved
from ..studies import STUDIES
from ..tables import FoodTable, Layout, join_prices, read_foods, read_prices, read_targets
from .output import print_foods, print_json, solve_and_report

Command = Callable[..., None]
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_NEW_FILE = click.Path(dir_okay=False, path_type=Path)
_json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table.")
_time_option = click.option("--time-limit", type=float, metavar="S", help="Seconds before the search stops [30].")


def _result_options(command: Command) -> Command:
    save = click.option("--save", type=_NEW_FILE, help="Write a scenario file.")
    export = click.option("--export", "export_to", type=_NEW_FILE, help="Write .html, .pptx, .xlsx, .csv or .lp.")
    return _json_option(save(export(command)))


def _reading_options(command: Command) -> Command:
    sheet = click.option("--sheet", help="The sheet that holds the foods.")
    encoding = click.option("--encoding", help="The food file's text encoding, such as cp1250.")
    decimal = click.option("--decimal", type=click.Choice([".", ","]), help="The tables' decimal mark.")
    return sheet(encoding(decimal(command)))


class _Group(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")  # a narrow code page must not fail on "≥"
        try:
            return super().invoke(ctx)
        except (InputError, SolverError) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, InputError) else 1)


@click.group(cls=_Group, invoke_without_command=True)
@click.pass_context
def main(ctx: click.Context) -> None:
    """Plan diets by linear and goal programming. A planning aid, not medical advice."""
    if ctx.invoked_subcommand is None:
        ctx.invoke(serve)


@main.command()
@click.option("--port", type=click.IntRange(1, 65535), default=8501, show_default=True)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other machines in.")
def serve(port: int, host: str) -> None:
    """Start the dashboard."""
    command = [sys.executable, "-P", str(ROOT / "app.py"), host, str(port)]
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that a signal to this process reaches the server
    raise SystemExit(subprocess.call(command))


@main.command(help=f"Solve a preset of a study: {', '.join(STUDIES)}.")
@click.argument("name", type=click.Choice(list(STUDIES)), metavar="NAME")
@click.option("--preset", help="The model to solve. Without it, the presets are listed.")
@click.option("--foods", type=_FILE, help="A food table in place of the study's.")
@click.option("--max-uses", type=int, help="The most times that a recipe is served.")
@click.option("--days", type=int, help="The number of days to plan.")
@_time_option
@_reading_options
@_result_options
def study(
    name: str,
    preset: str | None,
    foods: Path | None,
    max_uses: int | None,
    days: int | None,
    time_limit: float | None,
    as_json: bool,
    save: Path | None,
    export_to: Path | None,
    **reading: Any,
) -> None:
    if preset is None:
        if foods or save or export_to:
            raise InputError(f"Name a preset with --preset: {', '.join(STUDIES[name].presets)}.")
        _list_presets(name, as_json)
        return
    table = read_foods(foods, layout=Layout(**reading)) if foods else None
    scenario = STUDIES[name].scenario(preset, table.foods if table else None)
    if changes := _given(max_uses=max_uses, days=days):
        if scenario.schedule is None:
            raise InputError("--max-uses and --days are for presets in which each meal is a recipe.")
        scenario = scenario.replace(schedule=scenario.schedule.replace(**changes))
    scenario = scenario.replace(**_given(time_limit_s=time_limit, currency=table.currency or None if table else None))
    saved = Saved(kind=name, preset=preset, scenario=scenario)
    solve_and_report(saved, table.notes if table else (), as_json=as_json, save=save, export_to=export_to)


@main.command()
@click.option("--foods", type=_FILE, required=True, help="The food table.")
@click.option("--targets", type=_FILE, required=True, help="The table of targets.")
@click.option("--prices", type=_FILE, help="Prices in a file of their own, joined by code or name.")
@click.option("--method", type=click.Choice(get_args(Method)), default="least-cost", show_default=True)
@click.option("--normalise", type=click.Choice(get_args(Normalisation)), default="percent", show_default=True)
@click.option("--minimise", metavar="NUTRIENT", help="What least-nutrient minimises, such as energy_kcal.")
@click.option("--blend", type=float, help="For extended: 0 is weighted, 1 is minmax [0.5].")
@click.option("--min-foods", type=int, help="The least number of foods.")
@click.option("--whole-servings", is_flag=True, help="Allow only whole servings.")
@_time_option
@_reading_options
@_result_options
def solve(
    foods: Path,
    targets: Path,
    prices: Path | None,
    sheet: str | None,
    encoding: str | None,
    decimal: Any,
    time_limit: float | None,
    as_json: bool,
    save: Path | None,
    export_to: Path | None,
    **settings: Any,
) -> None:
    """Solve your own foods and targets."""
    table = read_foods(foods, layout=Layout(sheet=sheet, encoding=encoding, decimal=decimal))
    if prices:
        survey = read_prices(prices, layout=Layout(decimal=decimal))
        priced = join_prices(table.foods, survey)
        table = FoodTable(priced.foods, table.notes + survey.notes + priced.notes, survey.currency)
    asked = read_targets(targets, table, layout=Layout(decimal=decimal))
    if settings["minimise"] and settings["method"] != "least-nutrient":
        raise InputError("--minimise goes with --method least-nutrient.")
    scenario = Scenario(
        foods=table.foods,
        targets=asked.targets,
        limits=asked.limits,
        currency=table.currency,
        **_given(time_limit_s=time_limit, **settings),
    )
    solve_and_report(
        Saved(scenario=scenario), table.notes + asked.notes, as_json=as_json, save=save, export_to=export_to
    )


@main.command()
@click.argument("file", type=_FILE)
@_reading_options
@_json_option
def foods(file: Path, as_json: bool, **reading: Any) -> None:
    """Show a food table as it was read, and every assumption made."""
    table = read_foods(file, layout=Layout(**reading))
    table = replace(table, notes=(*table.notes, *food_warnings(table.foods)))
    if as_json:
        print_json(table.to_dict())
    else:
        print_foods(table)


@main.command()
@click.argument("file", type=_FILE)
@_result_options
def run(file: Path, **output: Any) -> None:
    """Solve a scenario file, or a workbook that Platewise exported."""
    with file.open("rb") as stream:
        solve_and_report(open_saved(stream.read(LARGEST_FILE + 1)), **output)


def _given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _list_presets(name: str, as_json: bool) -> None:
    presets = STUDIES[name].presets
    if as_json:
        print_json({"presets": [{"name": key, "title": p.title, "about": p.about} for key, p in presets.items()]})
        return
    for key, preset in presets.items():
        click.echo(f"{key:<25}{preset.title}. {preset.about}")
