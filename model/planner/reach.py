"""How format 1 lowered five floors beforehand, whether or not a diet could meet them.

Only a household with `first_rules` is planned so, which keeps the results of saved files and links.
"""

import math
from collections.abc import Container, Sequence

from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.nutrients import describe
from ..domain.shipped import Row, rows
from ..domain.targets import Target


def within_reach(
    targets: Sequence[Target], kcal: float, foods: Sequence[Food], ranges: Sequence[Limit], exempt: Container[str]
) -> tuple[list[Target], list[str]]:
    rules = {row["nutrient"]: row for row in rows("planner", "reach") if row["nutrient"] not in exempt}
    kept, notes = [], []
    for target in targets:
        rule = rules.get(target.nutrient)
        floor = _reach(rule, kcal, foods, ranges) if rule else math.inf
        if rule is None or target.min is None or target.min <= floor or target.target or target.hard:
            kept.append(target)
            continue
        kept.append(target.replace(min=floor, target=target.min, penalise="shortfall"))
        _, label, unit = describe(target.nutrient)
        notes.append(
            f"{label}: the requirement is {target.min:g} {unit}, but the diet is held only to "
            f"{floor:g} {unit}, as more is hard to get from these foods in {kcal:,.0f} kcal. " + rule["advice"]
        )
    return kept, notes


def _reach(rule: Row, kcal: float, foods: Sequence[Food], ranges: Sequence[Limit]) -> float:
    reach = float(rule["per_1000_kcal"]) * kcal / 1000
    if rule["share_of_most"]:
        reach = min(reach, float(rule["share_of_most"]) * _most(rule["nutrient"], foods, ranges))
    return float(f"{reach:.2g}")


def _most(nutrient: str, foods: Sequence[Food], ranges: Sequence[Limit]) -> float:
    """The intake if every group were filled with its richest foods, whatever the energy."""
    room: dict[str | None, float] = {limit.name: limit.max for limit in ranges if limit.max is not None}
    sources = [(food.nutrients[nutrient] / food.unit_g, food) for food in foods if food.nutrients.get(nutrient)]
    total = 0.0
    for per_gram, food in sorted(sources, key=lambda source: -source[0]):
        grams = min(room.get(food.group, math.inf), math.inf if food.max_g is None else food.max_g)
        total += per_gram * grams
        if food.group in room:
            room[food.group] -= grams
    return total
