"""The whole model of shared menus, written out for another solver."""

from ..domain.sharing import SharedMenus


def shared_lp_text(shared: SharedMenus) -> str:
    """In CPLEX LP format, with everyone's cost as the objective."""
    # Imported here so that the dashboard's server, which solves in workers, never loads Pyomo.
    from .formulation.sharing import formulate_shared
    from .glpk import Problem

    model, people = formulate_shared(shared)
    problem = Problem(model)
    problem.set_objective({problem.column(person.model.score[1]): 1.0 for person in people})
    return problem.lp_text({})
