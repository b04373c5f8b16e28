"""Diet planning by linear and goal programming: build a `Scenario`, `solve` it, read the `Plan`."""

from .domain.eaten import Item
from .domain.errors import InputError, SolverError
from .domain.food import Food
from .domain.limits import Bound, Limit
from .domain.plan import Plan, Progress, Total
from .domain.scenario import Scenario
from .domain.schedule import Meal, Pin, Schedule
from .domain.scoring import score
from .domain.targets import Target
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
