"""Where, and on what scale, a goal's deviation is measured."""

import math
from typing import NamedTuple

from .scenario import Scenario
from .targets import Goal

TIE_BREAK = 0  # the number of the last aim, cost; the others go by their priority, from 1


class Checkpoint(NamedTuple):
    """A moment in the day at which the signed sum of these meals should equal `share` of each goal."""

    signs: dict[int, float]
    share: float


def checkpoints(scenario: Scenario) -> list[Checkpoint]:
    schedule = scenario.schedule
    if schedule is None or schedule.carry == "static":
        return [Checkpoint(dict.fromkeys(scenario.meal_numbers, 1.0), 1.0)]
    # e(t) = goal(t) - intake(t) ± e(t-1), unrolled.
    carried = 1.0 if schedule.carry == "running" else -1.0
    points = []
    for now in scenario.meal_numbers:
        signs = {meal: carried ** (now - meal) for meal in range(1, now + 1)}
        share = sum(sign * schedule.meals[meal - 1].share_pct / 100 for meal, sign in signs.items())
        points.append(Checkpoint(signs, share))
    return points


def goal_scale(scenario: Scenario, goal: Goal) -> float:
    """The amount of a nutrient that counts as a deviation of 1."""
    if scenario.normalise == "percent":
        return goal.target
    if scenario.normalise == "raw":
        return 1.0
    return math.hypot(*(food.per_unit(goal.nutrient) or 0.0 for food in scenario.usable_foods())) or 1.0


def penalty(goal: Goal, shortfall: float) -> float:
    """A goal's weighted miss, given its normalised shortfall (negative for an excess)."""
    counted = {"both": abs(shortfall), "shortfall": shortfall, "excess": -shortfall}[goal.penalise]
    return goal.weight * max(counted, 0.0)


def allowance(scenario: Scenario, priority: int) -> float:
    """How far a priority level may rise above its best: its tolerance, as a percent of its own targets."""
    percent = scenario.tolerances_pct.get(priority, 0.0) if scenario.method == "lexicographic" else 0.0
    if not percent:
        return 0.0
    level = [goal for goal in scenario.goals() if goal.priority == priority]
    return percent / 100 * sum(goal.weight * goal.target / goal_scale(scenario, goal) for goal in level)
