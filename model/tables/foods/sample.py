"""A few hundred rows from all over a table, as evidence of what its values are."""

from dataclasses import replace

from ..files.cells import Row
from ..files.messages import Problems
from ..grids.amounts import Amounts
from ..grids.grid import Grid
from .fields import Field, Values, with_role

_MOST_ROWS = 300


class Sample:
    def __init__(self, grid: Grid, fields: list[Field], decimal: str | None) -> None:
        step = len(grid.numbers) // _MOST_ROWS + 1
        self._grid = replace(grid, columns=tuple(cells[::step] for cells in grid.columns), numbers=grid.numbers[::step])
        self._amounts = Amounts(self._grid, [f.index for f in fields if f.is_amount], decimal, Problems())
        self.count = len(self._grid.numbers)

    def cells(self, field: Field) -> Row:
        return self._grid.columns[field.index]

    def values(self, field: Field) -> Values:
        """In the column's own unit."""
        return self._amounts.read(field.index, "nutrient", field.unit, field.heading.scale)

    def nutrient(self, fields: list[Field], key: str) -> Values:
        """In the nutrient's usual unit; all unknown if there is no such column."""
        field = with_role(fields, key)
        if not field or field.key_and_factor[0] != key:
            return [None] * self.count
        factor = field.key_and_factor[1]
        return [value and value * factor for value in self.values(field)]
