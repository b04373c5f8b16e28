"""Changes to a saved scenario. With a household, targets and limits belong to the person shown."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..domain.food import Food
from ..domain.limits import Bound, Limit, kind_of
from ..domain.nutrients import COST
from ..domain.scenario import Scenario
from ..domain.targets import Target, changed_rows
from ..planner import person_limits, person_targets
from ..planner.needs import with_person_limits, with_person_targets
from .format import Saved


def with_scenario(saved: Saved, scenario: Scenario) -> Saved:
    """A changed scenario is solved afresh, so the user's own week goes."""
    return saved if scenario == saved.scenario else saved.replace(scenario=scenario, menu=())


def with_settings(saved: Saved, **changes: Any) -> Saved:
    return with_scenario(saved, saved.scenario.replace(**changes))


def with_schedule(saved: Saved, **changes: Any) -> Saved:
    schedule = saved.scenario.schedule
    return with_settings(saved, schedule=schedule.replace(**changes)) if schedule else saved


def with_household(saved: Saved, **changes: Any) -> Saved:
    if saved.household is None:
        return saved
    household = saved.household.replace(**changes)
    return saved.replace(household=household, person=min(saved.person, len(household.people) - 1))


def with_person(saved: Saved, **changes: Any) -> Saved:
    return saved.replace(household=saved.household.with_person(saved.person, **changes)) if saved.household else saved


def with_included(saved: Saved, included: Iterable[str]) -> Saved:
    """Only these foods are on offer; a pin on any other is dropped."""
    names, schedule = set(included), saved.scenario.schedule
    foods = [f if f.included == (f.name in names) else f.replace(included=not f.included) for f in saved.scenario.foods]
    if schedule:
        schedule = schedule.replace(pins=[pin for pin in schedule.pins if pin.food in names])
    return with_settings(saved, foods=foods, schedule=schedule)


def with_cap(saved: Saved, grams: float) -> Saved:
    """Foods that have no maximum get this one."""
    foods = saved.scenario.foods
    capped = [f if f.weightless or f.max_g is not None else f.replace(max_g=max(grams, f.min_g or 0)) for f in foods]
    return with_settings(saved, foods=capped)


def targets_of(saved: Saved) -> list[Target]:
    if saved.household is None:
        return list(saved.scenario.targets)
    own = [row for row in person_targets(saved.household, saved.person) if row.nutrient != COST]
    return own + [row for row in saved.scenario.targets if row.nutrient == COST]


def with_targets(saved: Saved, targets: Sequence[Target]) -> Saved:
    if saved.household is None:
        return with_settings(saved, targets=targets)
    # The budget belongs to the base, which everyone shares.
    budget, own = ([row for row in targets if (row.nutrient == COST) == shared] for shared in (True, False))
    saved = saved.replace(household=with_person_targets(saved.household, saved.person, own))
    return with_settings(saved, targets=[row for row in saved.scenario.targets if row.nutrient != COST] + budget)


def with_target(saved: Saved, nutrient: str, **changes: Any) -> Saved:
    """One row changed or added. A row left without an amount is removed."""
    rows = changed_rows(targets_of(saved), nutrient, **changes)
    return with_targets(saved, [row for row in rows if row.nutrient != nutrient or not row.is_blank])


def with_aim(saved: Saved, nutrient: str, amount: float | None) -> Saved:
    """A new aim takes the row's limits along, in proportion, as they were set around the old one."""
    row = next((row for row in targets_of(saved) if row.nutrient == nutrient), None)
    if row and row.target and amount and amount > 0:
        moved = row.scaled(amount / row.target)
        return with_target(saved, nutrient, target=amount, min=moved.min, max=moved.max)
    return with_target(saved, nutrient, target=amount)


def limits_of(saved: Saved) -> list[Limit]:
    return list(person_limits(saved.household, saved.person) if saved.household else saved.scenario.limits)


def with_limits(saved: Saved, limits: Sequence[Limit]) -> Saved:
    if saved.household is None:
        return with_settings(saved, limits=limits)
    return saved.replace(household=with_person_limits(saved.household, saved.person, limits))


def with_bounds(saved: Saved, bounds: Sequence[Bound]) -> Saved:
    """Apply new values of the limits of the scenario that is solved."""
    if saved.household is None:
        return with_scenario(saved, saved.scenario.with_bounds(bounds))
    for bound in bounds:
        asked = saved.scenario.model_copy(update={"targets": targets_of(saved), "limits": limits_of(saved)})
        changes = kind_of(bound).changes(asked, _unscaled(saved, bound))
        if "targets" in changes:
            saved = with_targets(saved, _requirements_kept(asked.targets, changes["targets"]))
        elif "limits" in changes:
            saved = with_limits(saved, changes["limits"])
        else:
            saved = with_settings(saved, **changes)
    return saved


def _requirements_kept(before: Iterable[Target], after: Iterable[Target]) -> list[Target]:
    """A lowered floor keeps the requirement as its aim, so that the gap stays in sight."""
    floors = {row.nutrient: row.min for row in before if row.target is None}
    return [
        row
        if floors.get(row.nutrient, row.min) == row.min
        else row.replace(target=floors[row.nutrient], penalise="shortfall")
        for row in after
    ]


def _unscaled(saved: Saved, bound: Bound) -> Bound:
    """A person's portions are the table's, scaled and rounded: find a table value that gives this one."""
    if bound.kind != "food":
        return bound

    def amount(foods: Iterable[Food]) -> float:
        return next(getattr(food, f"{bound.side}_g") or 0.0 for food in foods if food.name == bound.name)

    scaled, sign = amount(saved.problem().foods), 1 if bound.side == "max" else -1
    value = bound.value * (amount(saved.scenario.foods) / scaled if scaled else 1.0)
    for step in range(50):
        trial = bound._replace(value=round(value * (1 + sign * 0.02 * step), 1))
        reached = amount(with_scenario(saved, saved.scenario.with_bounds([trial])).problem().foods)
        if sign * (reached - bound.value) >= 0:
            break
    return trial
