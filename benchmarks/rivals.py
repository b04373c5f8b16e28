"""A least-cost scenario of nutrient limits and food maxima, solved by other routes. Each returns the cost."""

import numpy as np
import pulp
import pyomo.environ as pyo
from scipy.optimize import linprog

from model import Scenario
from model.engine.formulation import formulate


def stock_glpsol(scenario: Scenario) -> float:
    """The product's own Pyomo model, through Pyomo's usual interface to the glpsol program."""
    model = formulate(scenario).model
    pyo.SolverFactory("glpk").solve(model)
    return float(pyo.value(model.objective))


def pulp_cbc(scenario: Scenario) -> float:
    problem = pulp.LpProblem("diet", pulp.LpMinimize)
    amounts = [
        (food, problem.add_variable(f"x{i}", 0, None if food.max_g is None else food.max_g / food.unit_g))
        for i, food in enumerate(scenario.foods)
    ]
    problem += pulp.LpAffineExpression((x, food.price) for food, x in amounts)
    for row in scenario.targets:
        total = pulp.LpAffineExpression(
            (x, value) for food, x in amounts if (value := food.nutrients.get(row.nutrient))
        )
        if row.min is not None:
            problem += total >= row.min
        if row.max is not None:
            problem += total <= row.max
    problem.solve(pulp.PULP_CBC_CMD(msg=False))
    return float(pulp.value(problem.objective))


def scipy_highs(scenario: Scenario) -> float:
    foods, bounds = scenario.foods, scenario.limit_bounds()
    contents = {row.nutrient: np.array([f.nutrients.get(row.nutrient, 0.0) for f in foods]) for row in scenario.targets}
    signs = [1 if bound.side == "max" else -1 for bound in bounds]
    result = linprog(
        [food.price for food in foods],
        A_ub=np.array([sign * contents[bound.name] for sign, bound in zip(signs, bounds, strict=True)]),
        b_ub=[sign * bound.value for sign, bound in zip(signs, bounds, strict=True)],
        bounds=[(0, None if food.max_g is None else food.max_g / food.unit_g) for food in foods],
    )
    return float(result.fun)
