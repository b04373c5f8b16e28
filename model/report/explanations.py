"""The analyses as sentences in the user's units."""

from collections.abc import Sequence

from ..analysis.missed_goals import MissedGoal
from ..analysis.reach import Reach
from ..analysis.repairs import Relaxation
from ..analysis.shadow_prices import BindingLimit, EntryPrice, Sensitivity
from ..analysis.sweeps import PriceShock
from ..analysis.tradeoff import Rung, TradeOff
from ..domain import words
from ..domain.food import Food
from ..domain.limits import bound_amount, bound_text, kind_of
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.scoring import eaten_foods
from ..domain.targets import Target
from .finding import objective_name, objective_text
from .ratios import Ratio, Verdict, ratio


def relaxation_text(scenario: Scenario, relaxation: Relaxation) -> str:
    changes = [
        kind_of(old).easing(scenario, old, new) for old, new in zip(relaxation.before, relaxation.after, strict=True)
    ]
    text = words.listing(changes, most=4)
    return text[:1].upper() + text[1:]


def sensitivity_summary(result: Sensitivity) -> str:
    scenario = result.scenario
    if result.withheld:
        return result.withheld
    if not result.binding and scenario.schedule:
        portions = [
            f"{food.name} ({words.grams(grams)})"
            for food, item in eaten_foods(scenario, result.plan.items)
            if round(grams := item.units * food.unit_g, 3) in (food.min_g, food.max_g)
        ]
        at_limit = f" At their smallest or largest portion: {words.listing(portions)}." if portions else ""
        return f"No limit on the day's totals binds; the recipes and their portions shape this plan.{at_limit}"
    if not result.binding:
        return "No hard limit holds this plan back: relaxing any of them a little would change nothing."
    top = result.binding[0]
    count = len(result.binding)
    lead = (
        "One limit holds this plan in place,"
        if count == 1
        else f"{count} limits hold this plan in place. The dearest is"
    )
    saving = f"{objective_name(scenario).lower()} by {objective_text(scenario, top.saving)}"
    return f"{lead} “{bound_text(scenario, top.bound)}”: relaxing it by 1% lowers the {saving}."


def binding_row(scenario: Scenario, limit: BindingLimit) -> dict[str, str]:
    bound, price = limit.bound, limit.shadow_price
    step = kind_of(bound).step(scenario, bound.name)
    span = "–"
    if limit.holds_between:
        low, high = limit.holds_between
        start = bound_amount(scenario, bound, max(low or 0.0, 0.0))
        span = f"{start} and up" if high is None else f"{start} to {bound_amount(scenario, bound, high)}"
    return {
        "Limit": bound_text(scenario, bound),
        "Shadow price": f"{'+' if price > 0 else '−'}{objective_text(scenario, abs(price))} per {step} more",
        "Holds for a limit of": span,
        "1% easier saves": objective_text(scenario, limit.saving),
    }


def entry_row(scenario: Scenario, entry: EntryPrice) -> dict[str, str]:
    row = {"Food left out": entry.food, "Price now": words.money(entry.price, scenario.currency)}
    if entry.enters_below <= 1e-9:
        return row | {"Comes in below": "Not even if free", "Cut needed": "–"}
    cut = words.percent(1 - entry.enters_below / entry.price)
    return row | {"Comes in below": words.money(entry.enters_below, scenario.currency), "Cut needed": cut}


def missed_goal_text(scenario: Scenario, missed: MissedGoal) -> str:
    goal = missed.goal

    def amount(value: float) -> str:
        return words.amount(value, goal.nutrient, scenario.currency)

    text = f"{words.label(goal.nutrient)} comes to {amount(missed.total)} against a goal of {amount(goal.target)}. "
    rivals = words.listing([words.inline(nutrient) for nutrient in missed.rivals], most=3)
    if missed.reachable:
        return text + f"It could be met, but at the expense of {rivals or 'the balance between meals'}."
    limits = words.listing([f"“{bound_text(scenario, bound)}”" for bound in missed.limits], most=3)
    text += f"Even with no other goal, it gets no nearer than {amount(missed.best_alone)}"
    text += f", held by {limits}." if limits else " with these foods."
    return text + (f" Getting there would worsen {rivals}." if rivals else "")


def reach_ratio(scenario: Scenario, reach: Reach) -> Ratio:
    return ratio(scenario, scenario.target_for(reach.nutrient) or Target(nutrient=reach.nutrient), 0.0)


def reach_verdict(row: Ratio, reach: Reach) -> Verdict:
    if reach.highest is not None and row.verdict_of(reach.highest) == "under":
        return "under"
    return "over" if reach.lowest is not None and row.verdict_of(reach.lowest) == "over" else "met"


def problem_nutrients(scenario: Scenario, reaches: Sequence[Reach]) -> list[str]:
    """A sentence for each nutrient that cannot come within its accepted band."""
    sentences = []
    for reach in reaches:
        row = reach_ratio(scenario, reach)
        if (verdict := reach_verdict(row, reach)) == "met":
            continue
        nearest = (reach.highest if verdict == "under" else reach.lowest) or 0.0
        amount = words.amount(nearest, reach.nutrient)
        extent = f"{words.percent(nearest / row.reference)} of its target ({amount})" if row.reference else amount
        sources = words.listing([_source(food, reach.nutrient) for food in reach.sources]) or "none of these foods"
        if verdict == "under":
            sentences.append(f"{row.label} cannot rise above {extent}. Best sources: {sources}.")
        else:
            sentences.append(f"{row.label} cannot fall below {extent}. Richest in it: {sources}.")
    return sentences


def _source(food: Food, nutrient: str) -> str:
    value = food.nutrients[nutrient] * (1 if food.weightless else 100 / food.unit_g)
    basis = "a serving" if food.weightless else "in 100 g"
    return f"{food.name} ({words.amount(value, nutrient)} {basis}{'' if food.included else '; not on offer'})"


def sweep_text(scenario: Scenario, varied: str, values: Sequence[float], plans: Sequence[Plan]) -> str:
    found = [(value, plan) for value, plan in zip(values, plans, strict=True) if plan.found]
    if not found:
        return "No diet was found anywhere in this range."
    results = [objective_text(scenario, plan.objective or 0.0) for _, plan in found]
    course = f"stays at {results[0]}" if len(set(results)) == 1 else f"goes from {results[0]} to {results[-1]}"
    span = f"from {words.number(found[0][0])} to {words.number(found[-1][0])}"
    text = f"As the {words.lowered(varied)} goes {span}, the {objective_name(scenario).lower()} {course}."
    missing = len(plans) - len(found)
    return text + (f" At {missing} of the {len(plans)} values tried, no diet was found." if missing else "")


def shock_text(scenario: Scenario, cost: float, shock: PriceShock, percent: float) -> str:
    cheaper, dearer = (
        "no diet exists" if after is None else f"it costs {words.money(after, scenario.currency)}"
        for after in (shock.cheaper, shock.dearer)
    )
    return (
        f"The price of {shock.food} matters most. A day costs {words.money(cost, scenario.currency)} now; with that "
        f"price {percent:g}% higher {dearer}, and with it {percent:g}% lower {cheaper}. The diet is planned "
        "afresh each time."
    )


def trade_off_text(curve: TradeOff) -> str:
    currency, cheap, best = curve.scenario.currency, curve.plans[0], curve.plans[-1]
    price = words.money(best.cost or 0.0, currency)
    result = (
        f"leaves the diet {words.percent(best.objective)} from its targets" if best.objective else "meets every target"
    )
    if len(curve.plans) == 1:
        return f"There is nothing to trade: the cheapest diet allowed, at {price} a day, already {result}."
    start = f"At {words.money(cheap.cost, currency)} a day, the least allowed," if cheap.cost else "With nothing spent,"
    missed = words.percent(cheap.objective or 0.0)
    return f"Spending {price} {result}; more buys nothing. {start} the nutrients' misses add up to {missed}."


def ladder_text(rungs: Sequence[Rung]) -> str:
    parts = [
        f"{title.lower()}: {'no such diet' if plan.cost is None else words.money(plan.cost, scenario.currency)}"
        for title, scenario, plan in rungs
    ]
    text = f"The least that a day can cost, for {'; for '.join(parts)}."
    free, realistic = rungs[-2].plan.cost, rungs[-1].plan.cost
    if free and realistic and realistic > free * 1.0005:
        text += f" Realistic amounts add {words.percent(realistic / free - 1)}."
    elif free and realistic:
        unset = rungs[-1].scenario == rungs[-2].scenario
        text += " No limits on amounts are set, so the last two agree." if unset else " Realistic amounts add nothing."
    return text
