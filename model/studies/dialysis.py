"""A week of meals for a hemodialysis patient in Tunisia."""

from functools import partial
from typing import Literal

from ..domain.food import Food
from ..domain.nutrients import ENERGY
from ..domain.scenario import Scenario
from ..domain.schedule import Meal, Schedule
from ..domain.targets import Target
from .study import Foods, Preset, Study

EXTRA_CEILINGS = ("phosphorus_mg", "fluid_ml", "water_g")  # offered when the user's table has them
_BODY_KG = 70.0
_POTASSIUM_MG_PER_MMOL, _SODIUM_MG_PER_MMOL = 39.0983, 22.98977
_MEALS = {"Breakfast": 20, "Morning snack": 10, "Lunch": 30, "Afternoon snack": 10, "Dinner": 30}
_GOALS = (
    Target(nutrient=ENERGY, target=35 * _BODY_KG, per_kg=True),
    Target(nutrient="protein_g", target=1.2 * _BODY_KG, per_kg=True),
    Target(nutrient="potassium_mg", target=_POTASSIUM_MG_PER_MMOL * _BODY_KG, per_kg=True),
    Target(nutrient="sodium_mg", target=80 * _SODIUM_MG_PER_MMOL),
)


def one_day(carry: Literal["static", "running", "printed"], foods: Foods) -> Scenario:
    return _scenario(foods, _GOALS, _schedule().replace(carry=carry))


def published_week(foods: Foods) -> Scenario:
    closed = tuple(goal.replace(min=goal.target, max=goal.target) for goal in _GOALS)
    return _scenario(foods, closed, _schedule().replace(days=7))


def varied_week(foods: Foods) -> Scenario:
    near = [goal.replace(min=goal.scaled(0.95).target, max=goal.scaled(1.05).target) for goal in _GOALS[:2]]
    under = [goal.replace(max=goal.target, penalise="excess") for goal in _GOALS[2:]]
    schedule = _schedule().replace(days=7, repeats_in_day=False, max_uses=3)
    return _scenario(foods, (*near, *under), schedule)


def warning(scenario: Scenario) -> str:
    """What must be said beside every plan."""
    limited = {row.nutrient for row in scenario.targets if row.max is not None}
    missing = ["phosphorus"] * ("phosphorus_mg" not in limited) + ["fluid"] * limited.isdisjoint(EXTRA_CEILINGS[1:])
    text = f"This plan does not limit {' or '.join(missing)}, as a real dialysis diet must. " if missing else ""
    potassium = scenario.target_for("potassium_mg")
    if potassium and potassium.per_kg and (scenario.body_weight_kg or 0) > 1.1 * _BODY_KG:
        text += f"Potassium follows body weight: check {potassium.reference or 0:,.0f} mg against the prescription. "
    if any(food.nutrients.get(ENERGY, 0) > 9 * food.unit_g for food in scenario.foods):
        text += "Some recipes exceed 900 kcal per 100 g, so read 100 g as one listed portion."
    return text.strip()


def _schedule() -> Schedule:
    return Schedule(meals=tuple(Meal(name=name, share_pct=share) for name, share in _MEALS.items()))


def _scenario(foods: Foods, targets: tuple[Target, ...], schedule: Schedule) -> Scenario:
    recipes = tuple(_portioned(food) for food in foods)
    return Scenario(
        foods=recipes,
        targets=targets,
        method="weighted",
        schedule=schedule,
        body_weight_kg=_BODY_KG,
        band_pct=5,
    )


def _portioned(food: Food) -> Food:
    """One to two listed portions (100-200 g), where the table gives no amounts of its own."""
    if food.weightless:
        food = food.replace(weightless=False, serving_g=100.0)
    low = min(food.unit_g, food.max_g or food.unit_g) if food.min_g is None else food.min_g
    return food.replace(min_g=low, max_g=max(2 * food.unit_g, low) if food.max_g is None else food.max_g)


STUDY = Study(
    key="dialysis",
    title="Hemodialysis week",
    question="Which week of meals feeds a dialysis patient within potassium and sodium limits?",
    source="Jridi, Jerbi and Kamoun (2018), “Menu Planning with a Dynamic Goal Programming Approach”, "
    "doi 10.22367/mcdm.2018.13.04.",
    presets={
        "varied-week": Preset(
            "Varied, safe week",
            "Potassium and sodium stay under their goals, and no recipe returns too often.",
            varied_week,
        ),
        "published-week": Preset(
            "The paper's week",
            "Seven days that each close exactly on all four goals; no rule on variety.",
            published_week,
        ),
        "dynamic-day": Preset(
            "One day, dynamic",
            "Each meal has its goal, and a miss carries into the next.",
            partial(one_day, "running"),
        ),
        "static-day": Preset("One day, static", "Only the day's total counts.", partial(one_day, "static")),
        "printed-sign-day": Preset(
            "One day, sign as printed",
            "The paper's recursion as printed, in which a shortfall lowers the next meal's goal.",
            partial(one_day, "printed"),
        ),
    },
    caveats=(
        "The paper's values are “per 100 g”, yet four recipes exceed 900 kcal, which is more than pure fat. "
        "Read 100 g as one listed portion.",
        "The study's data has no phosphorus or fluid, and a real dialysis diet limits both. Bring a table "
        "that has them to add those ceilings.",
        "The paper prints 34 of its 66 recipes and names its week's recipes by number, so that week cannot be rebuilt.",
        "Its potassium and sodium columns say mmol but can only be mg: 1,953 mmol of potassium would be 76 g.",
        "It prints no goals for each meal. The meal shares are ours, and you can edit them.",
        "As printed, its recursion makes a shortfall lower the next meal's goal, and the day overfeeds. "
        "Carrying over needs the opposite sign, which is used here.",
        "Its model lets all seven days be the same, and aims at potassium and sodium instead of staying under them.",
        "The paper scales deviations by the Euclidean norm; the presets use percent of the daily goal.",
    ),
)
