"""What the kitchen has to make."""

from collections import defaultdict
from typing import NamedTuple

from ..domain.plan import Plan


class Batch(NamedTuple):
    """How often a recipe is served in a plan, and how many grams of it in all."""

    food: str
    times: int
    grams: float


def kitchen_list(plan: Plan) -> list[Batch]:
    """Each recipe with the times it is served and its total weight, the heaviest first."""
    portions: dict[str, dict[object, float]] = defaultdict(lambda: defaultdict(float))
    for item in plan.items:  # the portions of people who share a dish are one serving of it
        portions[item.food][item.day, item.meal, item.course] += item.grams or 0.0
    batches = (Batch(food, len(grams), sum(grams.values())) for food, grams in portions.items())
    return sorted(batches, key=lambda batch: (-round(batch.grams, 6), batch.food))
