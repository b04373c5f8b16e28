"""What a food table says, before its values are taken: the stages that reading and previewing share."""

from typing import NamedTuple

from ..files.messages import Problems
from ..grids.grid import Grid, Source, read_grid, without_rows
from ..grids.layout import Layout
from .atwater import with_found_by_values
from .basis import Reading, check_basis, find_basis, sample_weights
from .columns import FOODS, assign_columns
from .fields import Field, with_role
from .headers import with_energy_unpaired, with_units_joined, with_whole_header
from .limits import split_limits
from .plausibility import with_checked_units, with_energy_units
from .rivals import settle_rivals
from .rows import current_rows, only_foods, with_names_filled
from .sample import Sample
from .shapes import by_food


class Interpreted(NamedTuple):
    grid: Grid  # one row a food
    fields: list[Field]
    reading: Reading
    limit_rows: Grid
    turned: bool  # the grid's rows are the file's columns


def food_grid(
    source: Source, name: str | None, layout: Layout, notes: list[str], problems: Problems
) -> tuple[Grid, bool]:
    """The table with one heading a column and one row a food; and whether it had to be turned."""
    grid = read_grid(source, name, layout, FOODS, problems)
    notes += grid.notes
    grid, turned = by_food(with_whole_header(grid, notes), notes, problems)
    return with_energy_unpaired(with_units_joined(grid), notes), turned


def interpret(source: Source, name: str | None, layout: Layout, notes: list[str], problems: Problems) -> Interpreted:
    grid, turned = food_grid(source, name, layout, notes, problems)
    fields = assign_columns(grid, layout, problems)
    trusted = with_role(fields, "weightless") is not None  # an export, whose values were accepted once already
    sample = Sample(grid, fields, layout.decimal)
    if not trusted:
        fields = with_found_by_values(fields, grid, sample, notes)
    fields = with_energy_units(fields, grid, sample, trusted, notes, problems)
    fields = settle_rivals(fields, grid, notes, problems)
    if names := with_role(fields, "food"):
        grid = with_names_filled(grid, fields, names.index, notes)
        grid, limit_rows = split_limits(grid, fields, names.index, notes)
        grid = current_rows(only_foods(grid, fields, names.index, notes), fields, names.index, notes, problems)
    else:
        limit_rows = without_rows(grid, set(range(len(grid.numbers))))
    sample = Sample(grid, fields, layout.decimal)
    reading, fields = find_basis(grid, fields, layout, sample, problems)
    if not trusted and reading.basis != "money":
        fields = with_checked_units(fields, grid, sample, sample_weights(reading, sample), notes, problems)
        check_basis(grid, fields, reading, sample, problems)
    return Interpreted(grid, fields, reading, limit_rows, turned)
