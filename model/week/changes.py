"""Changes to a finished plan: another recipe for one meal, and portions that a kitchen can weigh."""

import math
from collections import Counter
from dataclasses import replace

from ..domain.eaten import Item
from ..domain.errors import InputError
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import violations
from ..domain.sharing import SharedMenus
from ..domain.words import listing, number
from .days import DayMatrix, Days
from .effort import Effort
from .portions import Portions, judged, on_day
from .rules import Rules, as_shared, schedule_of


def alternatives(
    scenario: Scenario | SharedMenus, plan: Plan, day: int, meal: int, count: int = 5, course: str | None = None
) -> list[Plan]:
    """The best other recipes for one meal, best first, each as a whole plan with that day's portions solved again.

    A pinned meal has none. Where meals have courses, it is the dish of `course` that changes, or else the meal's first.
    """
    scenario = as_shared(scenario)
    if isinstance(scenario, SharedMenus):
        from .courses.changes import other_dishes  # imported late, as it loads Pyomo

        return other_dishes(scenario, plan, day, meal, course, count)
    schedule, days = schedule_of(scenario), _days(scenario, plan)
    if day not in scenario.day_numbers or meal not in scenario.meal_numbers:
        raise InputError(f"The plan has no meal {meal} on day {day}.")
    if count < 1 or any((pin.day, pin.meal) == (day, meal) for pin in schedule.pins):
        return []
    menu, uses = [item.food for item in days[day]], Counter(item.food for item in plan.items)
    swapped = [
        (*menu[: meal - 1], food.name, *menu[meal:])
        for food in scenario.usable_foods()
        if schedule.allows(food, meal)
        and food.name not in ([menu[meal - 1]] if schedule.repeats_in_day else menu)
        and ((most := schedule.uses_allowed(food)) is None or uses[food.name] < most)
    ]
    portions = Portions(scenario)
    swaps = map(portions.solve, swapped if scenario.method == "lexicographic" else _shortlist(scenario, swapped, count))
    best = sorted((swap for swap in swaps if swap.found), key=_rank)[:count]
    others = [item for item in plan.items if item.day != day]
    return [judged(scenario, others + on_day(swap.items, day), plan.bound) for swap in best]


def round_portions(scenario: Scenario | SharedMenus, plan: Plan, step_g: float = 5) -> Plan:
    """The plan with portions in whole steps. A day that then breaks a limit is left as it is, with a note."""
    if not 0.01 <= step_g < math.inf:
        raise InputError(f"Portions can be rounded to steps of 0.01 g or more, not {step_g:g} g.")
    if not plan.found:
        return plan
    scenario = as_shared(scenario)
    if isinstance(scenario, SharedMenus):
        from .courses.changes import in_steps

        return in_steps(scenario, plan, step_g)
    days, portions = _days(scenario, plan), Portions(scenario)
    rounded: dict[tuple[Item, ...], list[Item] | None] = {}
    items, left = [], []
    for day, served in days.items():
        if (key := tuple(on_day(served, 1))) not in rounded:
            rounded[key] = _rounded(portions, served, step_g)
        items += on_day(rounded[key] or served, day)
        left += [] if rounded[key] else [str(day)]
    notes = plan.notes
    if left:
        which = f"Day {left[0]} is" if len(left) == 1 else f"Days {listing(left, most=len(left))} are"
        note = f"{which} not rounded: no portions in steps of {number(step_g)} g were found that keep every limit."
        notes = tuple(dict.fromkeys([*notes, note]))
    return replace(judged(scenario, items, plan.bound), notes=notes)


def _shortlist(scenario: Scenario, menus: list[tuple[str, ...]], count: int) -> list[tuple[str, ...]]:
    """The menus with the lowest scores, and those that tie with the last of them, since cost then decides."""
    option, days = Rules(scenario).option, Days(DayMatrix(scenario), Effort(math.inf))
    scores = [days.cost(tuple(option[name, meal] for meal, name in enumerate(menu, 1))) for menu in menus]
    last = max(sorted(scores)[:count], default=0.0)
    return [menu for menu, score in zip(menus, scores, strict=True) if score < last + 1e-7 * max(1.0, abs(last))]


def _rounded(portions: Portions, served: list[Item], step_g: float) -> list[Item] | None:
    """The best of the portions next to the present ones; failing that, of those further and further away."""
    steps = [(item.grams or 0.0) / step_g for item in served]
    for further in (0, 2, 20):
        ranges = {
            meal: ((math.floor(at + 1e-6) - further) * step_g, (math.ceil(at - 1e-6) + further) * step_g)
            for meal, at in enumerate(steps, 1)
        }
        if (day := portions.solve_in_steps([item.food for item in served], step_g, ranges)).found:
            return [replace(item, grams=round(round((item.grams or 0.0) / step_g) * step_g, 9)) for item in day.items]
    return None


def _rank(plan: Plan) -> tuple[list[float], float]:
    return [round(level, 7) for level in plan.levels or (plan.objective or 0.0,)], plan.cost or 0.0


def _days(scenario: Scenario, plan: Plan) -> dict[int, list[Item]]:
    """Each day's items in the order of the meals."""
    schedule_of(scenario)
    names = {food.name for food in scenario.usable_foods()}
    known = all(item.food in names and item.day in scenario.day_numbers for item in plan.items)
    if broken := violations(scenario, plan.items) if known else ["It has other recipes or days."]:
        raise InputError(f"This plan does not fit the scenario, so solve it again first. {broken[0]}")
    items = sorted(plan.items, key=lambda item: item.meal or 0)
    return {day: [item for item in items if item.day == day] for day in scenario.day_numbers}
