"""Plans of several days, and what a dietitian does with one next. See docs/week.md."""

from .changes import alternatives, round_portions
from .courses.results import arranged
from .kitchen import Batch, kitchen_list
from .order import spread_repeats
from .planning import different_week, solve_shared, solve_week

__all__ = [
    "Batch",
    "alternatives",
    "arranged",
    "different_week",
    "kitchen_list",
    "round_portions",
    "solve_shared",
    "solve_week",
    "spread_repeats",
]
