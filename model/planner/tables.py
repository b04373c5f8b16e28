"""Reading the planner's small shipped tables."""

import csv
from collections.abc import Iterable, Mapping
from functools import cache

from ..domain.paths import DATA

FOLDER = DATA / "planner"
Row = Mapping[str, str]


@cache
def table(name: str) -> tuple[Row, ...]:
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def number(cell: str) -> float | None:
    return float(cell) if cell else None


def band(columns: Iterable[str], who: str, age: float) -> str:
    """The column for an age. Columns are named by who and first year ("male 19"), youngest first."""
    bands = [column for column in columns if column.startswith(("child ", f"{who} "))]
    return [column for column in bands if int(column.split()[1]) <= age][-1]
