"""The model in CPLEX LP format, for glpsol or any other solver."""

import textwrap
import unicodedata
from collections.abc import Iterator

from ..domain import words
from ..domain.food import Food
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..engine.session import Session
from ..report.finding import finding
from .text import printable

_SLACK = 1e-9  # the file has 15 digits, so a level held exactly could be out of reach


def lp_file(scenario: Scenario, plan: Plan) -> bytes:
    session = Session(scenario)
    aims = scenario.priorities() if scenario.method == "lexicographic" else list(session.scores)[:1]
    levels = [session.scores[aim] for aim in aims]
    reached = zip(levels, plan.levels, strict=False)  # none is held without priorities, or if there is no plan

    def name(food: Food, day: int, meal: int) -> str:
        letters = unicodedata.normalize("NFKD", food.name).encode("ascii", "ignore").decode()
        return f"day{day} meal{meal} {letters}" if scenario.schedule else letters

    with session.holding({column: (None, value + _SLACK * max(1.0, abs(value))) for column, value in reached}):
        model = session.lp_text(dict.fromkeys(levels, 1.0), name)
    legend = [
        f"The column ending in .{session.amount(food.name) + 1} is {food.name}"
        for food in scenario.usable_foods()
        if not food.name.isascii() and not scenario.schedule
    ]
    lines = (line for text in (*_comments(scenario, plan), *legend) for line in textwrap.wrap(printable(text), 100))
    return ("".join(f"\\ {line}\n" for line in lines) + model).encode()


def _comments(scenario: Scenario, plan: Plan) -> Iterator[str]:
    yield f"Platewise: {words.method_text(scenario)}. {finding(scenario, plan)}"
    yield "Solve it with: glpsol --lp FILE -o solution.txt"
    yield "An amount counts 100 g of a food, or servings where the food's values are given per serving."
    if plan.status == "optimal":
        yield f"The optimum is {plan.objective:z.10g}."
    elif plan.found:
        yield f"The plan scores {plan.objective:z.10g} and is not proven best, so the optimum may be lower."
    if scenario.method == "lexicographic" and plan.found:
        yield "The objective is the sum of the priority levels, each held at the plan's value by a bound on its score."
    elif scenario.uses_goals:
        yield "Several diets may share the optimum. Where there are prices, Platewise goes on to choose the cheapest."
    if len(scenario.day_numbers) > 1:
        yield "All days stand in one model, so glpsol may take very long. Set a limit with --tmlim SECONDS."
