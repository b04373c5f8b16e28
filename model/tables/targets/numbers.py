"""The numbers in a targets table's cells, read with one decimal mark and reported at their own places."""

from dataclasses import replace

from ..files.cells import Cell
from ..files.messages import Problems
from ..grids.amounts import Amounts, Kind
from .entries import Entries, Entry
from .ranges import parse_cell


class Numbers:
    def __init__(self, table: Entries, decimal: str | None, problems: Problems) -> None:
        """`Amounts` reads grids, so the two ends of a range get a column each, under the cell's own heading."""
        grid = table.grid
        columns = [list(cells) for cells in grid.columns]
        header = list(grid.header)
        self._places: dict[tuple[int, str], int] = {}
        for entry in table.entries:
            for side, number in parse_cell(entry.cell).numbers.items():
                if (entry.column, side) not in self._places:
                    self._places[entry.column, side] = len(columns)
                    blank: list[Cell] = [""] * len(grid.numbers)
                    columns.append(blank)
                    header.append(grid.header[entry.column])
                columns[self._places[entry.column, side]][entry.position] = number
        numeric = [*self._places.values(), *(index for role, index in table.places.items() if role == "weight")]
        self.amounts = Amounts(replace(grid, header=tuple(header), columns=tuple(columns)), numeric, decimal, problems)

    def read(self, entry: Entry, side: str, kind: Kind, unit: str | None) -> float | None:
        return self.amounts.read_one(self._places[entry.column, side], entry.position, kind, unit)
