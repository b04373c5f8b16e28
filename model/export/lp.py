"""The model in CPLEX LP format, for glpsol or any other solver."""

import textwrap
import unicodedata
from collections.abc import Iterator

from ..domain import words
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..engine.session import Session
from ..report.finding import finding
from .text import printable

_SLACK = 1e-9  # the file has 15 digits, so a level held exactly could be out of reach


def lp_file(scenario: Scenario, plan: Plan) -> bytes:
    session = Session(scenario)
    problem = session.problem
    if scenario.method == "lexicographic":
        levels = [session.scores[priority] for priority in scenario.priorities()]
        for column, value in zip(levels, plan.levels, strict=False):  # none is held if there is no plan
            problem.set_column_bounds(column, None, value + _SLACK * max(1.0, abs(value)))
        problem.set_objective(dict.fromkeys(levels, 1.0))
    names, legend = {}, []
    for p, (food, day, meal, _) in enumerate(session.portions):
        place = f"day{day} meal{meal} " if scenario.schedule else ""
        letters = unicodedata.normalize("NFKD", food.name).encode("ascii", "ignore").decode()
        for kind in ("amount", "used", "servings"):
            if (variable := getattr(session.model, kind, None)) is not None and p in variable:
                names[problem.column(variable[p])] = f"{kind} {place}{letters}"
        if not food.name.isascii() and not scenario.schedule:
            legend.append(f"The column ending in .{session.amounts[p] + 1} is {food.name}")
    lines = (line for text in (*_comments(scenario, plan), *legend) for line in textwrap.wrap(printable(text), 100))
    return ("".join(f"\\ {line}\n" for line in lines) + problem.lp_text(names)).encode()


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
