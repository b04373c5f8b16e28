"""Each paper's published figures beside those computed here."""

from collections.abc import Mapping

import pandas as pd

from ..domain import words
from ..domain.nutrients import COST, ENERGY
from ..domain.plan import Plan
from ..domain.scoring import score
from ..studies import india, load_study, student, toddler
from .ratios import ratios
from .tables import Results, labelled_rows

# The presets that each comparison needs solved.
PRESETS = {
    "toddler": ("weighted", "lexicographic"),
    "india": ("min-energy",),
    "dialysis": ("published-week", "printed-sign-day"),
    "student": ("least-cost-male", "least-cost-female", "goal-male"),
}
_TODDLER_METHODS = {"weighted": "Weighted", "lexicographic": "By priority"}


def toddler_table(computed: Results) -> pd.DataFrame:
    columns = {}
    for method, title in _TODDLER_METHODS.items():
        scenario, plan = computed[method]

        def column(cost: float | None, percents: Mapping[str, float]) -> dict[str, str]:
            return {"Cost": words.money(cost or 0, "IDR")} | {
                words.label(n): f"{p:.1f}%" for n, p in percents.items() if n != COST
            }

        columns[f"{title}: published"] = column(toddler.PUBLISHED[method][COST], toddler.PUBLISHED[method])
        for source, result in (
            ("its menu, scored", score(scenario, toddler.published_menu(method))),
            ("computed", plan),
        ):
            percents = {row.nutrient: 100 * (row.fraction or 0) for row in ratios(scenario, result)}
            columns[f"{title}: {source}"] = column(result.cost, percents)
    return labelled_rows(columns, " ")


def toddler_menus(computed: Results) -> Results:
    """Both published menus, scored, and the cheapest menu with no shortfall."""
    scenario = computed["weighted"][0]
    menus = {
        f"Published, {title.lower()}": score(scenario, toddler.published_menu(m))
        for m, title in _TODDLER_METHODS.items()
    }
    return {name: (scenario, plan) for name, plan in (menus | {"Computed": computed["weighted"][1]}).items()}


def toddler_text(computed: Results) -> str:
    cost, published = computed["weighted"][1].cost or 0.0, min(menu[COST] for menu in toddler.PUBLISHED.values())
    return (
        f"The cheapest menu with no shortfall costs {words.money(cost, 'IDR')}, which is "
        f"{100 * (1 - cost / published):.1f}% less than the cheaper of the two published menus."
    )


def india_table() -> pd.DataFrame:
    scenario, rows = load_study("india", "min-energy"), []
    for (model, kcal), basket in india.published_baskets().items():
        plan = score(scenario, basket)
        scored = ratios(scenario, plan)
        rows.append(
            {
                "Model": model,
                "Published energy (kcal)": kcal,
                "Scored energy (kcal)": round(plan.total(ENERGY)),
                "Off by": f"{round(100 * (plan.total(ENERGY) / kcal - 1)):+}%".replace("+0%", "0%"),
                "Foods": len(plan.items),
                "Protein (g)": round(plan.total("protein_g")),
                "Fat (g)": round(plan.total("fat_g")),
                "Implied targets within 10%": f"{sum(row.verdict == 'met' for row in scored)} of {len(scored)}",
            }
        )
    return pd.DataFrame(rows)


def india_text(computed: Results) -> str:
    least = words.amount(computed["min-energy"][1].objective or 0.0, ENERGY)
    return (
        f"The paper's least energy is {india.PUBLISHED_LEAST_ENERGY:,} kcal (published). On the implied targets "
        "it comes "
        f"to {least} here. Below, its {len(india.published_baskets())} baskets are scored on this page's food table."
    )


def dialysis_table(computed: Results) -> pd.DataFrame:
    (scenario, week), (_, printed) = computed["published-week"], computed["printed-sign-day"]
    rows = [row for day in scenario.day_numbers for row in ratios(scenario, week, day)]
    closing = max(abs((row.fraction or 0) - 1) for row in rows)
    days = {tuple(item.food for item in week.items if item.day == day) for day in scenario.day_numbers}
    energy = next(row.percent for row in ratios(scenario, printed) if row.nutrient == ENERGY)
    return _published_and_computed(
        {
            "Recipes": ("66, of which 34 are printed", str(len(scenario.foods))),
            "Largest miss at the end of a day": ("0", words.percent(closing)),
            "Summed miss after each meal, over the week": ("Not given", words.percent(week.objective or 0)),
            "Different days in the paper's model": (
                "No rule on variety",
                f"{len(days)} of {len(scenario.day_numbers)}",
            ),
            "Energy delivered with the sign as printed": ("Not given", f"{energy} of the goal"),
        }
    )


def student_table(computed: Results) -> pd.DataFrame:
    def plan(preset: str) -> Plan:
        return computed[preset][1]

    rows = {
        f"Least cost, {sex}": (words.money(cost, "MYR"), words.money(plan(f"least-cost-{sex}").cost or 0, "MYR"))
        for sex, cost in student.PUBLISHED_COST.items()
    }
    male = {row.nutrient: row for row in ratios(*computed["least-cost-male"])}
    for key, slack in student.PUBLISHED_MALE_SLACK.items():
        here = round(male[key].reference - male[key].total, 2)
        rows[f"Slack of {words.inline(key)}, male"] = (
            words.amount(slack, key, digits=6),
            words.amount(here, key, digits=6),
        )
    b1 = "vitamin_b1_mg"
    rows["Vitamin B1 in the goal programme, male"] = (
        words.amount(student.PUBLISHED_MALE_GOAL_B1, b1),
        f"{words.amount(plan('goal-male').total(b1), b1)}, short of {words.amount(male[b1].reference, b1)}",
    )
    return _published_and_computed(rows)


def _published_and_computed(rows: Mapping[str, tuple[str, str]]) -> pd.DataFrame:
    return pd.DataFrame([(name, *pair) for name, pair in rows.items()], columns=["Figure", "Published", "Computed"])
