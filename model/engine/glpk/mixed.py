"""A small mixed-integer programme given as arrays. Its search ends by a count of nodes, so it repeats exactly."""

from typing import Any, NamedTuple

import numpy as np
import swiglpk as glpk
from numpy.typing import NDArray

from ...domain.errors import SolverError
from .linear import Floats
from .matrix import NEGLIGIBLE, glpk_bounds, scale, swig_array
from .search import branch_and_bound, simplex


class Mixed(NamedTuple):
    """The least `cost · x` with `rows · x <= most` and `low <= x <= high`."""

    cost: Floats
    rows: Floats
    most: Floats
    low: Floats
    high: Floats
    is_whole: NDArray[np.bool_]


class Found(NamedTuple):
    values: Floats | None  # None if none came below the cutoff in the nodes allowed
    nodes: int


def search_mixed(model: Mixed, nodes: int, gap: float, cutoff: float = np.inf) -> Found:
    if not all(np.isfinite(part).all() for part in model):
        raise SolverError("The model holds a number that is not finite.")
    lp = glpk.glp_create_prob()
    try:
        _load(lp, model)
        relaxed = simplex(lp, np.inf, dual_first=True, boxed=True).objective
        if relaxed is None or relaxed >= cutoff:
            return Found(None, 0)
        if not model.is_whole.any():
            return Found(np.array(glpk.get_col_primals(lp)), 0)
        for column in np.flatnonzero(model.is_whole).tolist():
            glpk.glp_set_col_kind(lp, column + 1, glpk.GLP_IV)
        visited: list[float | None] = []
        best = branch_and_bound(lp, np.inf, gap, lambda best, _: visited.append(best), nodes).objective
        if best is None or best >= cutoff:
            return Found(None, len(visited))
        return Found(np.array([glpk.glp_mip_col_val(lp, j + 1) for j in range(len(model.cost))]), len(visited))
    finally:
        glpk.glp_delete_prob(lp)


def _load(lp: Any, model: Mixed) -> None:
    can_break = np.maximum(model.rows * model.low, model.rows * model.high).sum(axis=1) > model.most
    entries, most = model.rows[can_break], model.most[can_break]
    glpk.glp_term_out(glpk.GLP_OFF)
    glpk.glp_add_rows(lp, len(most) + 1)  # GLPK needs one, even if it is free
    glpk.glp_add_cols(lp, len(model.cost))
    for i, limit in enumerate(most.tolist(), 1):
        glpk.glp_set_row_bnds(lp, i, glpk.GLP_UP, 0.0, limit)
    for j, (cost, low, high) in enumerate(
        zip(model.cost.tolist(), model.low.tolist(), model.high.tolist(), strict=True), 1
    ):
        glpk.glp_set_col_bnds(lp, j, *glpk_bounds(low, high))
        glpk.glp_set_obj_coef(lp, j, cost)
    rows, columns = np.nonzero(np.abs(entries) > NEGLIGIBLE)
    if len(rows):
        values = entries[rows, columns]
        glpk.glp_load_matrix(lp, len(values), swig_array(rows + 1), swig_array(columns + 1), swig_array(values))
        scale(lp, rows, columns, values)
