"""What a plan may get wrong unseen: unknown values, values below a detection limit, and other forms of a vitamin.

A doubt is a warning only if it could take the plan across one of its limits.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from . import words
from .food import Food
from .limits import ROW_KINDS
from .nutrients import COST, FORMS, SMALLER_FORMS, describe
from .plan import Plan
from .ranges import nutrient_ranges
from .scenario import Scenario

Day = list[tuple[Food, float]]  # each food eaten, and its units
_SLIGHT = 0.02  # of a limit: less than the error of any food table
_SEPARATE = 3  # sentences of one kind; more are merged
_NAMED = 5  # foods in one sentence; the rest are counted
_FORMS_DIFFER_BY = 2.0  # at most, for RE against RAE; taken as the plausible bound for the other vitamins too


class Doubt(NamedTuple):
    text: str
    matters: bool


def doubts(scenario: Scenario, plan: Plan) -> list[Doubt]:
    foods = {food.name: food for food in scenario.foods}
    by_day: defaultdict[int | None, Day] = defaultdict(list)
    for item in plan.items:
        if item.units > 0 and item.food in foods:
            by_day[item.day].append((foods[item.food], item.units))
    days = list(by_day.values())
    if not days:
        return []
    ceilings = [_ceilings(scenario, day) for day in days]
    return [*_unknown(scenario, days, ceilings), *_below(days, ceilings), *_forms(scenario, days, ceilings)]


def _total(day: Day, key: str) -> float:
    return sum(units * (food.per_unit(key) or 0.0) for food, units in day)


def _ceilings(scenario: Scenario, day: Day) -> dict[str, float]:
    """For each nutrient of which more would be worse, the most that this day may hold."""
    found = [(target.nutrient, target.max) for target in scenario.targets if target.max is not None]
    band = 1 + (scenario.band_pct or 0) / 100
    found += [(goal.nutrient, goal.target * band) for goal in scenario.goals() if goal.penalise != "shortfall"]
    for bound in scenario.other_bounds():
        terms, limit = ROW_KINDS[bound.kind].row(scenario, bound)
        slack = limit - sum(weight * _total(day, key) for key, weight in terms.intakes.items())
        found += [
            (key, _total(day, key) + slack / weight)
            for key, weight in terms.intakes.items()
            if weight and (weight > 0) == (bound.side == "max")
        ]
    ceilings: dict[str, float] = {}
    for key, most in found:
        ceilings[key] = min(most, ceilings.get(key, math.inf))
    ceilings.pop(COST, None)
    return ceilings


def _crosses(total: float, extra: float, ceiling: float) -> bool:
    return extra > _SLIGHT * ceiling and total + extra > ceiling


def _plausible(scenario: Scenario, food: Food, key: str) -> float:
    """A high amount for one unit of a food whose value is unknown: by the catalogue, else by its own table."""
    if key in nutrient_ranges() and not food.weightless:
        return nutrient_ranges()[key].high * food.unit_g / 100
    alike = [other for other in scenario.foods if other.weightless == food.weightless and key in other.nutrients]
    return max((other.nutrients[key] / other.unit_g * food.unit_g for other in alike), default=math.inf)


def _unknown(scenario: Scenario, days: list[Day], ceilings: list[dict[str, float]]) -> Iterator[Doubt]:
    weights: defaultdict[str, float] = defaultdict(float)
    for food, units in (pair for day in days for pair in day):
        weights[food.name] += units * (100 if food.weightless else food.unit_g)
    shares, names, matters = {}, {}, {}
    for key in dict.fromkeys([*ceilings[0], scenario.minimised or COST]):
        lacking = [[(food, units) for food, units in day if key not in food.nutrients] for day in days]
        if key == COST or not any(lacking):
            continue
        names[key] = sorted(dict.fromkeys(f.name for day in lacking for f, _ in day), key=lambda name: -weights[name])
        shares[key] = sum(weights[name] for name in names[key]) / sum(weights.values())
        extras = [sum(units * _plausible(scenario, food, key) for food, units in day) for day in lacking]
        matters[key] = any(
            _crosses(_total(day, key), extra, _total(day, key) if key == scenario.minimised else most[key])
            for day, extra, most in zip(days, extras, ceilings, strict=True)
        )
    extents = {key: f"{share:.0%}" if share >= 0.01 else "under 1%" for key, share in shares.items()}
    serious = [key for key in shares if matters[key]]
    if len(serious) > _SEPARATE:
        each = ", ".join(f"{words.inline(key)} {extents[key]}" for key in sorted(serious, key=lambda k: -shares[k]))
        text = f"These may be over their ceilings unseen. The share of the diet by weight with no known value: {each}."
        yield Doubt(text, True)
    else:
        for key in serious:
            risk = "be over its ceiling" if key in ceilings[0] else "be higher than shown"
            where = f"{extents[key]} of the diet by weight has no known value ({words.listing(names[key], _NAMED)})"
            yield Doubt(f"{describe(key).label} may {risk}: {where}.", True)
    if slight := [words.inline(key) for key in shares if not matters[key]]:
        yield Doubt(f"Some foods have no value for {words.listing(slight)}, which is unlikely to matter here.", False)


def _below(days: list[Day], ceilings: list[dict[str, float]]) -> Iterator[Doubt]:
    for key in ceilings[0]:
        for day, most in zip(days, ceilings, strict=True):
            hidden = [(food, units) for food, units in day if key in food.below and not food.nutrients.get(key)]
            total, extra = _total(day, key), sum(units * food.below[key] for food, units in hidden)
            if extra and _crosses(total, extra, most[key]):
                names = words.listing(dict.fromkeys(food.name for food, _ in hidden), _NAMED)
                yield Doubt(
                    f"{describe(key).label} may be as high as {words.amount(total + extra, key)}, against a ceiling "
                    f"of {words.amount(most[key], key)}: a value below a detection limit counts as 0 ({names}).",
                    True,
                )
                break


def _forms(scenario: Scenario, days: list[Day], ceilings: list[dict[str, float]]) -> Iterator[Doubt]:
    for target in scenario.targets:
        key, form = target.nutrient, target.form
        if form is None:
            continue
        others = [[(f, units) for f, units in day if f.nutrients.get(key) and f.form_of(key) != form] for day in days]
        if not any(others):
            continue
        given = next(name for other, name in FORMS[key].items() if other != form)
        opening = f"{describe(key).label}: the target is in {FORMS[key][form]}, but foods give {given}"
        totals = [(_total(day, key), _total(other, key)) for day, other in zip(days, others, strict=True)]
        if form == SMALLER_FORMS[key]:
            floor = target.min or target.target or 0.0
            excesses = [(total, part * (1 - 1 / _FORMS_DIFFER_BY)) for total, part in totals]
            if any(excess > _SLIGHT * floor and total - excess < floor for total, excess in excesses) and floor:
                yield Doubt(f"{opening}, which count for more. The diet may fall short unseen.", True)
            else:
                yield Doubt(f"{opening}, which count for more, though not by enough to matter here.", False)
        elif target.max is not None and any(
            _crosses(total, part * (_FORMS_DIFFER_BY - 1), most[key])
            for (total, part), most in zip(totals, ceilings, strict=True)
        ):
            yield Doubt(f"{opening}. The diet holds more than is shown, and may be over its ceiling.", True)
        else:
            yield Doubt(f"{opening}, so the diet holds at least what is shown.", False)
