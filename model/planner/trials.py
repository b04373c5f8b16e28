"""A household's diets under each intervention, against the baseline."""

from collections.abc import Sequence
from typing import NamedTuple

from ..domain.scenario import Scenario
from ..solving import solve
from .household import Household
from .interventions import BASELINE, Intervention, income_with, trials_of, with_interventions
from .outcome import HouseholdPlan
from .planning import gathered, posed_for


class Trial(NamedTuple):
    label: str
    result: HouseholdPlan  # the adequate diets, with the budget set aside
    cash: float  # given to the household, a day


def household_trials(base: Scenario, household: Household, interventions: Sequence[Intervention]) -> list[Trial]:
    """The baseline first. Someone whom an intervention passes by is not solved again."""
    household = household.replace(budget=None)
    before = posed_for(base, household)
    usual = {index: solve(one) for index, one in enumerate(before) if isinstance(one, Scenario)}
    trials = [Trial(BASELINE, gathered(base, household, before, usual), 0.0)]
    for label, changes in trials_of(interventions):
        posed = [
            with_interventions(one, person.name, changes) if isinstance(one, Scenario) else one
            for person, one in zip(household.people, before, strict=True)
        ]
        changed = {i: solve(one) for i, one in enumerate(posed) if isinstance(one, Scenario) and one != before[i]}
        trials.append(Trial(label, gathered(base, household, posed, usual | changed), income_with(changes, 0.0)))
    return trials
