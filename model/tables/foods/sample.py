"""A few hundred rows from all over a table, as evidence of what its values are."""

from dataclasses import replace
from typing import NamedTuple

from ...domain.nutrients import ENERGY
from ..files.cells import Row
from ..files.messages import Problems
from ..grids.amounts import Amounts
from ..grids.grid import Grid
from .fields import Field, Values, with_role

_MOST_ROWS = 300
_SOLIDS = ("protein_g", "fat_g", "carbohydrate_g")
_RICHEST_KCAL_PER_G = 9.1


class Bulk(NamedTuple):
    """What a row's own values say about its weight."""

    least_g: float
    whole_g: float | None  # the sum of its parts, where water is among them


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

    def bulks(self, fields: list[Field]) -> list[Bulk]:
        columns = (self.nutrient(fields, key) for key in (ENERGY, "water_g", *_SOLIDS))
        bulks = []
        for energy, water, *solids in zip(*columns, strict=True):
            parts = sum(filter(None, [water, *solids]))
            bulks.append(Bulk(max(parts, (energy or 0) / _RICHEST_KCAL_PER_G), parts if water else None))
        return bulks
