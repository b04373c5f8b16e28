"""The fair shares of a budget by HiGHS, on a matrix written here: grams of each food, then whether it is used."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

KCAL = {"protein_g": 4, "carbohydrate_g": 4}


def fair_shortfalls(scenarios, budget, aims=3, **options):
    """The worst shortfall of energy, the worst other, and their sum, in turn. Floors of groups are set aside."""
    foods = [(p, food) for p, scenario in enumerate(scenarios) for food in scenario.foods if food.included]
    floors = [(p, t) for p, scenario in enumerate(scenarios) for t in scenario.targets if t.min and not t.hard]
    n, width = len(foods), 2 * len(foods) + len(floors) + 2
    unit = np.eye(width)
    short, worst = unit[2 * n : -2], unit[-2:]
    rows = [LinearConstraint(np.pad([food.price / 100 for _, food in foods], (0, width - n)), ub=budget)]

    def of(person, value):
        return np.pad([float(value(food)) if p == person else 0 for p, food in foods], (0, width - n))

    def intake(person, key):
        return of(person, lambda food: food.nutrients.get(key, 0) / 100)

    for (p, target), missed in zip(floors, short, strict=True):
        rows.append(LinearConstraint(intake(p, target.nutrient) / target.min + missed, lb=1))
        rows.append(LinearConstraint(worst[int(target.nutrient != "energy_kcal")] - missed, lb=0))
    for p, scenario in enumerate(scenarios):
        energy = intake(p, "energy_kcal")
        for t in scenario.targets:
            rows.append(LinearConstraint(intake(p, t.nutrient), t.min if t.hard and t.min else 0, t.max or np.inf))
        for limit in scenario.limits:
            name = limit.name
            if limit.kind == "share":
                kcal = intake(p, name) * KCAL.get(name, 9)
                rows.append(LinearConstraint(kcal - (limit.min or 0) / 100 * energy, lb=0))
                rows.append(LinearConstraint(kcal - (limit.max or 1000) / 100 * energy, ub=0))
            elif limit.kind == "group-share":
                inside = of(p, lambda food, name=name: food.group == name)
                rows.append(LinearConstraint(energy * inside - limit.max / 100 * energy, ub=0))
            elif limit.kind == "weight":
                drinks = ("milk", "juice") if name == "solid food" else ()
                weighed = of(p, lambda food, drinks=drinks: not any(word in food.name for word in drinks))
                rows.append(LinearConstraint(weighed, ub=limit.max))
            else:
                rows.append(LinearConstraint(of(p, lambda food, name=name: food.group == name), ub=limit.max))
    for i, (_, food) in enumerate(foods):
        rows.append(LinearConstraint(unit[i] - (food.min_g or 0) * unit[n + i], lb=0))
        rows.append(LinearConstraint(unit[i] - food.max_g * unit[n + i], ub=0))
    low, high, whole = np.zeros(width), np.full(width, np.inf), np.zeros(width)
    high[n : 2 * n], whole[n : 2 * n] = 1, [bool(food.optional and food.min_g) for _, food in foods]
    low[n : 2 * n] = [not food.optional for _, food in foods]
    reached = []
    for aim in (*worst, short.sum(axis=0))[:aims]:
        reached.append(milp(aim, constraints=rows, integrality=whole, bounds=Bounds(low, high), options=options).fun)
        rows.append(LinearConstraint(aim, ub=reached[-1] + 1e-8))
    return reached
