"""The least change that brings a diet within its limits."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import evaluate, score
from ..engine.conflicts import explained
from ..engine.session import Session
from ..engine.stages import optimise
from .variants import as_limits


@dataclass(frozen=True)
class Mended:
    plan: Plan  # its `objective` is the grams changed
    changes: Mapping[str, float]  # grams more (or, if negative, less) by food; largest first


def mend(scenario: Scenario, amounts: Mapping[str, float]) -> Mended:
    """The diet nearest to `amounts` (grams by food) that meets every limit and goal."""
    anchor = {item.food: item.units for item in score(scenario, amounts).items}
    session = Session(as_limits(scenario), anchor)
    found = explained(session, optimise(session))
    if not found.found:
        return Mended(found, {})
    units = {item.food: item.units for item in found.items}
    moves = {f.name: (units.get(f.name, 0.0) - anchor.get(f.name, 0.0)) * f.unit_g for f in scenario.foods}
    changes = {
        name: moves[name] for name in sorted(moves, key=lambda name: -abs(moves[name])) if abs(moves[name]) > 1e-4
    }
    moved = sum(map(abs, changes.values()))
    return Mended(replace(evaluate(scenario, found.items), status=found.status, objective=moved, levels=()), changes)
