"""Scoring and checking a week that several people share, by plain arithmetic and no solver."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from .eaten import Item
from .errors import InputError
from .limits import Bound
from .nutrients import COST
from .plan import Lowered, Plan
from .scoring import eaten_foods, evaluate, limit_violations, portion_violations
from .served import place_text, serving_violations
from .sharing import Diner, SharedMenus, fewest_eaters, is_servable, may_yield
from .words import money


def score_shared(shared: SharedMenus, items: Iterable[Item], lowered: Sequence[Lowered] = ()) -> Plan:
    """The status is "feasible" if the items keep every limit and rule, else "infeasible", with those broken in `notes`.

    Floors are taken as `lowered`. The objective of the aim "nutrition" is the sum of the squared shortfalls.
    """
    items = _in_order(shared, items)
    own = [(diner, [item for item in items if item.person == diner.name]) for diner in shared.diners]
    plans = [evaluate(diner.scenario, eaten) for diner, eaten in own]
    costs = [plan.cost for plan in plans]
    cost = None if None in costs else sum(filter(None, costs), 0.0)
    totals = [replace(t, person=d.name) for d, plan in zip(shared.diners, plans, strict=True) for t in plan.nutrients]
    plan = Plan("feasible", sum(p.objective or 0.0 for p in plans), cost=cost, items=items, nutrients=tuple(totals))
    if shared.aim == "nutrition":
        plan = replace(plan, objective=sum((1 - f.held / f.required) ** 2 for f in shortfalls(shared, plan)))
    broken = list(serving_violations(shared.schedule, eaten_foods(shared.first, items)))
    for diner, (_, eaten) in zip(shared.holding(lowered).diners, own, strict=True):
        named = f"{diner.name}: " if diner.name else ""
        broken += [named + text for text in _personal_violations(shared, diner, eaten, items)]
    broken += _for_too_few(shared, items)
    daily, currency = (cost or 0.0) / shared.schedule.days, shared.first.currency
    if shared.budget is not None and not Bound("nutrient", COST, "max", shared.budget).is_kept_by(daily):
        broken.append(f"It costs {money(daily, currency)} a day, over the budget of {money(shared.budget, currency)}.")
    return replace(plan, status="infeasible" if broken else "feasible", notes=tuple(broken), lowered=tuple(lowered))


def shortfalls(shared: SharedMenus, plan: Plan) -> list[Lowered]:
    """Each floor that may yield and that the plan misses, with what it reaches."""
    missed = []
    for diner in shared.diners:
        scenario = diner.scenario
        for bound in scenario.target_bounds():
            if may_yield(scenario, bound):
                days = [t.total for t in plan.nutrients if (t.person, t.nutrient) == (diner.name, bound.name)]
                reached = sum(days) / len(days) if scenario.is_weekly(bound) else min(days)
                if not bound.is_kept_by(reached):
                    missed.append(Lowered(bound.name, bound.value, reached, diner.name))
    return missed


def _in_order(shared: SharedMenus, items: Iterable[Item]) -> tuple[Item, ...]:
    people = {diner.name: number for number, diner in enumerate(shared.diners)}
    places = {(meal, course.name): number for number, (meal, course) in enumerate(shared.schedule.places())}
    dishes, listed = {food.name for food in shared.first.foods}, list(items)
    for item in listed:
        if item.food not in dishes:
            raise InputError(f"There is no dish called “{item.food:.80}”.")
        if item.person not in people:
            raise InputError(f"{item.food} is served to “{item.person}”, who is not at the table.")
        if item.day not in shared.first.day_numbers or (item.meal, item.course) not in places:
            raise InputError(f"{item.food}: the plan has no “{item.course}” at meal {item.meal} of day {item.day}.")
        if not 0 < item.units < float("inf"):
            raise InputError(f"{item.food}: a portion must be above zero.")
    return tuple(sorted(listed, key=lambda i: (i.day, places[i.meal or 0, i.course or ""], people[i.person])))


def _for_too_few(shared: SharedMenus, items: Sequence[Item]) -> Iterator[str]:
    willing = {(meal, course.name) for meal, course in shared.schedule.places() if course.eaters == "willing"}
    suited = Counter(food.name for d in shared.diners for food in d.scenario.usable_foods() if is_servable(food))
    eaters = Counter((i.day or 0, i.meal or 0, i.course or "", i.food) for i in items if (i.meal, i.course) in willing)
    for (day, meal, course, name), count in eaters.items():
        if count < fewest_eaters(suited[name]):
            place = place_text(shared.schedule, (day, meal, course))
            yield f"{place}: {name} is served to {count} of the {suited[name]} whom it suits. Only one may skip it."


def _personal_violations(shared: SharedMenus, diner: Diner, own: list[Item], every: Sequence[Item]) -> Iterator[str]:
    scenario, schedule = diner.scenario, shared.schedule
    eaten = eaten_foods(scenario, own)
    yield from limit_violations(scenario, eaten)
    yield from portion_violations(scenario, eaten)
    suited = {food.name for food in scenario.usable_foods() if is_servable(food)}
    eaters = {(meal, course.name): course.eaters for meal, course in schedule.places()}
    portions = Counter((item.day, item.meal, item.course) for item in own)
    for place, name in {(i.day or 0, i.meal or 0, i.course or ""): i.food for i in every}.items():
        must_eat = {"everyone": True, "suited": name in suited, "willing": False}[eaters[place[1:]]]
        if portions[place] > 1 or (must_eat and not portions[place]):
            yield f"{place_text(schedule, place)} has {portions[place]} portions of {name} instead of one."
