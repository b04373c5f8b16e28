"""From a scenario to its best plan: the Pyomo formulation, GLPK, and why there may be no plan."""
