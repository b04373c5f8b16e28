"""Checking a linear optimum in the model's own units. GLPK judges it scaled, where a large error can look small."""

from typing import Any

import numpy as np
import swiglpk as glpk

_PRIMAL_ERROR, _DUAL_ERROR, _ROUNDING = 5e-7, 1e-7, 1e-10


def is_proven(lp: Any, objective: float, boxed: bool) -> bool:
    """Whether the solution keeps its bounds, and no reduced cost or dual promises a better one."""
    absolute, relative, place = glpk.doubleArray(1), glpk.doubleArray(1), glpk.intArray(1)
    glpk.glp_check_kkt(lp, glpk.GLP_SOL, glpk.GLP_KKT_PB, absolute, place, relative, place)
    if relative[0] > _PRIMAL_ERROR:
        return False
    tolerance = max(_DUAL_ERROR * abs(objective), _ROUNDING)
    glpk.glp_check_kkt(lp, glpk.GLP_SOL, glpk.GLP_KKT_DB, absolute, place, relative, place)
    return absolute[0] <= tolerance and not (boxed and _rests_on_a_wrong_bound(lp, tolerance))


def _rests_on_a_wrong_bound(lp: Any, tolerance: float) -> bool:
    """GLPK's check passes any column that has two bounds, whichever it rests on."""
    if glpk.glp_get_num_int(lp):  # the quick readers would give the last search's values
        suspects = list(range(glpk.glp_get_num_cols(lp)))
    else:
        costs, values = np.array(glpk.get_col_duals(lp)), np.array(glpk.get_col_primals(lp))
        suspects = np.flatnonzero((costs < -tolerance) | ((costs > tolerance) & (values != 0))).tolist()
    towards = {glpk.GLP_NL: -1.0, glpk.GLP_NU: 1.0}
    return any(
        towards.get(glpk.glp_get_col_stat(lp, j + 1), 0.0) * glpk.glp_get_col_dual(lp, j + 1) > tolerance
        for j in suspects
    )
