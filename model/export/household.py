"""What a household spends, and what it buys in a week."""

from collections.abc import Sequence

from ..domain import words
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..planner import Household, Purchase, household_cost, shopping_list
from ..planner.household import COST_PERIODS, DAYS
from ..report.document import Cell, Section, Table


def household_sections(base: Scenario, household: Household, plans: Sequence[Plan], caveat: str = "") -> list[Section]:
    total, currency = household_cost(household, plans), base.currency

    def rounded(cost: float | None) -> float | None:
        return None if cost is None else round(cost, 0 if total.day >= 1000 else 2)

    def row(name: str, result: str, a_day: float | None) -> dict[str, Cell]:
        costs = {
            words.with_unit(f"Cost a {period}", currency): rounded(a_day and a_day * DAYS[period])
            for period in COST_PERIODS
        }
        return {"Person": name, "Result": result, **costs}

    people = [
        row(person.name, words.STATUS_NAMES[plan.status], plan.cost)
        for person, plan in zip(household.people, plans, strict=True)
    ]
    lead = ""
    if not total.missing:
        people.append(row("Whole household", "", total.day))
        day, month = (words.money(cost, currency) for cost in (total.day, total.month))
        lead = f"{caveat}The household's food costs {day} a day, or {month} a month"
        lead += f": {words.percent(total.income_share)} of its income. " if total.income_share else ". "
    if total.missing:
        lead += f"No cost is known for {words.listing(total.missing, most=5)}."
    purchases = [
        _purchase(p) | {words.with_unit("Cost", currency): rounded(p.cost)} for p in shopping_list(base.foods, plans)
    ]
    fed = words.listing([p.name for p, plan in zip(household.people, plans, strict=True) if plan.found], most=5)
    spent = "Not everyone's food has a known cost"
    if not total.missing:
        spent = f"The food costs {words.money(total.month, currency)} a month"
    bought = f"A week's shopping is {words.counted(len(purchases), 'food')}"
    if not total.missing:
        bought += f", for {words.money(total.day * DAYS['week'], currency)}"
    return [
        Section(spent, Table.of(people), lead.strip(), "Household", topic="The household's cost"),
        Section(
            bought, Table.of(purchases), f"{caveat}Seven days for {fed}.", "Shopping", topic="Shopping list for a week"
        ),
    ]


def _purchase(purchase: Purchase) -> dict[str, Cell]:
    def grams(amount: float | None) -> float | None:
        return None if amount is None else round(amount, 1 if amount < 10 else 0)

    return {
        "Food": purchase.food,
        "Group": purchase.group,
        "Buy (g)": grams(purchase.purchased_g),
        "Bought as": purchase.bought_as or None,
        "Eaten (g)": grams(purchase.eaten_g),
        "Servings": None if purchase.servings is None else round(purchase.servings, 1),
    }
