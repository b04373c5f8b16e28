"""Diet planning by linear and goal programming: build a `Scenario`, `solve` it, read the `Plan`."""

from .domain.errors import InputError, SolverError
from .domain.food import Food
from .domain.plan import Item, Plan, Progress, Total
from .domain.scenario import Scenario
from .domain.schedule import Meal, Pin, Schedule
from .domain.scoring import score
from .domain.targets import Bound, Limit, Target
from .solving import solve

__all__ = [
    "Bound",
    "Food",
    "InputError",
    "Item",
    "Limit",
    "Meal",
    "Pin",
    "Plan",
    "Progress",
    "Scenario",
    "Schedule",
    "SolverError",
    "Target",
    "Total",
    "score",
    "solve",
]
