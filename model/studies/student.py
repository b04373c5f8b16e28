"""The cheapest diet for a Malaysian student."""

from collections.abc import Mapping
from functools import partial

from ..domain import words
from ..domain.nutrients import COST, ENERGY
from ..domain.scenario import Scenario
from ..domain.shipped import rows
from ..domain.targets import Target
from ..report.document import Results
from ..report.ratios import ratios
from .study import Comparison, Foods, Preset, Published, Question, Study, dearer, published_and_computed, without

SEXES = ("male", "female")
BUDGET = 9.0
PUBLISHED_COST = {"male": 9.88, "female": 9.10}
PUBLISHED_MALE_SLACK = {ENERGY: 1192.48, "fat_g": 59.83, "calcium_mg": 928.19, "sodium_mg": 654.2}
PUBLISHED_MALE_GOAL_B1 = 1.37


def least_cost(sex: str, foods: Foods) -> Scenario:
    requirements: tuple[Mapping[str, str], ...] = rows("student", "requirements")
    targets = [Target(nutrient=row["nutrient"]).replace(**{row["bound"]: row[sex]}) for row in requirements]
    return Scenario(foods=tuple(foods), targets=tuple(targets), currency="MYR")


def goal_programme(sex: str, foods: Foods) -> Scenario:
    return _with_budget_goal(least_cost(sex, foods), BUDGET)


def full_energy(sex: str, foods: Foods) -> Scenario:
    return as_floor(least_cost(sex, foods), ENERGY)


def as_floor(scenario: Scenario, nutrient: str, floor: bool = True) -> Scenario:
    """The scenario with one of the paper's ceilings read as a floor, or as a ceiling again."""
    amount = target.reference if (target := scenario.target_for(nutrient)) else None
    return scenario.with_target(nutrient, min=amount if floor else None, max=None if floor else amount)


def paper_models(scenario: Scenario) -> dict[str, Scenario]:
    """The linear programme and the goal programme on a scenario's foods and limits."""
    linear = scenario.replace(method="least-cost", targets=[row for row in scenario.targets if row.nutrient != COST])
    budget = scenario.target_for(COST)
    goals = _with_budget_goal(linear, budget.reference if budget else BUDGET)
    return {
        "Least cost": linear,
        "Goal programme": goals,
        "Goal programme, in percent": goals.replace(normalise="percent"),
    }


def _with_budget_goal(scenario: Scenario, budget: float | None) -> Scenario:
    return scenario.with_target(COST, max=budget).replace(method="weighted", normalise="raw")


_MODELS = {
    "least-cost": (
        "Least cost",
        "The paper's linear programme: the cheapest basket within 15 limits.",
        least_cost,
    ),
    "goal": (
        "Goal programme",
        "The paper's goal programme: the 15 limits and an RM 9 budget may all give way.",
        goal_programme,
    ),
    "full-energy": ("Full energy", "Least cost, with energy as a floor instead of a ceiling.", full_energy),
}


def _against_the_paper(computed: Results) -> Comparison:
    figures = {
        f"Least cost, {sex}": (words.money(cost, "MYR"), words.money(computed[f"least-cost-{sex}"][1].cost or 0, "MYR"))
        for sex, cost in PUBLISHED_COST.items()
    }
    male = {row.nutrient: row for row in ratios(*computed["least-cost-male"])}
    for key, slack in PUBLISHED_MALE_SLACK.items():
        here = round(male[key].reference - male[key].total, 2)
        name = f"Slack of {words.inline(key)}, male"
        figures[name] = (words.amount(slack, key, digits=6), words.amount(here, key, digits=6))
    b1 = "vitamin_b1_mg"
    figures["Vitamin B1 in the goal programme, male"] = (
        words.amount(PUBLISHED_MALE_GOAL_B1, b1),
        f"{words.amount(computed['goal-male'][1].total(b1), b1)}, short of {words.amount(male[b1].reference, b1)}",
    )
    return [published_and_computed(figures)]


STUDY = Study(
    key="student",
    title="Student cost",
    question="What is the cheapest day's food for a student in Malaysia?",
    summary="The paper asked how cheaply a student can eat from ten foods within 15 nutrient limits. It found the "
    "least-cost basket by linear programming, then let the limits give way to an RM 9 budget.",
    questions=(
        Question("What if rice is 20% dearer?", dearer(20, "Rice")),
        Question("What if there is no chicken?", without("Chicken")),
        Question("What does a full day's energy cost?", partial(as_floor, nutrient=ENERGY)),
    ),
    source="Fauzi, Supardi, Alias and Shafii (2019), “Cost-Minimized Diets for UiTM Perlis Students Using Goal "
    "and Linear Programming”.",
    presets={
        f"{model}-{sex}": Preset(f"{title}, {sex}", about, partial(build, sex))
        for model, (title, about, build) in _MODELS.items()
        for sex in SEXES
    },
    published=Published(("least-cost-male", "least-cost-female", "goal-male"), _against_the_paper),
    example={"Least cost": "least-cost-male", "Goal programme": "goal-male", "Full energy": "full-energy-male"},
    caveats=(
        "The paper sets only a ceiling on energy, so its cheapest basket leaves a student hungry. "
        "The “Full energy” presets price a whole day's food.",
        "Calcium is only a ceiling too, and the basket has very little. Made a floor, it cannot be met from "
        "these ten foods without breaking other ceilings.",
        "The goal programme is cheaper only because it falls short of vitamin B1. The paper adds that "
        "shortfall where it should subtract it, and so reports every requirement as met.",
        "The goal programme adds up misses in their own units, so a milligram of vitamin B1 weighs as much as "
        "a ringgit. Measured in percent, it keeps the least-cost basket and overspends instead.",
        "The paper's formula penalises both sides of each goal, but its tables come out only with one side. "
        "One side is used here.",
        "Vitamins A and D are labelled µg, yet the values for egg and broccoli are USDA's in IU. The iron "
        "floor is far below usual intakes. The printed numbers are kept.",
    ),
)
