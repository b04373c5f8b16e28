"""Changes to a finished week of courses: another dish, rounder portions, another order, and another week."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...domain.errors import InputError
from ...domain.plan import OnProgress, Plan, Progress
from ...domain.serving_rules import Dishes, Repeats
from ...domain.sharing import SharedMenus, is_servable
from ...domain.words import number
from ..effort import Effort
from ..rules import Ints
from .annealing import Annealing
from .arrays import Arrays, Week
from .lagrangian import Spot
from .planning import best_week
from .results import arranged
from .search import SHORTFALL_WEIGHT, Search
from .totals import Totals

_TRIED_FOR_EACH = 2  # dishes that are tried for each one asked for
_SWAPPING_STEPS, _ROUNDING_STEPS = 40, 400  # the most portions of a dish that are tried


class _Changes:
    def __init__(self, shared: SharedMenus, plan: Plan) -> None:
        self.shared, self.effort = shared, Effort(math.inf)
        self.arrays = arrays = Arrays(shared)
        self.week = arrays.week_of(plan.items)
        on_budget = shared.aim == "nutrition"
        self.totals = Totals(arrays, self.effort, SHORTFALL_WEIGHT if on_budget else 0.0)
        self.limits = arrays.limits if on_budget else arrays.reached(self.week)
        self.totals.solve(self.limits)

    def search(self, further: Sequence[Ints], most_steps: int) -> Search:
        """A search among the week's own options and these, for each place."""
        offered = [np.union1d(self.week.choice[:, s], more).astype(np.intp) for s, more in enumerate(further)]
        annealing = Annealing(self.arrays, offered, self.limits, self.effort, most_steps)
        return Search.priced_by(self.totals, annealing, self.effort)

    def kept(self) -> dict[Spot, list[int]]:
        return {(d, s): [int(option)] for (d, s), option in np.ndenumerate(self.week.choice)}

    def plan(self, week: Week) -> Plan:
        return arranged(self.shared, self.arrays.items(week), self.totals.bound(self.arrays.reached(week)))


def with_bound(shared: SharedMenus, plan: Plan) -> Plan:
    """A valid week, with the bound on all weeks that hold the floors which it holds."""
    changes = _Changes(shared, plan)
    return arranged(shared, plan.items, changes.totals.bound(changes.arrays.reached(changes.week)))


def other_dishes(
    shared: SharedMenus, plan: Plan, day: int, meal: int, course: str | None, count: int = 5
) -> list[Plan]:
    """Whole weeks with another dish at one place, best first. Without a `course`, that is the meal's first.

    Other dishes of the meal change only where a rule asks it, and other days' portions only where a limit does.
    """
    courses = [c.name for number, c in shared.schedule.places() if number == meal]
    if day not in shared.first.day_numbers or not courses or course not in (None, *courses):
        raise InputError(f"The plan has no {f'“{course}” at ' if course else ''}meal {meal} on day {day}.")
    changes = _Changes(shared, _fitting(shared, plan))
    arrays, week = changes.arrays, changes.week
    spot = d, s = day - 1, arrays.place_number[meal, course or courses[0]]
    if spot in arrays.pins or count < 1:
        return []
    beside = [t for name in courses if (t := arrays.place_number[meal, name]) != s and (d, t) not in arrays.pins]
    search = changes.search(
        [options if t in (s, *beside) else options[:0] for t, options in enumerate(arrays.at_place)], _SWAPPING_STEPS
    )
    found: list[tuple[tuple[float, float], Week] | None] = []
    for option in search.ranked(week, spot):
        if len(found) >= _TRIED_FOR_EACH * count:
            break
        if option in (week.choice[spot], arrays.empty[s]):
            continue
        start = Week(week.choice.copy(), week.units.copy())
        start.choice[spot], start.units[:, d, s] = option, arrays.least[:, option]
        if (freed := _in_the_way(arrays, start, d, beside)) is not None:
            search.annealing.restrict({at: o for at, o in changes.kept().items() if at not in freed} | {spot: [option]})
            found.append(search.mended(start, [(d, t) for t in range(len(arrays.places))]))
    ranked = sorted((pair for pair in found if pair), key=lambda pair: pair[0])
    plans = (changes.plan(mended) for _, mended in ranked)
    return [changed for changed in plans if changed.found][:count]


def _in_the_way(arrays: Arrays, week: Week, day: int, beside: list[int]) -> list[Spot] | None:
    """The places beside a new dish that must change for the rules to hold; None if that would not be enough."""
    served = np.zeros((len(arrays.place_of), arrays.days))
    served[week.choice, np.arange(arrays.days)[:, None]] = 1
    running = np.pad((arrays.weights @ served).cumsum(axis=1), ((0, 0), (1, 0)))
    freed: set[int] = set()
    for q in np.flatnonzero(np.abs(np.diff(running)).sum(axis=1) > arrays.most).tolist():
        _, weights, most, span = arrays.rules[q]
        if (running[q, span:] - running[q, :-span]).max() > most:
            helping = {int(arrays.place_of[o]) for o, weight in weights.items() if weight < 0}
            own = {t for t in beside if t in helping or weights.get(int(week.choice[day, t]), 0) > 0}
            if not own:
                return None
            freed |= own
    return [(day, t) for t in sorted(freed)]


def in_steps(shared: SharedMenus, plan: Plan, step_g: float) -> Plan:
    """The same dishes, with those that have no step of their own in whole steps. Failing that, the plan and a note."""
    plan, eaten = _fitting(shared, plan), {item.food for item in plan.items}
    if all(food.step_g for food in shared.first.foods if food.name in eaten):
        return plan
    diners = []
    for diner in shared.diners:
        foods = [f.replace(step_g=step_g) if f.name in eaten and not f.step_g else f for f in diner.scenario.foods]
        diners.append(diner.replace(scenario=diner.scenario.replace(foods=foods)))
    servable = {(d.name, food.name) for d in diners for food in d.scenario.foods if is_servable(food)}
    if all((item.person, item.food) in servable for item in plan.items):
        changes = _Changes(shared.replace(diners=diners), plan)
        arrays, week = changes.arrays, changes.week
        step, least, largest = (table[:, week.choice] for table in (arrays.step, arrays.least, arrays.largest))
        units = np.clip(np.rint(week.units / np.where(step > 0, step, 1.0)) * step, least, largest) * (week.units > 0)
        search = changes.search([options[:0] for options in arrays.at_place], _ROUNDING_STEPS)
        search.annealing.restrict(changes.kept())
        if mended := search.mended(Week(week.choice, units), search.annealing.spots):
            items = [replace(item, grams=round(item.grams or 0.0, 9)) for item in arrays.items(mended[1])]
            unrounded = _Changes(shared, plan)  # whose bound holds for portions of any size
            if (rounded := arranged(shared, items, unrounded.plan(unrounded.arrays.week_of(tuple(items))).bound)).found:
                return rounded
    note = f"Not rounded: no portions in steps of {number(step_g)} g were found that keep every limit."
    return replace(plan, notes=tuple(dict.fromkeys([*plan.notes, note])))


def unlike(shared: SharedMenus, seen: Sequence[Plan], on_progress: OnProgress | None = None) -> Plan:
    """A week in which, against each week seen, at least half the meals have a first dish that it did not serve.

    If there is none, the best week, with a note that says so. The bound is that of all weeks.
    """
    schedule, weeks = shared.schedule, [plan.items for plan in seen if plan.found]
    if not weeks:
        return best_week(shared, on_progress)
    firsts = {meal.courses[0].name for meal in schedule.meals}
    places = schedule.days * sum(course.name in firsts for _, course in schedule.places())
    pinned = Counter(pin.food for pin in schedule.pins if pin.course in firsts)
    rules = []
    for items in weeks:
        names = sorted({item.food for item in items if item.course in firsts})
        fixed = sum(pinned[name] for name in names)
        most, dishes = fixed + (places - fixed) // 2, Dishes(courses=sorted(firsts), names=names)
        rules.append(Repeats(name="Unlike an earlier week", dishes=dishes, most=most, days=schedule.days, each=False))

    def passed_on(progress: Progress) -> None:
        if on_progress and progress.plan:
            on_progress(Progress(progress.objective, None, replace(progress.plan, status="feasible", bound=None)))

    varied = shared.with_schedule(schedule.replace(repeats=[*schedule.repeats, *rules]))
    plan = best_week(varied, passed_on if on_progress else None)
    if not plan.found:
        best = best_week(shared)
        verdict = "There is no different plan" if plan.status == "infeasible" else "No different plan was found in time"
        return (
            replace(best, notes=(f"{verdict}: none has other dishes at half of its meals.", *best.notes))
            if best.found
            else best
        )
    changes = _Changes(shared, plan)
    return replace(changes.plan(changes.week), notes=plan.notes)


def _fitting(shared: SharedMenus, plan: Plan) -> Plan:
    if not (checked := arranged(shared, plan.items)).found:
        raise InputError(f"This plan does not fit the menus, so solve it again first. {checked.notes[0]}")
    return plan
