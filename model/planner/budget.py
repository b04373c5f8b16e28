"""A budget that the household's diets pass: their least cost, and the best that the money buys."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ..analysis.variants import as_limits, priced_only
from ..domain import words
from ..domain.eaten import Item
from ..domain.errors import SolverError
from ..domain.limits import TOLERANCE, Limit
from ..domain.lowering import as_held
from ..domain.nutrients import COST, ENERGY
from ..domain.plan import Lowered, Status
from ..domain.scenario import Scenario
from ..domain.scoring import checked, evaluate
from ..engine.together import Shares, Together
from ..solving import solve
from .household import Household
from .needs import limit_key, standard_limits
from .outcome import HouseholdPlan, Member

Floors = dict[tuple[int, str], float]
_WAIVED = (
    "To make the money go furthest, the usual least amounts of food groups, the least variety and whole servings are "
    "set aside. Every ceiling and portion size holds, and so does any floor that is marked as always hard."
)


def needs_settling(result: HouseholdPlan) -> bool:
    """Whether everyone has a diet, but they are not known to be within the budget."""
    return result.budget is not None and not result.without_diet and (result.cost is None or result.is_over_budget)


def settled(result: HouseholdPlan, household: Household) -> HouseholdPlan:
    """The cheapest adequate diets, and if the household asks for it, the fair shares of a budget below their cost."""
    result = _cheapest(result)
    return shared(result, household) if result.is_over_budget and household.share_shortfall else result


def _cheapest(result: HouseholdPlan) -> HouseholdPlan:
    if (first := result.adequate[0].scenario).method != "least-cost":
        members = tuple(_solved(member, _at_least_cost(member.scenario)) for member in result.adequate)
        note = f"The budget does not cover the diets of the method “{words.method_text(first)}”: these cost least."
        result = replace(result, adequate=members, notes=(*result.notes, note))
    if result.is_over_budget and result.budget_bound.is_kept_by(result.pooled()[1].bound or 0.0):
        # The searches stopped early, and a cheaper set of diets may yet fit.
        members = tuple(_solved(member, member.scenario.replace(gap_pct=0)) for member in result.adequate)
        result = replace(result, adequate=members)
    return result


def _at_least_cost(scenario: Scenario) -> Scenario:
    """Goals become floors, which may yield as they could be missed before."""
    limits = as_limits(priced_only(scenario))
    rows = [row.replace(may_yield=not row.hard and row.nutrient != ENERGY) for row in limits.targets]
    return limits.replace(targets=rows if scenario.uses_goals else scenario.targets, method="least-cost")


def _solved(member: Member, scenario: Scenario) -> Member:
    plan = solve(scenario)
    earlier = [note for note in member.plan.notes if member.plan.lowered and note not in plan.notes]
    kept = replace(plan, lowered=plan.lowered or member.plan.lowered, notes=(*earlier, *plan.notes))
    return Member(member.name, as_held(scenario, plan.lowered), kept)


def shared(result: HouseholdPlan, household: Household) -> HouseholdPlan:
    """The diets within the budget that share the shortfall fairly: see `Together.share`.

    A shortfall is counted from the floor that the adequate diet held, so what no money can buy takes none of it.
    """
    scenarios, floors = sharing_problem(result, household)
    shares = Together(scenarios, result.budget, floors).share()
    if shares.status == "feasible" and shares.bound is not None and shares.bound < TOLERANCE:
        shares = _in_full(result, scenarios) or shares
    if not shares.diets:
        reason = (
            "the time limit passed" if shares.status == "time_limit" else "the limits that never give way cost more"
        )
        return replace(result, notes=(*result.notes, f"The budget could not be shared: {reason}."))
    members = tuple(
        _member(adequate, scenario, {key for place, key in floors if place == person}, diet, shares.status)
        for person, (adequate, scenario, diet) in enumerate(zip(result.adequate, scenarios, shares.diets, strict=True))
    )
    short = {key: max(0.0, 1 - members[key[0]].plan.total(key[1]) / floor) for key, floor in floors.items()}
    energy = max((by for (_, nutrient), by in short.items() if nutrient == ENERGY), default=0.0)
    worst = max((by for (_, nutrient), by in short.items() if nutrient != ENERGY), default=0.0)
    found = replace(
        result,
        shared=members,
        shortfalls=(energy, worst, sum(short.values())),
        shortfall_bound=None if shares.bound is None else min(worst, shares.bound),
        notes=(*result.notes, _WAIVED),
    )
    if found.is_over_budget:
        raise SolverError("The solver's diets cost more than the budget, so they are not shown.")
    return found


def _in_full(result: HouseholdPlan, scenarios: Sequence[Scenario]) -> Shares | None:
    """Where the plainer diets may meet every floor within the budget, each person's own search settles it."""
    plans = [solve(own.replace(targets=m.scenario.targets)) for own, m in zip(scenarios, result.adequate, strict=True)]
    fits = all(plan.found for plan in plans) and result.budget_bound.is_kept_by(sum(p.cost or 0.0 for p in plans))
    return Shares("optimal", tuple(plan.items for plan in plans), 0.0) if fits else None


def sharing_problem(result: HouseholdPlan, household: Household) -> tuple[list[Scenario], Floors]:
    """Each person's scenario without the floors that may be missed, and those floors."""
    scenarios: list[Scenario] = []
    floors: Floors = {}
    for person, (_, scenario, _) in enumerate(result.adequate):
        own = {row.nutrient: row.min for row in scenario.targets if row.min and not row.hard and row.nutrient != COST}
        floors |= {(person, nutrient): floor for nutrient, floor in own.items()}
        rows = [row.replace(min=None, target=None) if row.nutrient in own else row for row in scenario.targets]
        usual = {limit_key(row): row.min for row in standard_limits(household, person)}
        typed = {limit_key(row) for row in household.people[person].limits if row.min != usual.get(limit_key(row))}
        limits = [_without_usual_floor(limit, typed) for limit in scenario.limits]
        scenarios.append(scenario.replace(targets=rows, limits=limits, min_foods=0, whole_servings=False))
    return scenarios, floors


def _without_usual_floor(limit: Limit, typed: Collection[tuple[str, str]]) -> Limit:
    return limit if limit.rule.is_on_nutrients or limit_key(limit) in typed else limit.replace(min=None)


def _member(adequate: Member, solved: Scenario, soft: Collection[str], diet: Sequence[Item], status: Status) -> Member:
    """The person with each floor at what the shared diet reaches, checked by arithmetic."""
    asked, reached = solved.replace(targets=adequate.scenario.targets), evaluate(solved, diet)
    missed = [
        Lowered(bound.name, bound.value, reached.total(bound.name))
        for bound in asked.target_bounds()
        if bound.side == "min" and bound.name in soft and not bound.is_kept_by(reached.total(bound.name))
    ]
    held = as_held(asked, missed)
    earlier = {floor.nutrient: floor for floor in adequate.plan.lowered}
    lowered = earlier | {new.nutrient: earlier.get(new.nutrient, new)._replace(held=new.held) for new in missed}
    plan = replace(checked(held, diet), status=status, lowered=tuple(lowered.values()))
    if earlier:
        note = (
            f"Even without the budget, no diet of these foods has enough {words.listing(map(words.inline, earlier))}."
        )
        plan = replace(plan, notes=(note,))
    return Member(adequate.name, held, plan)
