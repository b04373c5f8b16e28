"""What food can hold: each nutrient's range over the catalogue, from a small table derived from it."""

from functools import cache
from typing import NamedTuple

from .shipped import rows


class Range(NamedTuple):
    """In 100 g, among the foods that hold any."""

    low: float  # 1 food in 200 has less
    median: float
    high: float  # 1 food in 50 has more
    most: float


@cache
def nutrient_ranges() -> dict[str, Range]:
    table = rows("vocabulary", "nutrient_ranges")
    return {row["nutrient"]: Range(*(float(row[name]) for name in Range._fields)) for row in table}
