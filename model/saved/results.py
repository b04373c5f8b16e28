"""From a saved scenario to what is solved, what is shown, and what must be said beside it."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ..domain.plan import OnProgress, Plan
from ..domain.quality import plan_remarks, plan_warnings
from ..domain.scenario import Scenario
from ..domain.scoring import evaluate
from ..planner import person_notes, person_scenario
from ..solving import solve
from ..studies import STUDIES

if TYPE_CHECKING:
    from .format import Saved

_AS_GOOD = 1e-7


def run(saved: Saved, on_progress: OnProgress | None = None) -> Plan:
    """The result of a saved scenario."""
    return shown(saved, solve(saved.problem(), on_progress))


def problem(saved: Saved, person: int) -> Scenario:
    return person_scenario(saved.scenario, saved.household, person) if saved.household else saved.scenario


def shown(saved: Saved, best: Plan) -> Plan:
    if not saved.menu:
        return best
    plan = evaluate(saved.problem(), saved.menu_items())
    proven = best.status == "optimal" and (plan.objective or 0.0) <= (best.objective or 0.0) + _AS_GOOD
    return replace(plan, status="optimal" if proven else "feasible", bound=best.bound)


def notes(saved: Saved, plan: Plan) -> list[str]:
    scenario = saved.problem()
    warnings = plan_warnings(scenario, plan) if plan.found else []
    return [*plan.notes, *warnings, *study_warnings(saved, plan), *assumptions(saved), *plan_remarks(scenario, plan)]


def study_warnings(saved: Saved, plan: Plan) -> list[str]:
    """The study's sentences as one warning, if it has any."""
    study = STUDIES.get(saved.kind)
    text = " ".join(study.warnings(saved.scenario)) if study and plan.found else ""
    return [text] if text else []


def assumptions(saved: Saved) -> list[str]:
    return person_notes(saved.scenario, saved.household, saved.person) if saved.household else []
