"""Solving a household: each person alone, then together only if the budget makes them compete."""

from collections.abc import Mapping, Sequence

from ..domain.errors import InputError
from ..domain.lowering import as_held
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..solving import solve
from .budget import needs_settling, settled
from .household import Household
from .outcome import HouseholdPlan, Member
from .personal import person_scenario

Posed = Scenario | InputError  # a person's scenario, or why there is none


def solve_household(base: Scenario, household: Household, solved: Mapping[int, Plan] | None = None) -> HouseholdPlan:
    """A day's diet for each person. `solved` holds the plans that are at hand already, by the person's place."""
    posed, solved = posed_for(base, household), solved or {}
    plans = {i: solved.get(i) or solve(one) for i, one in enumerate(posed) if isinstance(one, Scenario)}
    result = gathered(base, household, posed, plans)
    return settled(result, household) if needs_settling(result) else result


def posed_for(base: Scenario, household: Household) -> list[Posed]:
    """One person whom the filters leave no food does not keep the others from theirs."""
    posed: list[Posed] = []
    for index in range(len(household.people)):
        try:
            posed.append(person_scenario(base, household, index))
        except InputError as error:
            posed.append(error)
    return posed


def gathered(base: Scenario, household: Household, posed: Sequence[Posed], plans: Mapping[int, Plan]) -> HouseholdPlan:
    members = (
        Member(person.name, as_held(one, plans[index].lowered), plans[index])
        if isinstance(one, Scenario)
        else Member(person.name, base, Plan("infeasible", notes=one.problems))
        for index, (person, one) in enumerate(zip(household.people, posed, strict=True))
    )
    return HouseholdPlan(tuple(members), household.budget)
