"""The least change that brings a diet within its limits."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import product

from ..domain.eaten import Item
from ..domain.food import Food
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import evaluate, score
from ..engine.conflicts import explained
from ..engine.held_limits import Interval
from ..engine.session import Session, Solution
from ..engine.stages import optimise
from ..solving import attainable
from .variants import as_limits

_SMALLEST_G, _SMALLEST_SERVING = 5.0, 0.5
_ALWAYS_ENOUGH_G = 25.0
_PART_OF_A_MEASURE = 0.25
_NO_CHANGE = 1e-4


@dataclass(frozen=True)
class Mended:
    plan: Plan  # its `objective` is the grams changed
    changes: Mapping[str, float]  # grams more (or, if negative, less) by food; largest first


def mend(scenario: Scenario, amounts: Mapping[str, float], practical: bool = False) -> Mended:
    """The diet nearest to `amounts` (grams by food) that meets every limit and goal.

    With `practical`, no change is too small to make in a kitchen, and a food may stay below its least portion.
    """
    anchor = {item.food: item.units for item in score(scenario, amounts).items}
    scenario = attainable(_small_amounts_allowed(scenario, amounts) if practical else scenario)
    session = Session(as_limits(scenario), anchor)
    found = (_in_real_steps(session, anchor) if practical else None) or explained(session, optimise(session))
    if not found.found:
        return Mended(found, {})
    units = {item.food: item.units for item in found.items}
    moves = {f.name: (units.get(f.name, 0.0) - anchor.get(f.name, 0.0)) * f.unit_g for f in scenario.foods}
    changes = {
        name: moves[name] for name in sorted(moves, key=lambda name: -abs(moves[name])) if abs(moves[name]) > _NO_CHANGE
    }
    moved = sum(map(abs, changes.values()))
    return Mended(replace(evaluate(scenario, found.items), status=found.status, objective=moved, levels=()), changes)


def smallest_change(food: Food) -> float:
    """In grams, or servings: a quarter of the household measure, between a teaspoonful and 25 g."""
    if food.weightless:
        return _SMALLEST_SERVING
    return min(_ALWAYS_ENOUGH_G, max(_SMALLEST_G, _PART_OF_A_MEASURE * (food.portion_g or 2 * _ALWAYS_ENOUGH_G)))


def _small_amounts_allowed(scenario: Scenario, amounts: Mapping[str, float]) -> Scenario:
    def eased(food: Food) -> Food:
        eaten = amounts.get(food.name, 0.0)
        return food.replace(min_g=eaten) if food.optional and 0 < eaten < (food.min_g or 0.0) else food

    return scenario.replace(foods=list(map(eased, scenario.foods)))


def _in_real_steps(session: Session, anchor: Mapping[str, float]) -> Plan | None:
    """Make each tiny change none, or else large enough. One that can be neither is left out of the advice."""
    foods, aim = {food.name: food for food in session.scenario.usable_foods()}, {session.scores[1]: 1.0}

    def tiny() -> dict[str, float]:
        moves = {name: (values[session.amount(name)] - anchor.get(name, 0.0)) * f.unit_g for name, f in foods.items()}
        return {n: move for n, move in moves.items() if _NO_CHANGE < abs(move) < smallest_change(foods[n]) - _NO_CHANGE}

    def tried(held: Mapping[int, Interval], same_foods: bool) -> Solution | None:
        with session.holding(held), session.choices_fixed(values) if same_foods else nullcontext():
            return session.polished_solution() if session.minimise(aim, relaxed=same_foods).found else None

    if not session.minimise(aim).found:
        return None
    values, holds, settled = session.polished_solution(), dict[int, Interval](), set[str]()
    while name := min(tiny().keys() - settled, default=None):
        settled.add(name)
        ranges = _real_ranges(foods[name], anchor.get(name, 0.0), rising=tiny()[name] > 0)
        # With the same foods it is a linear problem, and a hundred times as quick.
        for same_foods, held in product((True, False), ranges):
            if trial := tried(holds | {session.amount(name): held}, same_foods):
                values, holds[session.amount(name)] = trial, held
                break
    left = tiny()
    kept = [Item.of(foods[name], anchor[name]) for name in left if name in anchor]
    return Plan("feasible", items=(*(item for item in session.items(values) if item.food not in left), *kept))


def _real_ranges(food: Food, now: float, *, rising: bool) -> list[tuple[float, float | None]]:
    """No change, then a real one in the same direction, in units and within the food's own amounts."""
    step = smallest_change(food) / food.unit_g
    least = 0.0 if food.optional else (food.min_g or 0.0) / food.unit_g
    most = None if food.max_g is None else food.max_g / food.unit_g
    ranges = [(now, now), (now + step, most) if rising else (least, now - step)]
    cut = [(max(low, least), high if most is None or high is None else min(high, most)) for low, high in ranges]
    return [(low, high) for low, high in cut if high is None or low <= high]
