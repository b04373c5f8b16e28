"""Seeded menus of courses, with a checker and a HiGHS model that share no code with the product's."""

from collections import Counter, defaultdict
from itertools import product

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from model import Food, Meal, Scenario, Schedule, Target
from model.domain.schedule import Course
from model.domain.serving_rules import Dishes, Pairing, Repeats
from model.domain.sharing import Diner, SharedMenus

SLACK = 1e-6


def small_table(seed, days=3, dishes=4, people=1, steps=False, rules=True):
    """One meal: a main, a starch that some mains need and others refuse, and a side that may be skipped."""
    random, foods = np.random.default_rng(seed), []
    for course, number in product(("main", "starch", "side"), range(dishes)):
        values = random.uniform([90, 2, 0.3, 20], [220, 14, 3, 300]).tolist()
        foods.append(
            Food(
                name=f"{course} {number}",
                nutrients=dict(zip(("energy_kcal", "protein_g", "iron_mg", "sodium_mg"), values, strict=True)),
                price=random.uniform(0.2, 1),
                min_g=100,
                max_g=300,
                step_g=50 if steps else None,
                courses=[course],
                max_uses=2,
                tags=["whole" if number % 2 else "saucy"] if course == "main" else [],
            )
        )
    starch = Dishes(courses=["starch"])
    courses = [Course(name="main"), Course(name="starch", optional=rules), Course(name="side", eaters="willing")]
    schedule = Schedule(meals=[Meal(name="Dinner", courses=courses)], days=days, repeats_in_day=False)
    if rules:
        schedule = schedule.replace(
            pairings=[
                Pairing(name="Sauce needs a starch", when=Dishes(tags=["saucy"]), needs=starch),
                Pairing(name="No second starch", when=Dishes(tags=["whole"]), avoids=starch),
            ],
            repeats=[Repeats(name="Not two days running", dishes=Dishes(courses=["main"]), most=1, days=2)],
        )
    diners = []
    for person, size in enumerate((1.0, 0.7, 1.1)[:people]):
        targets = [
            Target(nutrient="energy_kcal", min=700 * size, max=850 * size),
            Target(nutrient="protein_g", min=28 * size),
            Target(nutrient="iron_mg", min=7 * size, per="week"),
            Target(nutrient="sodium_mg", max=950),
        ]
        scenario = Scenario(foods=foods, targets=targets, schedule=schedule, time_limit_s=10)
        diners.append(Diner(name=f"Person {person}" if people > 1 else None, scenario=scenario))
    return SharedMenus(diners=diners)


def matches(dishes, food, course):
    tags = set(food.tags)
    wanted = ((dishes.courses, {course}), (dishes.tags, tags), (dishes.names, {food.name}))
    return all(set(any_of) & own for any_of, own in wanted if any_of) and not tags & set(dishes.without)


def faults(shared, plan):
    """Everything that the plan breaks, from its grams alone."""
    schedule, found = shared.schedule, []
    foods, days = {food.name: food for food in shared.first.foods}, range(1, schedule.days + 1)
    served = {(item.day, item.meal, item.course, item.food) for item in plan.items}
    filled = Counter(place[:3] for place in served)
    for day, (meal, course) in product(days, schedule.places()):
        if filled[day, meal, course.name] not in ((0, 1) if course.optional else (1,)):
            found.append(f"place {day} {meal} {course.name}")
    for day, meal, course, name in served:
        food, uses = foods[name], [place for place in served if place[3] == name]
        if course not in food.courses or (food.max_uses is not None and len(uses) > food.max_uses):
            found.append(f"course or uses of {name}")
        if not schedule.repeats_in_day and sum(place[0] == day for place in uses) > 1:
            found.append(f"{name} twice")
        beside = [(foods[n], c) for d, m, c, n in served if (d, m) == (day, meal) and c != course]
        for rule in (rule for rule in schedule.pairings if matches(rule.when, food, course)):
            if rule.needs and not any(matches(rule.needs, *other) for other in beside):
                found.append(rule.name)
            if rule.avoids and any(matches(rule.avoids, *other) for other in beside):
                found.append(rule.name)
    for rule in schedule.repeats:
        counted = [(d, n) for d, _, c, n in served if matches(rule.dishes, foods[n], c)]
        for first in days:
            counts = Counter(n if rule.each else "" for d, n in counted if 0 <= d - first < rule.days)
            found += [rule.name for count in counts.values() if count > rule.most]
    found += ["pin" for pin in schedule.pins if (pin.day, pin.meal, pin.course, pin.food) not in served]
    cost = sum(foods[item.food].price * item.grams / 100 for item in plan.items)
    if abs(cost - plan.cost) > SLACK or (shared.budget and cost > shared.budget * len(days) + SLACK):
        found.append("cost")
    for day, meal, course, name in served:
        suited = sum(food.name == name and food.included for diner in shared.diners for food in diner.scenario.foods)
        if sum((i.day, i.meal, i.course) == (day, meal, course) for i in plan.items) < suited - 1:
            found.append(f"several skip {name} on day {day}")
    return found + [fault for diner in shared.diners for fault in _personal_faults(diner, plan, served)]


def _personal_faults(diner, plan, served):
    scenario = diner.scenario
    foods, own = {food.name: food for food in scenario.foods}, [i for i in plan.items if i.person == diner.name]
    eaters = {(meal, course.name): course.eaters for meal, course in scenario.schedule.places()}
    for day, meal, course, name in served - {(i.day, i.meal, i.course, i.food) for i in own}:
        if eaters[meal, course] == "everyone" or (eaters[meal, course] == "suited" and foods[name].included):
            yield f"{diner.name} skips {name} on day {day}"
    for item in own:
        food = foods[item.food]
        steps = item.grams / food.step_g if food.step_g else 0
        in_range = food.min_g - SLACK <= item.grams <= food.max_g + SLACK
        if not (food.included and in_range) or abs(steps - round(steps)) > SLACK:
            yield f"{diner.name}'s portion of {item.food}"
    held = {floor.nutrient: floor.held for floor in plan.lowered if floor.person == diner.name}
    for row in scenario.targets:
        daily = np.zeros(scenario.schedule.days)
        for item in own:
            daily[item.day - 1] += foods[item.food].nutrients.get(row.nutrient, 0) * item.grams / 100
        floor = held.get(row.nutrient, row.min) if row.may_yield else row.min
        if floor and (daily.mean() if row.per == "week" else daily.min()) < floor * (1 - SLACK):
            yield f"{diner.name}: too little {row.nutrient}"
        if row.max and (daily.mean() if row.per == "week" and not row.max_daily else daily.max()) > row.max * (
            1 + SLACK
        ):
            yield f"{diner.name}: too much {row.nutrient}"


class _Model:
    def __init__(self):
        self.columns, self.rows = [], []

    def column(self, high, cost=0.0, whole=True):
        self.columns.append((cost, high, whole))
        return len(self.columns) - 1

    def row(self, terms, low=-np.inf, high=np.inf):
        self.rows.append((list(terms), low, high))

    def solve(self, seconds):
        entries = [(value, i, j) for i, (terms, _, _) in enumerate(self.rows) for j, value in terms]
        values, rows, columns = zip(*entries, strict=True)
        matrix = sparse.csr_array((values, (rows, columns)), shape=(len(self.rows), len(self.columns)))
        cost, high, whole = zip(*self.columns, strict=True)
        limits = LinearConstraint(matrix, [row[1] for row in self.rows], [row[2] for row in self.rows])
        options = {"time_limit": seconds, "mip_rel_gap": 1e-7}
        return milp(cost, constraints=limits, bounds=Bounds(0, high), integrality=whole, options=options)


def highs(shared, seconds=20):
    """SciPy's result for the whole week in one model. Everyone is offered the same dishes, and nothing is pinned."""
    schedule, model = shared.schedule, _Model()
    days, foods = range(schedule.days), {food.name: food for food in shared.first.foods}
    places = {(meal, course.name): course for meal, course in schedule.places()}
    served = {
        (d, *place, f.name): model.column(1)
        for d in days
        for place in places
        for f in foods.values()
        if place[1] in f.courses
    }
    at, of_dish = defaultdict(list), defaultdict(list)
    for (day, meal, course, name), j in served.items():
        at[day, meal, course].append((foods[name], j))
        of_dish[name].append((day, j))
    for (_, *place), options in at.items():
        model.row([(j, 1) for _, j in options], 0 if places[tuple(place)].optional else 1, 1)
    for name, uses in of_dish.items():
        if foods[name].max_uses is not None:
            model.row([(j, 1) for _, j in uses], high=foods[name].max_uses)
        for day in days if len(uses) > len(days) and not schedule.repeats_in_day else ():
            model.row([(j, 1) for d, j in uses if d == day], high=1)
    _add_rules(model, schedule, served, foods)
    eaters = defaultdict(list)
    for diner in shared.diners:
        amounts = []
        for (day, meal, course, name), j in served.items():
            food, eats = foods[name], j
            if places[meal, course].eaters == "willing":
                eaters[j].append(eats := model.column(1))
                model.row([(eats, 1), (j, -1)], high=0)
            unit = food.step_g or 100
            amount = model.column(food.max_g / unit, food.price * unit / 100, whole=bool(food.step_g))
            model.row([(amount, unit), (eats, -food.min_g)], low=0)
            model.row([(amount, unit), (eats, -food.max_g)], high=0)
            amounts.append((day, amount, food, unit / 100))
        for row in diner.scenario.targets:
            for span in [days] if row.per == "week" else [[day] for day in days]:
                terms = [(j, f.nutrients[row.nutrient] * size / len(span)) for d, j, f, size in amounts if d in span]
                model.row(terms, row.min or -np.inf, row.max or np.inf)
    for j, some in eaters.items():
        model.row([(j, -max(1, len(some) - 1)), *((eats, 1) for eats in some)], low=0)
    return model.solve(seconds)


def _add_rules(model, schedule, served, foods):
    for rule in schedule.pairings:
        for one, j in served.items():
            if matches(rule.when, foods[one[3]], one[2]):
                beside = [(foods[o[3]], o[2], k) for o, k in served.items() if o[:2] == one[:2] and o[2] != one[2]]
                if rule.needs:
                    model.row([(j, -1), *((k, 1) for *other, k in beside if matches(rule.needs, *other))], low=0)
                for *other, k in beside:
                    if rule.avoids and matches(rule.avoids, *other):
                        model.row([(j, 1), (k, 1)], high=1)
    for rule, first in product(schedule.repeats, range(schedule.days)):
        counted = defaultdict(list)
        for (day, _, course, name), j in served.items():
            if 0 <= day - first < rule.days and matches(rule.dishes, foods[name], course):
                counted[name if rule.each else ""].append((j, 1))
        for terms in counted.values():
            model.row(terms, high=rule.most)
