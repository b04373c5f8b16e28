"""What differs between the inputs of several scenarios."""

from collections.abc import Sequence

from ..domain import words
from ..domain.food import Food
from ..domain.limits import bound_amount, bound_subject
from ..domain.scenario import Scenario
from ..domain.targets import Target

ABSENT = "–"
_PENALISED = {"both": "Shortfall and excess", "shortfall": "Shortfall only", "excess": "Excess only"}
_CARRY = {"static": "Day's total", "running": "Carried over", "printed": "Carried over, sign as printed"}


def differences(scenarios: Sequence[Scenario]) -> dict[str, list[str]]:
    """Each input that is not the same in all, in words, with its value in each scenario."""
    shared = set.intersection(*({food.name for food in scenario.foods} for scenario in scenarios))
    described = [settings(scenario) | _foods(scenario, shared) for scenario in scenarios]
    names = dict.fromkeys(name for inputs in described for name in inputs)
    rows = {name: [inputs.get(name, ABSENT) for inputs in described] for name in names}
    return {name: values for name, values in rows.items() if len(set(values)) > 1}


def settings(scenario: Scenario) -> dict[str, str]:
    """A scenario's inputs in words, the foods' own data aside."""
    found = {"Method": words.method_text(scenario), "Foods on offer": f"{len(scenario.usable_foods()):,}"}
    if scenario.uses_goals:
        found["Misses measured in"] = words.NORMALISATION_NAMES[scenario.normalise]
    if scenario.method == "extended":
        found["Weight of the worst miss"] = words.percent(scenario.blend)
    if scenario.method == "lexicographic":
        found |= {f"Priority {level} may give up": f"{pct:g}%" for level, pct in scenario.tolerances_pct.items() if pct}
    if scenario.band_pct is not None:
        found["A target is met within"] = f"{scenario.band_pct:g}%"
    if scenario.body_weight_kg:
        found["Body weight"] = f"{scenario.body_weight_kg:g} kg"
    if scenario.whole_servings:
        found["Whole servings"] = "Yes"
    if schedule := scenario.schedule:
        found["Days"] = str(schedule.days)
        if schedule.has_courses:
            found |= {f"Courses: {m.name}": ", ".join(course.name for course in m.courses) for m in schedule.meals}
        else:
            found["Deviation"] = _CARRY[schedule.carry]
            found["Meal shares"] = ", ".join(f"{meal.share_pct:g}" for meal in schedule.meals) + "%"
        found["Most uses of a recipe"] = str(schedule.max_uses or "No limit")
        found["A recipe twice in a day"] = "Allowed" if schedule.repeats_in_day else "Not allowed"
        found |= {f"Pinned: day {p.day}, {schedule.meals[p.meal - 1].name.lower()}": p.food for p in schedule.pins}
    found |= {words.label(row.nutrient): _target(scenario, row) for row in scenario.targets}
    for bound in scenario.other_bounds():
        side = "least" if bound.side == "min" else "most"
        found[f"{bound_subject(bound)}, at {side}"] = bound_amount(scenario, bound, bound.value, 4)
    return found


def _target(scenario: Scenario, row: Target) -> str:
    amounts = {"aim at": row.target, "at least": row.min, "at most": row.max}
    parts = [f"{w} {words.amount(v, row.nutrient, scenario.currency, 4)}" for w, v in amounts.items() if v is not None]
    if row.target is not None and row.penalise != "both":
        parts.append(_PENALISED[row.penalise].lower())
    if scenario.uses_goals and row.weight != 1:
        parts.append(f"weight {row.weight:g}")
    if scenario.uses_goals and row.hard:
        parts.append("hard limit")
    if scenario.method == "lexicographic":
        parts.append(f"priority {row.priority}")
    return ", ".join(parts) or ABSENT


def _foods(scenario: Scenario, shared: set[str]) -> dict[str, str]:
    found = {}
    for food in scenario.foods:
        found[f"{food.name}: on offer"] = "Yes" if food.included else "No"
        if food.name in shared:
            found |= {f"{food.name}: {name}": value for name, value in _food(food, scenario.currency).items()}
    return found


def _food(food: Food, currency: str) -> dict[str, str]:
    grams = {"least": food.min_g, "most": food.max_g, "serving": food.serving_g}
    found = {name: f"{value:g} g" for name, value in grams.items() if value is not None}
    found["may be left out"] = "Yes" if food.optional else "No"
    if food.price is not None:
        found["price"] = f"{words.number(food.price, 6)} {currency}".rstrip()
    if food.max_uses is not None:
        found["most uses"] = str(food.max_uses)
    if food.group:
        found["group"] = food.group
    if food.meals:
        found["meals"] = " ".join(map(str, food.meals))
    return found | {words.inline(key): words.amount(value, key, digits=6) for key, value in food.nutrients.items()}
